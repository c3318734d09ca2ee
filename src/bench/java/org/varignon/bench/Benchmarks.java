package org.varignon.bench;

import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of scripts/benchmark. */
@Command(
    name = "benchmark",
    description =
        "Measures Varignon. Tables go to standard output, and progress to standard error.",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      KernelsBenchmark.class,
      IterationBenchmark.class,
      QualityBenchmark.class,
      JobBenchmark.class,
      CopyBenchmark.class,
      BoundBenchmark.class,
      ModelsBenchmark.class,
      PlanningBenchmark.class,
      NightsBenchmark.class,
      GroupsBenchmark.class,
      CapacityBenchmark.class,
      FlowsBenchmark.class,
      FuturesBenchmark.class,
      LimitsBenchmark.class,
      CrossCheckBenchmark.class,
      TimeLimitBenchmark.class,
      ZonesBenchmark.class,
      RoadsBenchmark.class,
      DiscreteBenchmark.class,
      LoadBenchmark.class,
      HeapBenchmark.class,
      ScaleBenchmark.class,
      ScalingBenchmark.class,
      StartupBenchmark.class
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(
        new CommandLine(new Benchmarks())
            .registerConverter(Count.class, Count::parse)
            .execute(args));
  }
}
