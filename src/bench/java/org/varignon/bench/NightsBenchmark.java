package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Nights that each start from the last one's plan, against fresh plans. */
@Command(
    name = "nights",
    description = "Nights that each start from the last one's plan, against fresh plans.")
final class NightsBenchmark implements Callable<Integer> {
  /** The share of the customers that leave each night. As many join. */
  private static final double CHURN = 0.02;

  /** Each night, weights rise by this share at the eastern edge, and fall by it at the western. */
  private static final double DRIFT = 0.01;

  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "1M")
  private Count customers;

  @Option(names = "--shape", description = "That of generate.")
  private String shape = "towns";

  @Option(names = "-k", description = "Sites.")
  private int k = 50;

  @Option(names = "--nights", description = "How many follow the first plan.")
  private int nights = 7;

  @Option(
      names = "--slack",
      description = "The capacity is this share above the first mean load; 0 for none.")
  private double slack = 0.1;

  @Option(
      names = "--change",
      split = ",",
      description = "The flags that limit or charge change, or none.",
      defaultValue = "--max-reassigned=0.5%")
  private List<String> change;

  @Override
  public Integer call() throws Exception {
    double demand = prepare();
    Object[] flags = {
      "-k", k, slack == 0 ? new Object[0] : "--capacity=%.6f".formatted((1 + slack) * demand / k)
    };
    Object[] limits = change.stream().filter(flag -> !flag.equals("none")).toArray();
    ResultTable table =
        new ResultTable(
            "%s customers, %s, K=%d, slack %s, %s. Ratios are to the fresh plan of the same night."
                .formatted(customers, shape, k, slack, change),
            "Night",
            "Reassigned",
            "Fullest site",
            "Cost above fresh",
            "Proven gap",
            "Seconds",
            "Times the fresh job",
            "Solving, times",
            "Seconds by phase");
    work.varignon("solve", night(0), flags);
    Path previous = work.file("previous");
    for (int night = 1; night <= nights; night++) {
      FileUtils.deleteDirectory(previous.toFile());
      Files.move(work.plan(), previous);
      Result fresh = work.varignon("solve", night(night), flags);
      if (night == nights) {
        FileUtils.deleteDirectory(work.plan().toFile());
        Result sent = work.varignon("assign", night(night), "--plan", previous);
        FileUtils.deleteDirectory(work.plan().toFile());
        System.err.printf(
            "assign takes %.1f s, %.2f times the fresh job, which takes %.1f s (%s).%n",
            sent.seconds(), sent.seconds() / fresh.seconds(), fresh.seconds(), fresh.phases());
      }
      Result run = work.varignon("solve", night(night), flags, "--previous", previous, limits);
      Row counted = count(previous);
      table.row(
          "" + night,
          "%.3f%%".formatted(100 * counted.getDouble(0)),
          percent(counted.getDouble(1) * k),
          percent(run.cost() / fresh.cost() - 1),
          percent(run.objective("gap")),
          figure(run.seconds()),
          figure(run.seconds() / fresh.seconds()),
          figure(solving(run) / solving(fresh)),
          run.phases());
    }
    return 0;
  }

  /** The seconds from the summary of the customers to the bound, both included. */
  private static double solving(Result run) {
    return Stream.of("summarise", "search", "refine", "constrain", "bound")
        .mapToDouble(run::phase)
        .sum();
  }

  private Path night(int night) throws IOException {
    return work.file("night-%s-%s-%d.parquet".formatted(shape, customers, night));
  }

  /**
   * Writes the nights that are not there yet, each in another order of rows. Returns the demand of
   * the first.
   */
  private double prepare() throws IOException {
    long leaving = (long) (CHURN * customers.value());
    Path pool = work.customers(new Count(2 * customers.value()), shape, "parquet");
    try (SparkSession spark = Peers.spark()) {
      Dataset<Row> all = spark.read().parquet(pool.toString());
      Row range = all.selectExpr("min(x)", "max(x)").first();
      String east =
          "(2 * (x - %s) / %s - 1)"
              .formatted(range.getDouble(0), range.getDouble(1) - range.getDouble(0));
      for (int night = 0; night <= nights; night++) {
        if (!Files.exists(night(night))) {
          all.where(
                  "id > %d and id <= %d"
                      .formatted(night * leaving, night * leaving + customers.value()))
              .selectExpr(
                  "id",
                  "x",
                  "y",
                  "weight * (1 + %s * %s) as weight".formatted(DRIFT * night, east),
                  "hash(id, %d) as rank".formatted(night))
              .repartition(8, all.col("id"))
              .sortWithinPartitions("rank")
              .drop("rank")
              .write()
              .parquet(night(night).toString());
        }
      }
      return spark
          .read()
          .parquet(night(0).toString())
          .selectExpr("sum(weight)")
          .first()
          .getDouble(0);
    }
  }

  /**
   * From the two folders alone: the shares of the demand that changed site, and that the fullest
   * site has.
   */
  private Row count(Path previous) throws IOException {
    try (SparkSession spark = Peers.spark()) {
      return spark
          .read()
          .parquet(work.plan().resolve("assignments").toString())
          .select("id", "weight", "site")
          .join(
              spark
                  .read()
                  .parquet(previous.resolve("assignments").toString())
                  .selectExpr("id", "site as before"),
              new String[] {"id"},
              "left")
          .selectExpr("site", "weight", "if(site <> before, weight, 0) as moved")
          .groupBy("site")
          .sum("weight", "moved")
          .toDF("site", "load", "moved")
          .selectExpr("sum(moved) / sum(load)", "max(load) / sum(load)")
          .first();
    }
  }
}
