package org.varignon.cli;

import org.jspecify.annotations.Nullable;
import org.varignon.model.Constraints;
import picocli.CommandLine.Option;

/** Adds the flags that say how far a site may serve. */
final class LimitOptions extends SiteOptions {
  @Option(
      names = "--max-distance",
      paramLabel = "D",
      description = "Every customer is within this distance of its site.")
  private @Nullable Double maxDistance;

  @Option(
      names = "--service",
      paramLabel = "P%@D",
      description = "This share of demand is within this distance, such as 95%%@300.")
  private Values.@Nullable ServiceLevel service;

  @Override
  Constraints constraints() {
    return new Given<>(super.constraints())
        .with(maxDistance, Constraints::withMaxDistance)
        .with(service, (others, level) -> others.withService(level.share(), level.distance()))
        .value();
  }
}
