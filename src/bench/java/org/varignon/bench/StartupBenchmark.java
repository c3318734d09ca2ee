package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The README's first command, against an empty local Spark job. */
@Command(
    name = "startup",
    description = "The README's first command, against an empty local Spark job.")
final class StartupBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(names = "-k", description = "Sites.")
  private int k = 8;

  @Override
  public Integer call() throws Exception {
    double empty = work.java(Peers.EmptyJob.class);
    Result sample =
        work.varignon("solve", BenchmarkFolder.HOME.resolve("data-samples/customers.csv"), "-k", k);
    ResultTable table =
        new ResultTable("Whole processes.", "Job", "Seconds", "Ratio", "Seconds by phase");
    table.row("An empty Spark job", figure(empty), "", "");
    table.row(
        "The sample, K=" + k,
        figure(sample.seconds()),
        figure(sample.seconds() / empty),
        sample.phases());
    return 0;
  }
}
