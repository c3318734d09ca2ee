package org.varignon.job;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.varignon.kernel.Space;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.network.CostMatrix;
import org.varignon.network.Snapper;
import org.varignon.network.StopFinder;
import org.varignon.network.Stops;
import org.varignon.report.Figures;
import org.varignon.run.RunListener;
import org.varignon.text.Quotes;

/**
 * Finds the stops of the user's sites.
 *
 * @param pointOf a site's working coordinates. It refuses a site without a stop, by a clause
 * @param haveCoordinates whether every site that a plan may have has coordinates
 */
record SiteStops(Function<Place, double[]> pointOf, boolean haveCoordinates) {
  /** Sites stand at the nearest node, and keep their own coordinates. */
  static SiteStops byPlace(Snapper snapper, List<Place> all, RunListener listener) {
    Function<Place, StopFinder.Found> find =
        site -> {
          Space.SPHERE.check(site.coordinates());
          return snapper.find(site.coordinates(), "");
        };
    List<Place> far =
        all.stream().filter(site -> find.apply(site).snap() > snapper.nearSnap()).toList();
    if (!far.isEmpty()) {
      listener.warn(
          "Found %s more than %s from a connected road, such as %s. Trips start at the nearest road."
              .formatted(
                  Figures.count(far.size(), "site"),
                  snapper.words(snapper.nearSnap(), RoundingMode.DOWN),
                  Quotes.of(far.get(0).name())));
    }
    return new SiteStops(
        site -> {
          StopFinder.Found found = find.apply(site);
          if (found.stop() < 0) {
            throw new InvalidInputException(
                found.fault() + ". Correct or remove it, or raise --max-snap");
          }
          return Stops.point(site.coordinates(), found.stop(), 3);
        },
        true);
  }

  /**
   * Sites are the matrix's own. The first file that gives one coordinates decides them.
   *
   * @param anyMayOpen whether a plan may have sites that no file lists
   */
  static SiteStops byName(
      CostMatrix matrix,
      List<Place> all,
      int coordinates,
      boolean anyMayOpen,
      RunListener listener) {
    Map<String, Integer> stops = new HashMap<>();
    matrix.siteNames().forEach(name -> stops.put(name, matrix.customerIds().size() + stops.size()));
    Map<String, double[]> places = new HashMap<>();
    all.stream()
        .filter(site -> site.coordinates().length == coordinates)
        .forEach(site -> places.putIfAbsent(site.name(), site.coordinates()));
    boolean shown = !anyMayOpen && all.stream().allMatch(site -> places.containsKey(site.name()));
    if (!shown && coordinates > 0) {
      listener.note(
          "The sites have no coordinates, so there is no map. A file of sites with names and coordinates gives one.");
    }
    return new SiteStops(
        site -> {
          Integer stop = stops.get(site.name());
          if (stop == null) {
            throw new InvalidInputException(
                "the cost matrix has no site of that name; its sites are such as "
                    + Quotes.of(matrix.siteNames().get(0))
                    + ". Correct the name, or add its costs; --site-cols name=COLUMN takes the names from another column");
          }
          return Stops.point(
              shown ? places.getOrDefault(site.name(), site.coordinates()) : new double[0],
              stop,
              coordinates + 1);
        },
        shown);
  }

  /**
   * Suppliers in a matrix, where each has a row as a customer does. Those without coordinates are
   * not drawn.
   */
  static SiteStops ofSuppliers(CostMatrix matrix, int coordinates) {
    return new SiteStops(
        supplier -> {
          int stop = matrix.customerIds().indexOf(supplier.name());
          if (stop < 0) {
            throw new InvalidInputException(
                "the cost matrix has no customer of that name. Add the costs between it and each site, with it in the place of a customer");
          }
          return Stops.point(supplier.coordinates(), stop, coordinates + 1);
        },
        false);
  }

  /** The sites of the file that a flag names, at their stops. */
  List<Place> locate(String flag, List<Place> sites) {
    List<Place> located = new ArrayList<>();
    for (Place site : sites) {
      try {
        located.add(site.withCoordinates(pointOf.apply(site)));
      } catch (InvalidInputException e) {
        String kind = flag.equals("--suppliers") ? "Supplier" : "Site";
        throw new InvalidInputException(
            "%s %s of %s: %s.".formatted(kind, Quotes.of(site.name()), flag, e.getMessage()), e);
      }
    }
    return located;
  }

  /** Those of some candidates that have a stop, at their stops. One that is closed needs none. */
  List<Place> withStops(List<Place> candidates) {
    return candidates.stream().flatMap(this::atItsStop).toList();
  }

  private Stream<Place> atItsStop(Place site) {
    try {
      return Stream.of(site.withCoordinates(pointOf.apply(site)));
    } catch (InvalidInputException e) {
      return Stream.empty();
    }
  }
}
