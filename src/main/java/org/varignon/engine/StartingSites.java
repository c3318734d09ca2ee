package org.varignon.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Scenario;
import org.varignon.solve.MahalanobisSolver;
import org.varignon.solve.constrained.ConstrainedSearch;
import org.varignon.solve.papers.Cooper;

/** The starting sites as a plan: what a new one is compared with, and must beat. */
record StartingSites(Scenario scenario) {
  /** The starting sites that are not existing ones; a plan's sites.csv lists both. */
  List<Place> newSites() {
    List<Place> existing = scenario.settings().constraints().existing();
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
      return new double[0];
    }
    Stream<Place> existing =
        settings.constraints().existing().stream()
            .map(
                kept ->
                    settings.start().stream()
                        .filter(place -> isSame(kept, place))
                        .findFirst()
                        .orElse(kept));
    return Scenario.embed(scenario.model(), Stream.concat(existing, newSites().stream()).toList());
  }

  /** Whether these sites all stand where sites may. */
  boolean isFeasible(double[] sites) {
    boolean seated =
        !scenario.domain().isDiscrete() || scenario.model().count(sites) <= scenario.mostSites();
    return seated
        && scenario.model().movement(sites, scenario.domain().project(scenario.model(), sites))
            <= 1e-9 * scenario.model().distanceAlongAxis(scenario.problem().lengthScale(1));
  }

  /** The solution that leaves sites where they are. */
  CandidateSolution standing(double[] sites) {
    if (scenario.model().metric().variesBySite()) {
      return new MahalanobisSolver(scenario).fit(sites);
    }
    if (scenario.limits().any()) {
      return new ConstrainedSearch(scenario.search(), scenario.limits()).check(sites);
    }
    return CandidateSolution.free(
        scenario.model(), new Cooper.Result(sites, scenario.problem().nearest(sites).cost()));
  }
}
