package org.varignon.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.model.Constraints;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.network.Stops;
import org.varignon.network.TripMetric;
import org.varignon.run.PlanLog;
import org.varignon.zone.AllowedArea;

/** Puts the user's candidates in the order that a {@link SiteDomain} needs. */
public final class Candidates {
  private Candidates() {}

  /**
   * The sites that must open: the existing ones, and then the required candidates, which cannot
   * move.
   */
  public static List<Place> standing(Constraints constraints) {
    return Stream.concat(
            constraints.existing().stream(),
            constraints.candidates().stream()
                .filter(Place::required)
                .map(place -> place.withMaxMove(0)))
        .toList();
  }

  /** Whether places differ in more than where they are and what they hold at most. */
  static boolean haveOwnTerms(Constraints constraints) {
    return Stream.concat(constraints.existing().stream(), constraints.candidates().stream())
        .anyMatch(
            place ->
                place.fixedCost().isPresent()
                    || place.unitCost() > 0
                    || place.minLoad().isPresent());
  }

  /**
   * Their working coordinates. A site is known by those alone, so twins with terms of their own are
   * set apart in the last digit.
   */
  static double[] points(CostModel model, List<Place> candidates, boolean apart) {
    double[] points = Instance.embed(model, candidates);
    for (int at = 1; apart && at < candidates.size(); at++) {
      if (key(model, candidates.get(at)).equals(key(model, candidates.get(at - 1)))) {
        double before = points[(at - 1) * model.dimension()];
        points[at * model.dimension()] = before + Math.ulp(Math.max(Math.abs(before), 1e-100));
      }
    }
    return points;
  }

  /**
   * Those that may open or not and can be of use, with the ones at one place side by side and the
   * roomiest first. Without capacities or terms of their own a second site at one place is of no
   * use, and {@code log} hears of that.
   */
  static List<Place> of(CostModel model, Constraints constraints, AllowedArea area, PlanLog log) {
    List<Place> given =
        inArea(model, constraints.candidates(), area, log).stream()
            .filter(place -> !place.required())
            .toList();
    List<Place> standing = standing(constraints);
    if (constraints.candidates().isEmpty()) {
      Set<String> existing =
          constraints.existing().stream().map(Place::name).collect(Collectors.toSet());
      return ofTheMetric(model).stream().filter(place -> !existing.contains(place.name())).toList();
    }
    double common = constraints.capacity().orElse(Double.POSITIVE_INFINITY);
    Map<List<Double>, List<Place>> byPlace = new LinkedHashMap<>();
    given.forEach(
        place -> byPlace.computeIfAbsent(key(model, place), key -> new ArrayList<>()).add(place));
    if (Double.isFinite(common)
        || haveOwnTerms(constraints)
        || Stream.concat(given.stream(), standing.stream())
            .anyMatch(place -> place.capacity().isPresent())) {
      Comparator<Place> roomiestFirst =
          Comparator.comparingDouble(place -> -place.capacity().orElse(common));
      return byPlace.values().stream()
          .flatMap(twins -> twins.stream().sorted(roomiestFirst))
          .toList();
    }
    standing.stream()
        .filter(place -> place.maxMove() == 0)
        .forEach(place -> byPlace.remove(key(model, place)));
    if (byPlace.isEmpty() && constraints.candidates().stream().noneMatch(Place::required)) {
      throw new InvalidInputException(
          "Every candidate is at an existing site. Add other candidates, or leave --candidates out.");
    }
    if (byPlace.size() < given.size()) {
      log.noteForEveryPlan(
          "Without capacities one site at a place is enough, so "
              + (given.size() - byPlace.size())
              + " of the candidates were left out: they are at an existing site or at an earlier candidate.");
    }
    return byPlace.values().stream().map(twins -> twins.get(0)).toList();
  }

  private static List<Place> inArea(
      CostModel model, List<Place> all, AllowedArea area, PlanLog log) {
    if (!area.isLimited()) {
      return all;
    }
    Map<Boolean, List<Place>> inside =
        all.stream()
            .collect(
                Collectors.partitioningBy(
                    place -> area.contains(Instance.embed(model, List.of(place)))));
    List<Place> kept = inside.getOrDefault(true, List.of());
    List<Place> outside = inside.getOrDefault(false, List.of());
    for (Place place : outside) {
      if (place.required()) {
        throw new InvalidInputException(
            "Candidate '%s' is required, but stands where no new site may. Correct its place or the zones, or give it with --existing."
                .formatted(place.name()));
      }
    }
    if (!outside.isEmpty()) {
      String names =
          outside.stream()
              .limit(CustomerSample.NAMED)
              .map(place -> "'" + place.name() + "'")
              .collect(
                  Collectors.joining(
                      ", ", "", outside.size() > CustomerSample.NAMED ? " and more" : ""));
      if (kept.isEmpty()) {
        throw new InfeasibleException(
            true,
            "every candidate stands where no new site may: "
                + names
                + ". Check the coordinates of the zones, or add candidates.");
      }
      log.noteForEveryPlan(
          outside.size()
              + " of the candidates stand"
              + (outside.size() == 1 ? "s" : "")
              + " where no new site may, and cannot open: "
              + names
              + ".");
    }
    return kept;
  }

  /** The named places that a metric has of its own: the sites of a cost matrix. */
  static List<Place> ofTheMetric(CostModel model) {
    return TripMetric.tripsOf(model.metric()).stream()
        .flatMap(
            trips ->
                Arrays.stream(trips.siteStops())
                    .boxed()
                    .takeWhile(stop -> trips.name(stop).isPresent())
                    .map(
                        stop ->
                            Place.of(
                                trips.name(stop).orElseThrow(),
                                Stops.point(trips.coordinates(stop), stop, model.dimension()))))
        .toList();
  }

  private static List<Double> key(CostModel model, Place place) {
    // Adding 0 turns a negative zero into the positive one.
    return Arrays.stream(Instance.embed(model, List.of(place)))
        .mapToObj(value -> value + 0.0)
        .toList();
  }
}
