package org.varignon.cli;

import org.apache.spark.sql.SparkSession;

/** Runs each of its arguments as SQL. */
public final class SqlScript {
  private SqlScript() {}

  public static void main(String[] statements) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    for (String statement : statements) {
      spark.sql(statement);
    }
    spark.stop();
  }
}
