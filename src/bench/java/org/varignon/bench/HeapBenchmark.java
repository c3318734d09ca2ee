package org.varignon.bench;

import static org.varignon.bench.ResultTable.cost;
import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A job whose customers do not fit in the heap. */
@Command(name = "heap", description = "A job whose customers do not fit in the heap.")
final class HeapBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(
      names = "-n",
      description = "Customers. Ratios are to the first.",
      split = ",",
      defaultValue = "30M")
  private Count[] customers;

  @Option(names = "-k", description = "Sites.")
  private int k = 25;

  @Option(
      names = "--heaps",
      description = "Sizes of the heap, or 'default' for the launcher's.",
      split = ",",
      defaultValue = "1g,8g")
  private String[] heaps;

  @Override
  public Integer call() throws Exception {
    ResultTable table =
        new ResultTable(
            "Customers in towns, K=" + k + ", without assignments.",
            "Heap",
            "Customers",
            "Seconds",
            "Ratio",
            "Collecting garbage",
            "Cost",
            "Proven gap",
            "Seconds by phase");
    Path log = work.file("gc.log");
    for (String heap : heaps) {
      Result first = null;
      for (Count count : customers) {
        ProcessBuilder launcher =
            BenchmarkFolder.launcher("solve", work.towns(count), "-k", k, "--assignments=none");
        launcher.environment().put("VARIGNON_MEMORY", heap.equals("default") ? "" : heap);
        launcher.environment().put("VARIGNON_JAVA_OPTS", "-Xlog:gc:file=" + log + "::filecount=0");
        Result run = work.varignon(launcher);
        first = first == null ? run : first;
        table.row(
            heap,
            count,
            figure(run.seconds()),
            figure(run.seconds() / first.seconds()),
            percent(pausedSeconds(log) / run.seconds()),
            cost(run.cost()),
            percent(run.number("gap")),
            run.phases());
      }
    }
    return 0;
  }

  private static double pausedSeconds(Path log) throws IOException {
    return Pattern.compile("Pause.* ([0-9.]+)ms")
        .matcher(Files.readString(log))
        .results()
        .mapToDouble(pause -> Double.parseDouble(pause.group(1)) / 1000)
        .sum();
  }
}
