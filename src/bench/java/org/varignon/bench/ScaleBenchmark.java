package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How the default job grows with customers and with sites. */
@Command(name = "scale", description = "How the default job grows with customers and with sites.")
final class ScaleBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(
      names = "--cases",
      description = "Pairs of customers:K. Ratios are to the first.",
      split = ",",
      defaultValue = "10M:100,100M:100,10M:1000,10M:20000")
  private String[] cases;

  @Override
  public Integer call() throws Exception {
    ResultTable table =
        new ResultTable(
            "Towns, from Parquet to written assignments, with the bound and the report.",
            "Customers",
            "K",
            "Seconds",
            "Ratio",
            "Proven gap",
            "Seconds by phase");
    Result first = null;
    for (String pair : cases) {
      String[] sizes = pair.split(":", 2);
      Result run = work.varignon("solve", work.towns(Count.parse(sizes[0])), "-k", sizes[1]);
      first = first == null ? run : first;
      table.row(
          sizes[0],
          sizes[1],
          figure(run.seconds()),
          figure(run.seconds() / first.seconds()),
          percent(run.number("gap")),
          run.phases());
    }
    return 0;
  }
}
