package org.varignon.bench;

import static org.varignon.bench.ResultTable.cost;
import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.varignon.Customers;
import org.varignon.Varignon;
import org.varignon.model.Costs;
import org.varignon.model.Plan;
import org.varignon.model.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Plans from cost matrices and from candidates, against proven optima. */
@Command(name = "discrete", description = "Cost matrices and candidates, against proven optima.")
final class DiscreteBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Parameters(
      description =
          "A folder with data/discrete/pmed, data/tsplib and reference/discrete-optima.csv.")
  private Path folder;

  @Option(names = "--parts", split = ",", defaultValue = "graphs,candidates,long")
  private List<String> parts;

  @Option(names = "--seed", defaultValue = "1")
  private long seed;

  @Override
  public Integer call() throws Exception {
    if (parts.contains("graphs")) {
      graphs();
    }
    if (parts.contains("candidates")) {
      candidates();
    }
    if (parts.contains("long")) {
      longMatrix(50_000, 1000);
    }
    return 0;
  }

  private void graphs() throws Exception {
    ResultTable table =
        new ResultTable(
            "Beasley's graphs, as matrices of shortest paths.",
            "Graph",
            "K",
            "Above the optimum",
            "Proven gap",
            "Seconds");
    Path graphs = folder.resolve("data/discrete/pmed");
    for (String line :
        Files.readAllLines(graphs.resolve("pmedopt.txt")).stream()
            .filter(text -> text.startsWith("pmed"))
            .toList()) {
      String[] cells = line.strip().split("\\s+");
      int[] numbers =
          Arrays.stream(Files.readString(graphs.resolve(cells[0] + ".txt")).strip().split("\\s+"))
              .mapToInt(Integer::parseInt)
              .toArray();
      Path matrix = work.file(cells[0] + ".csv");
      if (!Files.exists(matrix)) {
        Files.write(matrix, wideMatrix(numbers));
      }
      Settings settings =
          Settings.defaults()
              .withK(numbers[2])
              .withSeed(seed)
              .withCosts(Costs.defaults().withCostMatrix(matrix.toString()));
      long start = System.nanoTime();
      Plan plan = Varignon.with(settings).solve(Customers.cartesian(new double[numbers[0]])).plan();
      table.row(
          cells[0],
          numbers[2],
          plan.cost() - Double.parseDouble(cells[1]),
          percent(plan.gap().orElseThrow()),
          figure((System.nanoTime() - start) / 1e9));
    }
  }

  /** By Floyd and Warshall. Of a repeated edge the last cost counts. */
  private static List<String> wideMatrix(int[] numbers) {
    int n = numbers[0];
    int[][] costs = new int[n][n];
    for (int node = 0; node < n; node++) {
      Arrays.fill(costs[node], Integer.MAX_VALUE / 2);
      costs[node][node] = 0;
    }
    for (int at = 3; at < numbers.length; at += 3) {
      costs[numbers[at] - 1][numbers[at + 1] - 1] = numbers[at + 2];
      costs[numbers[at + 1] - 1][numbers[at] - 1] = numbers[at + 2];
    }
    for (int via = 0; via < n; via++) {
      for (int[] row : costs) {
        for (int to = 0; to < n; to++) {
          row[to] = Math.min(row[to], row[via] + costs[via][to]);
        }
      }
    }
    List<String> lines = new ArrayList<>(List.of("id," + joined(IntStream.rangeClosed(1, n))));
    IntStream.range(0, n)
        .forEach(node -> lines.add(node + 1 + "," + joined(Arrays.stream(costs[node]))));
    return lines;
  }

  private static String joined(IntStream values) {
    return values.mapToObj(Integer::toString).collect(Collectors.joining(","));
  }

  private void candidates() throws IOException {
    ResultTable table =
        new ResultTable(
            "Sites on customers, priced again with distances rounded down.",
            "Instance",
            "K",
            "Above the optimum",
            "Proven gap",
            "Seconds");
    for (String line :
        Files.readAllLines(folder.resolve("reference/discrete-optima.csv")).stream()
            .skip(1)
            .toList()) {
      String[] cells = line.split(",");
      Path file = folder.resolve("data/tsplib/" + cells[0] + ".tsp");
      if (Integer.parseInt(cells[1]) <= 1000 && Files.exists(file)) {
        Result run =
            work.varignon(
                "solve", file, "--candidates", file, "-k", cells[1], "--seed", seed, "--no-report");
        double floored =
            Files.readAllLines(work.plan().resolve("assignments.csv")).stream()
                .skip(1)
                .mapToDouble(
                    row -> Math.floor(Double.parseDouble(row.substring(row.lastIndexOf(',') + 1))))
                .sum();
        table.row(
            cells[0],
            cells[1],
            percent(floored / Double.parseDouble(cells[2]) - 1),
            percent(run.number("gap")),
            figure(run.seconds()));
      }
    }
  }

  /** Distances on a square with some noise, as Parquet with a row for each pair. */
  private void longMatrix(int customers, int sites) throws IOException {
    Path matrix = work.file("long-matrix.parquet");
    if (!Files.exists(matrix)) {
      try (SparkSession spark = Peers.spark()) {
        String place = "pmod(hash(%s, %d), 10000)";
        spark
            .range(0, (long) customers * sites, 1, 20)
            .selectExpr(
                "concat('S', id div " + customers + ") AS site",
                "id % " + customers + " AS customer",
                "id")
            .selectExpr(
                "site",
                "customer",
                "round(hypot(%s - %s, %s - %s) * (1 + pmod(hash(id), 100) / 500), 1) AS cost"
                    .formatted(
                        place.formatted("site", 1),
                        place.formatted("customer", 1),
                        place.formatted("site", 2),
                        place.formatted("customer", 2)))
            .write()
            .parquet(matrix.toString());
      }
    }
    Path ids =
        Files.write(
            work.file("long-customers.csv"),
            Stream.concat(
                    Stream.of("id"), IntStream.range(0, customers).mapToObj(Integer::toString))
                .toList());
    Result run =
        work.varignon("solve", ids, "--cost-matrix", matrix, "-k", 50, "--master", "local[*]");
    new ResultTable(
            "A long matrix, read on Spark, with K=50.",
            "Pairs",
            "Seconds",
            "Cost",
            "Proven gap",
            "Seconds by phase")
        .row(
            (long) customers * sites,
            figure(run.seconds()),
            cost(run.cost()),
            percent(run.number("gap")),
            run.phases());
  }
}
