package org.varignon.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.Scenario;
import org.varignon.problem.SiteArray;

/** The sites of {@code --start}, matched with the existing ones. */
record StartingSites(Scenario scenario) {
  /** The starting sites that are not existing ones; a plan's sites.csv lists both. */
  List<Place> newSites() {
    List<Place> existing = scenario.standing();
    return scenario.settings().start().stream()
        .filter(place -> existing.stream().noneMatch(kept -> isSame(kept, place)))
        .toList();
  }

  /** Numbers may be just the rows of two unrelated files, so they match only within reach. */
  private boolean isSame(Place existing, Place start) {
    if (!existing.name().equals(start.name())) {
      return Arrays.equals(existing.coordinates(), start.coordinates());
    }
    double[] both = Scenario.embed(scenario.model(), List.of(existing, start));
    return !start.name().matches("[0-9]+")
        || scenario.model().metric().distance(both, 0, both, 1) <= existing.maxMove() * (1 + 1e-6);
  }

  /**
   * The existing sites, where the start has them, and then the other starting sites. Empty without
   * a start.
   */
  double[] sites() {
    Settings settings = scenario.settings();
    if (settings.start().isEmpty()) {
      return SiteArray.none();
    }
    Stream<Place> existing =
        scenario.standing().stream()
            .map(
                kept ->
                    settings.start().stream()
                        .filter(place -> isSame(kept, place))
                        .findFirst()
                        .orElse(kept));
    return Scenario.embed(scenario.model(), Stream.concat(existing, newSites().stream()).toList());
  }
}
