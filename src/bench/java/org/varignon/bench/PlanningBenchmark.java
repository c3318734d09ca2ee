package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A planner's options, each against one free solve. */
@Command(name = "planning", description = "A planner's options, each against one free solve.")
final class PlanningBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "10M")
  private Count customers;

  @Option(names = "--shape", description = "That of generate.")
  private String shape = "towns";

  @Option(names = "-k", description = "Sites.")
  private int k = 50;

  @Option(names = "--sweep", description = "The sweep goes from 1 to this K.")
  private int sweepK = 30;

  @Option(names = "--slack", description = "Limits on load are this share off the mean load.")
  private double slack = 0.05;

  @Option(names = "--only", split = ",", description = "The rows to run; by default all.")
  private List<String> only = List.of();

  @Override
  public Integer call() throws Exception {
    Path input = work.customers(customers, shape, "parquet");
    ResultTable table =
        new ResultTable(
            customers + " customers, " + shape + ", K=" + k + ".",
            "Job",
            "Seconds",
            "Times the free solve",
            "Proven gap",
            "Loads over their mean",
            "Seconds by phase");
    Result free = work.varignon("solve", input, "-k", k);
    addRow(table, "free", free, free, "");
    for (Map.Entry<String, Object[]> job : jobs(free).entrySet()) {
      if (isWanted(job.getKey())) {
        Result run = work.varignon("solve", input, "-k", k, job.getValue());
        boolean limited = job.getKey().matches("min-load|balanced");
        addRow(table, job.getKey(), run, free, limited ? loads() : "");
      }
    }
    if (isWanted("sweep")) {
      Result last = work.varignon("solve", input, "-k", sweepK);
      addRow(table, "sweep", work.varignon("sweep", input, "-k", "1.." + sweepK), last, "");
    }
    return 0;
  }

  private boolean isWanted(String job) {
    return only.isEmpty() || only.contains(job);
  }

  /** The flags of each job, scaled to the free plan. */
  private Map<String, Object[]> jobs(Result free) throws IOException {
    double load = free.number("total_demand") / k;
    double trip = free.cost() / free.number("total_demand");
    String capacity = "--capacity=%.6f".formatted((1 + slack) * load);
    Path candidates = candidates(free.cost() / k, trip);
    Path suppliers = suppliers(free);
    Map<String, Object[]> jobs = new LinkedHashMap<>();
    jobs.put("rate", new Object[] {"--rate=0.4", "--site-cost", free.cost() / k});
    jobs.put("priced-candidates", new Object[] {"--candidates", candidates});
    jobs.put("suppliers", new Object[] {"--suppliers", suppliers, "--inbound-rate=0.3"});
    jobs.put("min-load", new Object[] {"--min-load", 0.8 * load});
    jobs.put("balanced", new Object[] {capacity, "--min-load", (1 - slack) * load});
    jobs.put("coverage", new Object[] {"--objective=coverage", "--within", 1.5 * trip});
    jobs.put("longest-trip", new Object[] {"--objective=longest-trip"});
    return jobs;
  }

  /**
   * Ten for each site, at generated customers, with costs of about half the size of those given.
   */
  private Path candidates(double siteCost, double trip) throws IOException {
    List<String> rows = Files.readAllLines(work.customers(Count.parse("" + 10 * k), shape, "csv"));
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("name,x,y,fixed_cost,unit_cost\n");
    for (String row : rows.subList(1, rows.size())) {
      text.append(row, 0, row.lastIndexOf(','))
          .append(",%s,%s\n".formatted(siteCost * random.nextDouble(), trip * random.nextDouble()));
    }
    return Files.writeString(work.file("priced-candidates.csv"), text);
  }

  /** Three, at the first, the middle and the last site of a plan. */
  private Path suppliers(Result plan) throws IOException {
    StringBuilder text = new StringBuilder("name,x,y\n");
    for (int site : new int[] {0, k / 2, k - 1}) {
      var at = plan.summary().get("sites").get(site).get("coordinates");
      text.append("Port %d,%s,%s\n".formatted(site, at.get(0), at.get(1)));
    }
    return Files.writeString(work.file("suppliers.csv"), text);
  }

  /** Summed from the written assignments, so that it checks the plan and does not repeat it. */
  private String loads() throws IOException {
    try (SparkSession spark = Peers.spark()) {
      Row shares =
          spark
              .read()
              .parquet(work.plan().resolve("assignments").toString())
              .groupBy("site")
              .sum("weight")
              .toDF("site", "load")
              .selectExpr("min(load) / avg(load)", "max(load) / avg(load)")
              .first();
      return percent(shares.getDouble(0)) + " to " + percent(shares.getDouble(1));
    }
  }

  private static void addRow(ResultTable table, String job, Result run, Result free, String loads) {
    table.row(
        job,
        figure(run.seconds()),
        figure(run.seconds() / free.seconds()),
        percent(run.objective("gap")),
        loads,
        run.phases());
  }
}
