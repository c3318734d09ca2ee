package org.varignon.cli;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A user's program, which knows only Spark. It takes a CSV file and a folder. */
public final class DataSourceClient {
  private DataSourceClient() {}

  public static void main(String[] arguments) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> rows = spark.read().option("header", true).csv(arguments[0]);
    // Spark 3.5 itself refuses to save an interval.
    String odd =
        spark.version().startsWith("3")
            ? "map(1, 2)"
            : "struct(parse_json('[1]'), INTERVAL '1' DAY)";
    rows.selectExpr(
            "*", odd + " AS extra", "NULL AS nothing", "CAST(lat AS DECIMAL(30, 4)) AS exact")
        .write()
        .format("varignon")
        .option("k", 4)
        .option("effort", "quick")
        .save(arguments[1]);
    tryToSave(rows, "two", arguments[1]);
    tryToSave(spark.sql("SELECT 1 AS x, 2 AS y, -3 AS demand FROM range(1)"), "1", arguments[1]);
    spark.stop();
    System.exit(0);
  }

  private static void tryToSave(Dataset<Row> rows, String k, String folder) {
    try {
      rows.write().format("varignon").option("k", k).mode("overwrite").save(folder);
    } catch (Exception e) {
      System.out.println("refused: " + e.getMessage());
    }
  }
}
