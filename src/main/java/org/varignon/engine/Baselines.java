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
  static List<Place> newSites(Settings settings) {
    List<Place> existing = settings.constraints().existing();
    return settings.start().stream()
        .filter(place -> existing.stream().noneMatch(kept -> isSame(kept, place)))
        .toList();
  }

  private static boolean isSame(Place existing, Place start) {
    return existing.name().equals(start.name())
        || Arrays.equals(existing.coordinates(), start.coordinates());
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
    return Setup.embed(
        setup.model(), Stream.concat(existing, newSites(settings).stream()).toList());
  }

  /** Whether these sites could be the plan: as many as {@code k}, and all where sites may stand. */
  boolean isLawful(double[] sites, int k) {
    return setup.model().count(sites) == k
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
