package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The proven gap at scale, and its share of the time. */
@Command(name = "bound", description = "The proven gap at scale, and its share of the time.")
final class BoundBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "10M")
  private Count customers;

  @Option(names = "-k", description = "Sites.", split = ",", defaultValue = "25,100")
  private int[] ks;

  @Option(
      names = "--shapes",
      description = "Shapes of data.",
      split = ",",
      defaultValue = "uniform,towns")
  private String[] shapes;

  @Option(names = "--effort", description = "The effort.")
  private String effort = "normal";

  @Override
  public Integer call() throws Exception {
    ResultTable table =
        new ResultTable(
            "Jobs on " + customers + " customers, at " + effort + " effort.",
            "Shape",
            "K",
            "Proven gap",
            "Bound s",
            "The rest s",
            "Bound / rest");
    for (String shape : shapes) {
      for (int k : ks) {
        Result run =
            work.varignon(
                "solve", work.customers(customers, shape, "parquet"), "-k", k, "--effort", effort);
        double bound = run.phase("bound");
        double rest = run.seconds() - bound;
        table.row(
            shape,
            k,
            percent(run.number("gap")),
            figure(bound),
            figure(rest),
            figure(bound / rest));
      }
    }
    return 0;
  }
}
