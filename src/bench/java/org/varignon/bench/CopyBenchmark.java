package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The whole job against the least that any job must do: read the customers and write them again.
 */
@Command(name = "copy", description = "The whole job against Spark's copy of the same Parquet.")
final class CopyBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "100M")
  private Count customers;

  @Option(names = "-k", description = "Sites.")
  private int k = 100;

  @Override
  public Integer call() throws Exception {
    Path input = work.towns(customers);
    ResultTable table =
        new ResultTable(
            customers + " customers in towns, K=" + k + ".",
            "Job",
            "Seconds",
            "Ratio",
            "Proven gap",
            "Seconds by phase");
    double copy = work.java(Peers.CopyJob.class, input, work.file("copy"));
    table.row("Spark's copy, with two more columns", figure(copy), "", "", "");
    Result run = work.varignon("solve", input, "-k", k);
    table.row(
        "Varignon",
        figure(run.seconds()),
        figure(run.seconds() / copy),
        percent(run.number("gap")),
        run.phases());
    return 0;
  }
}
