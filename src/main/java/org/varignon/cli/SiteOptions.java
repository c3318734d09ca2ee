package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.model.Constraints;
import picocli.CommandLine.Option;

/** The flags that say how full a site may be, and what it costs. */
class SiteOptions {
  @Option(names = "--capacity", paramLabel = "C", description = "Most demand that a site serves.")
  private @Nullable Double capacity;

  @Option(
      names = "--site-cost",
      paramLabel = "F",
      description = "Cost of each site, in units of weight times distance.")
  private @Nullable Double siteCost;

  Constraints constraints() {
    return new Given<>(Constraints.none())
        .with(capacity, Constraints::withCapacity)
        .with(siteCost, Constraints::withSiteCost)
        .value();
  }
}
