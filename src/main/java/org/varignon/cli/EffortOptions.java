package org.varignon.cli;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.varignon.model.Effort;
import org.varignon.model.Settings;
import picocli.CommandLine.Option;

/** The flags that say how much work the search and the bound get. */
final class EffortOptions {
  @Option(
      names = "--effort",
      paramLabel = "LEVEL",
      converter = Efforts.class,
      completionCandidates = Efforts.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default normal.")
  private @Nullable Effort effort;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stop improving after this long, such as 90s or 10m.")
  private @Nullable Duration timeLimit;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of random choices. Default 1.")
  private @Nullable Long seed;

  Settings applyTo(Settings settings) {
    return new Given<>(settings)
        .with(effort, Settings::withEffort)
        .with(timeLimit, Settings::withTimeLimit)
        .with(seed, Settings::withSeed)
        .value();
  }

  static final class Efforts extends Values.Choice<Effort> {
    Efforts() {
      super(Effort.values());
    }
  }
}
