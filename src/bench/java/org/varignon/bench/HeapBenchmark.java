package org.varignon.bench;

import static org.varignon.bench.ResultTable.cost;
import static org.varignon.bench.ResultTable.figure;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A job whose customers do not fit in the heap. */
@Command(name = "heap", description = "A job whose customers do not fit in the heap.")
final class HeapBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "30M")
  private Count customers;

  @Option(names = "-k", description = "Sites.")
  private int k = 25;

  @Option(
      names = "--heaps",
      description = "Sizes of the heap.",
      split = ",",
      defaultValue = "1g,8g")
  private String[] heaps;

  @Override
  public Integer call() throws Exception {
    ResultTable table =
        new ResultTable(
            customers + " customers in towns, K=" + k + ".",
            "Heap",
            "Seconds",
            "Cost",
            "Seconds by phase");
    for (String heap : heaps) {
      ProcessBuilder launcher = BenchmarkFolder.launcher("solve", work.towns(customers), "-k", k);
      launcher.environment().put("VARIGNON_MEMORY", heap);
      Result run = work.varignon(launcher);
      table.row(heap, figure(run.seconds()), cost(run.cost()), run.phases());
    }
    return 0;
  }
}
