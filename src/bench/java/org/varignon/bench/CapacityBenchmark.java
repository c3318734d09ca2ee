package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Tight capacities on many customers, against the same job without them. */
@Command(
    name = "capacity",
    description = "Capacities 5%% above the mean load, against the free job.")
final class CapacityBenchmark implements Callable<Integer> {
  @Mixin private BenchmarkFolder work;

  @Option(names = "-n", description = "Customers.", defaultValue = "10M")
  private Count customers;

  @Option(
      names = "--cases",
      description =
          "Each is shape:K, where a shape may also be a Parquet folder. After that, :loads makes the weights the loads and weighs every customer 1.",
      split = ",",
      defaultValue =
          "tight-towns:30,tight-towns:50,tight-towns:70,towns:50,uniform:50,heavy-tailed:50,tight-towns:50:loads,tight-towns:500")
  private String[] cases;

  @Override
  public Integer call() throws Exception {
    ResultTable table =
        new ResultTable(
            customers
                + " customers, from Parquet to written assignments, with the bound and the report.",
            "Case",
            "Free job, seconds",
            "Seconds",
            "Ratio",
            "Proven gap",
            "Seconds by phase");
    for (String each : cases) {
      String[] words = each.split(":", 3);
      Path input =
          Files.exists(Path.of(words[0]))
              ? Path.of(words[0])
              : work.customers(customers, words[0], "parquet");
      Result free = work.varignon("solve", input, "-k", words[1]);
      double capacity = Math.ceil(1.05 * free.number("total_demand") / Integer.parseInt(words[1]));
      Object[] loads =
          words.length > 2
              ? new Object[] {"--weight-col=none", "--load-col=weight"}
              : new Object[0];
      Result run = work.varignon("solve", input, "-k", words[1], "--capacity", capacity, loads);
      table.row(
          each,
          figure(free.seconds()),
          figure(run.seconds()),
          figure(run.seconds() / free.seconds()),
          percent(run.number("gap")),
          run.phases());
    }
    return 0;
  }
}
