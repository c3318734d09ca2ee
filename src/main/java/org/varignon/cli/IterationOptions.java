package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.model.Settings;
import picocli.CommandLine.Option;

/** The flags that say when iterating stops. */
final class IterationOptions {
  @Option(
      names = "--tolerance",
      paramLabel = "D",
      description = "Stop once the sites together move less than this. The default suits the data.")
  private @Nullable Double tolerance;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Most iterations over all customers.")
  private @Nullable Integer maxIterations;

  Settings applyTo(Settings settings) {
    return new Given<>(settings)
        .with(tolerance, Settings::withTolerance)
        .with(maxIterations, Settings::withMaxIterations)
        .value();
  }
}
