package org.varignon.cli;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.varignon.job.Launch;
import org.varignon.job.PlanJob;
import org.varignon.job.PlanRequest;
import org.varignon.job.Platform;
import org.varignon.run.RunListener;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;

/**
 * Solves for a table on one executor, and lets a second arrive before the assignments are written.
 */
public final class LateExecutor {
  private LateExecutor() {}

  public static void main(String[] arguments) throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    spark
        .range(0, 4000, 1, 8)
        .selectExpr("id", "id % 61 x", "CAST(id % 67 AS DECIMAL(9, 2)) y")
        .write()
        .saveAsTable("orders");
    SparkContext context = spark.sparkContext();
    context.killExecutor("1");
    awaitCores(context, 2);
    System.out.println("before: " + spark.table("orders").rdd().getNumPartitions());

    Options options =
        Options.parse(
            Command.SOLVE,
            Map.of(
                CommandSettings.INPUT,
                "table:orders",
                CommandSettings.K,
                "2",
                CommandSettings.FOLDER,
                arguments[0],
                OutputSettings.NO_REPORT,
                "true"));
    RunListener listener =
        (phase, fraction, cost) -> {
          if (phase.equals("write") && context.defaultParallelism() < 4) {
            context.requestTotalExecutors(2, 0, new scala.collection.immutable.HashMap<>());
            awaitCores(context, 4);
          }
        };
    try (Platform platform = new Platform(Launch.CLIENT, null)) {
      new PlanJob(new PlanRequest(options, ""), platform, listener).run();
      System.out.println("after: " + spark.table("orders").rdd().getNumPartitions());
      System.out.println(
          "ids: "
              + spark
                  .read()
                  .parquet(arguments[0] + "/assignments")
                  .select("id")
                  .distinct()
                  .count());
    }
  }

  private static void awaitCores(SparkContext context, int cores) {
    for (int tries = 0; context.defaultParallelism() != cores && tries < 1200; tries++) {
      LockSupport.parkNanos(100_000_000);
    }
  }
}
