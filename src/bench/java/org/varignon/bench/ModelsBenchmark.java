package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Each cost model's job, against the Euclidean one. */
@Command(name = "models", description = "Each cost model's job, against the Euclidean one.")
final class ModelsBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "1M")
  private Count customers;

  @Option(names = "-k", description = "Sites.")
  private int k = 20;

  @Option(names = "--no-bound", description = "Skips the bound, which most models lack anyway.")
  private boolean skipBound;

  @Override
  public Integer call() throws Exception {
    Path input = work.towns(customers);
    Object[] solve = {
      "solve", input, "-k", k, skipBound ? new Object[] {"--no-bound"} : new Object[0]
    };
    ResultTable table =
        new ResultTable(
            customers + " customers in towns, K=" + k + ".",
            "Flags",
            "Seconds",
            "Times Euclidean",
            "Iterations",
            "Seconds by phase");
    Result euclidean = work.varignon(solve);
    addRow(table, "--distance euclidean", euclidean, euclidean);
    double meanDistance = euclidean.cost() / euclidean.number("total_demand");
    for (String flags :
        List.of(
            "--distance lp --p 1",
            "--distance lp --p 1.5",
            "--distance lp --p 3",
            "--power 0.5",
            "--power 2",
            "--distance lp --p 1.5 --power 1.5",
            "--fare-distance %.3f".formatted(meanDistance),
            "--distance elliptic --matrix 2,1,1,3",
            "--distance mahalanobis")) {
      addRow(table, flags, work.varignon(solve, flags.split(" ")), euclidean);
    }
    return 0;
  }

  private static void addRow(ResultTable table, String flags, Result run, Result euclidean) {
    table.row(
        "`" + flags + "`",
        figure(run.seconds()),
        figure(run.seconds() / euclidean.seconds()),
        (int) run.number("iterations"),
        run.phases());
  }
}
