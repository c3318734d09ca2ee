package org.varignon.bench;

import java.util.List;
import picocli.CommandLine.Option;

/** Which of MLlib's KMeans solvers a benchmark times. Its "auto" would hide that choice. */
final class BenchmarkSolvers {
  @Option(
      names = "--solvers",
      description = "MLlib's solvers; the faster counts.",
      split = ",",
      defaultValue = "row,block")
  private List<String> names;

  @Option(names = "--no-mllib", description = "Skips MLlib.")
  private boolean skip;

  List<String> chosen() {
    return skip ? List.of() : names;
  }
}
