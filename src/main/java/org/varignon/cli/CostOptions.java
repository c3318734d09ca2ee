package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.model.Costs;
import picocli.CommandLine.Option;

/** The flags that say what a trip costs. */
final class CostOptions extends DistanceOptions {
  @Option(
      names = "--power",
      paramLabel = "E",
      description = "A trip costs its distance to this power. Default 1.")
  private @Nullable Double power;

  @Option(
      names = "--fare-distance",
      paramLabel = "D",
      description = "Every trip costs at least this distance.")
  private @Nullable Double fareDistance;

  @Option(
      names = "--circuity",
      paramLabel = "F",
      description = "Road distance over direct distance. Default 1.")
  private @Nullable Double circuity;

  Costs costs() {
    return new Given<>(distance())
        .with(power, Costs::withPower)
        .with(fareDistance, Costs::withFareDistance)
        .with(circuity, Costs::withCircuity)
        .with(unit, Costs::withUnit)
        .value();
  }
}
