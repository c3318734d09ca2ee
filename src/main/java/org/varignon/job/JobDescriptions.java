package org.varignon.job;

import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Describes each Spark job by the phase that runs it, as in "varignon: search". Spark's web page
 * and event log show that. Spark keeps a description for each thread, and new threads inherit it.
 */
final class JobDescriptions {
  private volatile String phase = "";
  private volatile @Nullable SparkContext spark;

  /** Describes the jobs that this thread gives to a Spark from now on. */
  void applyTo(SparkContext context) {
    spark = context;
    begin(phase);
  }

  /** Tells that this thread is in a phase. Spark need not be running yet. */
  void begin(String name) {
    phase = name;
    SparkContext context = spark;
    if (context != null && !name.isEmpty()) {
      context.setJobDescription("varignon: " + name);
    }
  }
}
