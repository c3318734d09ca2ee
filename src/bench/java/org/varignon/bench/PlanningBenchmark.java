package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A sweep and a capacity plan, each against one free solve. */
@Command(
    name = "planning",
    description = "A sweep and a capacity plan, each against one free solve.")
final class PlanningBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "10M")
  private Count customers;

  @Option(names = "--shape", description = "That of generate.")
  private String shape = "towns";

  @Option(names = "--sweep", description = "The sweep goes from 1 to this K; 0 skips it.")
  private int sweepK = 30;

  @Option(names = "--capacity", description = "The capacity plan has this K; 0 skips it.")
  private int capacityK = 50;

  @Option(names = "--slack", description = "Its capacity is this share above the mean load.")
  private double slack = 0.05;

  @Override
  public Integer call() throws Exception {
    Path input = work.customers(customers, shape, "parquet");
    ResultTable table =
        new ResultTable(
            customers + " customers, " + shape + ".",
            "Job",
            "Seconds",
            "Free solve s",
            "Ratio",
            "Proven gap",
            "Check",
            "Seconds by phase");
    if (sweepK > 0) {
      Result free = work.varignon("solve", input, "-k", sweepK);
      Result sweep = work.varignon("sweep", input, "-k", "1.." + sweepK);
      addRow(
          table, "Sweep of 1.." + sweepK, sweep, free, "recommends K=" + (int) sweep.number("k"));
    }
    if (capacityK > 0) {
      Result free = work.varignon("solve", input, "-k", capacityK);
      double capacity = (1 + slack) * free.number("total_demand") / capacityK;
      Result run =
          work.varignon("solve", input, "-k", capacityK, "--capacity", "%.6f".formatted(capacity));
      addRow(
          table,
          "Capacity, K=" + capacityK,
          run,
          free,
          "the fullest site holds " + percent(largestLoad() / capacity));
    }
    return 0;
  }

  /** Summed from the written assignments, so that it checks the plan and does not repeat it. */
  private double largestLoad() throws IOException {
    try (SparkSession spark = Peers.spark()) {
      Dataset<Row> assignments =
          spark.read().parquet(work.plan().resolve("assignments").toString());
      return assignments
          .groupBy("site")
          .sum("weight")
          .toDF("site", "demand")
          .selectExpr("double(max(demand))")
          .first()
          .getDouble(0);
    }
  }

  private static void addRow(ResultTable table, String job, Result run, Result free, String check) {
    table.row(
        job,
        figure(run.seconds()),
        figure(free.seconds()),
        figure(run.seconds() / free.seconds()),
        percent(run.number("gap")),
        check,
        run.phases());
  }
}
