package org.varignon.bench;

import static org.varignon.bench.ResultTable.cost;
import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whole processes from Parquet to written assignments, against MLlib KMeans. */
@Command(
    name = "job",
    description = "Whole processes from Parquet to written assignments, against MLlib KMeans.")
final class JobBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "10M")
  private Count customers;

  @Option(names = "-k", description = "Sites.")
  private int k = 100;

  @Mixin private BenchmarkSolvers solvers;

  @Override
  public Integer call() throws Exception {
    Path input = work.towns(customers);
    Map<String, Result> runs = new LinkedHashMap<>();
    runs.put("Varignon", work.varignon("solve", input, "-k", k));
    long pageBytes = Files.size(work.plan().resolve("report.html"));
    Result unreported = work.varignon("solve", input, "-k", k, "--no-report");
    runs.put("Varignon, no report", unreported);
    runs.put("Varignon on Spark", work.varignon("solve", input, "-k", k, "--master=local[*]"));
    runs.put("Varignon, quick", work.varignon("solve", input, "-k", k, "--effort=quick"));
    runs.put(
        "Varignon, no bound or report",
        work.varignon("solve", input, "-k", k, "--no-bound", "--no-report"));

    ResultTable table =
        new ResultTable(
            customers + " customers in towns, K=" + k + ". Ratios are to MLlib's faster solver.",
            "Job",
            "Seconds",
            "Times faster",
            "Cost",
            "Cheaper by",
            "Proven gap",
            "Seconds by phase");
    double peerSeconds = Double.NaN;
    double peerCost = Double.NaN;
    for (String solver : solvers.chosen()) {
      Path sites = work.file("centres.csv");
      double seconds =
          work.java(Peers.KMeansJob.class, input, k, solver, work.file("kmeans"), sites);
      double reached = work.costOf(sites, input);
      table.row("MLlib KMeans, " + solver, figure(seconds), "", cost(reached), "", "", "");
      if (Double.isNaN(peerSeconds) || seconds < peerSeconds) {
        peerSeconds = seconds;
        peerCost = reached;
      }
    }
    for (Map.Entry<String, Result> entry : runs.entrySet()) {
      Result run = entry.getValue();
      table.row(
          entry.getKey(),
          figure(run.seconds()),
          figure(peerSeconds / run.seconds()),
          cost(run.cost()),
          percent(1 - run.cost() / peerCost),
          percent(run.number("gap")),
          run.phases());
    }
    Path globe = work.geographicTowns(customers);
    for (String method : List.of("auto", "weiszfeld")) {
      Result run = work.varignon("solve", globe, "-k", k, "--method", method);
      table.row(
          "Varignon on latitude and longitude, " + method,
          figure(run.seconds()),
          figure(peerSeconds / run.seconds()),
          cost(run.cost()),
          "",
          percent(run.number("gap")),
          run.phases());
    }
    System.out.printf(
        "%nreport.html is %.2f MB, and adds %.1f%% to the time.%n",
        pageBytes / 1e6, 100 * (runs.get("Varignon").seconds() / unreported.seconds() - 1));
    return 0;
  }
}
