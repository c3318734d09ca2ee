package org.varignon.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.varignon.cost.Mahalanobis;
import org.varignon.method.Cooper;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.planning.Draft;
import org.varignon.planning.LimitedSearch;

/** The starting sites as a plan: what a new one is compared with, and must beat. */
record Baselines(Setup setup) {
  /** The starting sites that are not existing ones; a plan's sites.csv lists both. */
  List<Place> newSites() {
    List<Place> existing = setup.settings().constraints().existing();
    return setup.settings().start().stream()
        .filter(place -> existing.stream().noneMatch(kept -> isSame(kept, place)))
        .toList();
  }

  /** Numbers may be just the rows of two unrelated files, so they match only within reach. */
  private boolean isSame(Place existing, Place start) {
    if (!existing.name().equals(start.name())) {
      return Arrays.equals(existing.coordinates(), start.coordinates());
    }
    double[] both = Setup.embed(setup.model(), List.of(existing, start));
    return !start.name().matches("[0-9]+")
        || setup.model().metric().distance(both, 0, both, 1) <= existing.maxMove() * (1 + 1e-6);
  }

  /**
   * The existing sites, where the start has them, and then the other starting sites. Empty without
   * a start.
   */
  double[] sites() {
    Settings settings = setup.settings();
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
    return Setup.embed(setup.model(), Stream.concat(existing, newSites().stream()).toList());
  }

  /** Whether these sites all stand where sites may. */
  boolean isLawful(double[] sites) {
    boolean seated =
        !setup.freedom().isDiscrete() || setup.model().count(sites) <= setup.mostSites();
    return seated
        && setup.model().movement(sites, setup.freedom().admit(setup.model(), sites))
            <= 1e-9 * setup.model().distanceAlongAxis(setup.problem().lengthScale(1));
  }

  /** The draft that leaves sites where they are. */
  Draft standing(double[] sites) {
    if (setup.model().metric() instanceof Mahalanobis) {
      return new ShapedMethods(setup).fit(sites);
    }
    if (setup.limits().any()) {
      return new LimitedSearch(setup.search(), setup.limits()).check(sites);
    }
    return Draft.free(
        setup.model(), new Cooper.Result(sites, setup.problem().nearest(sites).cost()));
  }
}
