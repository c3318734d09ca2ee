package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * How long solving takes under a time limit that is far too short, in the modes that are slowest.
 */
@Command(name = "time-limit", description = "How long solving takes under a short time limit.")
final class TimeLimitBenchmark implements Callable<Integer> {
  private static final int STREETS = 150;

  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "1M")
  private Count customers;

  @Option(names = "--shape", description = "That of generate.")
  private String shape = "towns";

  @Option(names = "--limit", description = "The time limit.")
  private String limit = "5s";

  @Override
  public Integer call() throws IOException {
    ResultTable table =
        new ResultTable(
            customers + " customers, " + shape + ", --time-limit " + limit + ".",
            "Job",
            "K",
            "Solving, seconds",
            "Objective",
            "Seconds by phase");
    for (Map.Entry<String, Object[]> job : jobs().entrySet()) {
      Result run = work.varignon(job.getValue(), "--time-limit", limit, "--no-report");
      table.row(
          job.getKey(),
          (int) run.number("k"),
          figure(solving(run)),
          ResultTable.cost(run.objective("value")),
          run.phases());
    }
    return 0;
  }

  private static double solving(Result run) {
    return List.of("summarise", "choose K", "search", "refine", "constrain", "bound").stream()
        .mapToDouble(run::phase)
        .sum();
  }

  private Map<String, Object[]> jobs() throws IOException {
    Path input = work.customers(customers, shape, "parquet");
    Result free = work.varignon("solve", input, "-k", 50, "--no-bound", "--no-report");
    double demand = 1.05 * free.number("total_demand");
    double trip = free.cost() / free.number("total_demand");
    Path roads = work.file("small-grid.roads");
    new StreetGrid(STREETS).write(roads);
    Map<String, Object[]> jobs = new LinkedHashMap<>();
    jobs.put("capacity", new Object[] {"solve", input, "-k", 500, "--capacity", demand / 500});
    jobs.put(
        "candidates, loads, a capacity and a band",
        new Object[] {
          "solve",
          input,
          "-k",
          50,
          "--candidates",
          candidates(1000),
          "--weight-col=none",
          "--load-col=weight",
          "--capacity",
          demand / 50,
          "--service",
          "60%@" + 2 * trip
        });
    jobs.put(
        "longest trip with a capacity",
        new Object[] {
          "solve", input, "-k", 50, "--capacity", demand / 50, "--objective=longest-trip"
        });
    jobs.put(
        "roads with a capacity",
        new Object[] {
          "solve", onStreets(input), "-k", 50, "--roads", roads, "--capacity", demand / 50
        });
    jobs.put(
        "free K among 5,000 candidates",
        new Object[] {
          "solve", input, "--candidates", candidates(5000), "--site-cost", free.cost() / 200
        });
    jobs.put("sweep from 1 to 30", new Object[] {"sweep", input, "-k", "1..30"});
    return jobs;
  }

  /** At generated customers. */
  private Path candidates(int count) throws IOException {
    List<String> rows = Files.readAllLines(work.customers(Count.parse("" + count), shape, "csv"));
    return Files.write(
        work.file("candidates-" + count + ".csv"),
        rows.stream().map(row -> row.substring(0, row.lastIndexOf(','))).toList());
  }

  /** The same customers, stretched over the street grid. */
  private Path onStreets(Path input) throws IOException {
    Path path = work.file("on-streets-" + shape + "-" + customers + ".parquet");
    if (!Files.exists(path)) {
      try (SparkSession spark = Peers.spark()) {
        String within = "%s + %s * least(1, greatest(0, %s / 1000)) %s";
        spark
            .read()
            .parquet(input.toString())
            .selectExpr(
                within.formatted(
                    StreetGrid.SOUTH, (STREETS - 1) * StreetGrid.DEGREES_NORTH, "y", "lat"),
                within.formatted(
                    StreetGrid.WEST, (STREETS - 1) * StreetGrid.DEGREES_EAST, "x", "lon"),
                "weight")
            .write()
            .parquet(path.toString());
      }
    }
    return path;
  }
}
