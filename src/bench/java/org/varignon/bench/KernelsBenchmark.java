package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.varignon.kernel.KernelBenchmark;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** JMH: the scalar and vector kernels, on one core. */
@Command(name = "kernels", description = "JMH: the scalar and vector kernels, on one core.")
final class KernelsBenchmark implements Callable<Integer> {
  @Option(names = "-n", description = "Customers.", defaultValue = "500k")
  private Count customers;

  @Option(names = "-k", description = "Sites.", split = ",", defaultValue = "10,100")
  private String[] ks;

  @Option(
      names = "--spaces",
      description = "plane, sphere or both.",
      split = ",",
      defaultValue = "plane")
  private String[] spaces;

  @Option(names = "--seconds", description = "Of warm-up, and again of measurement, for each case.")
  private int seconds = 8;

  @Override
  public Integer call() throws Exception {
    Options options =
        new OptionsBuilder()
            .include(KernelBenchmark.class.getName())
            .param("customers", Long.toString(customers.value()))
            .param("k", ks)
            .param("space", spaces)
            .forks(1)
            .warmupIterations(seconds)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(seconds)
            .measurementTime(TimeValue.seconds(1))
            .shouldFailOnError(true)
            .build();
    Runner runner =
        new Runner(
            options, OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL));
    Map<List<String>, Map<String, Double>> cases = new LinkedHashMap<>();
    for (RunResult result : runner.run()) {
      BenchmarkParams params = result.getParams();
      String pass = params.getBenchmark().replaceAll(".*\\.", "");
      cases
          .computeIfAbsent(
              List.of(pass, params.getParam("space"), params.getParam("k")),
              reduced -> new HashMap<>())
          .put(params.getParam("kernel"), result.getPrimaryResult().getScore() / customers.value());
    }
    ResultTable table =
        new ResultTable(
            "Nanoseconds a customer. The probabilistic pass is unpruned, at exponent 5.5.",
            "Pass",
            "Space",
            "K",
            "Scalar",
            "Vector",
            "Times faster");
    cases.forEach(
        (name, times) -> {
          double scalar = times.get("scalar");
          double vector = times.get("vector");
          table.row(
              name.get(0),
              name.get(1),
              name.get(2),
              figure(scalar),
              figure(vector),
              figure(scalar / vector));
        });
    return 0;
  }
}
