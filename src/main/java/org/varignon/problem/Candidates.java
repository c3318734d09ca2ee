package org.varignon.problem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.ground.Ground;
import org.varignon.model.Constraints;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.run.PlanLog;
import org.varignon.zone.AllowedArea;

/** Sorts the user's places into those that must open, and the candidates that can be of use. */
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

  /** Whether places differ in more than their coordinates. */
  private static boolean haveOwnTerms(Constraints constraints) {
    return Stream.concat(constraints.existing().stream(), constraints.candidates().stream())
        .anyMatch(
            place ->
                place.fixedCost().isPresent()
                    || place.optionOf().isPresent()
                    || place.unitCost() > 0
                    || place.openingCost() > 0
                    || place.closingCost().isPresent()
                    || place.capacity().isPresent()
                    || place.minLoad().isPresent());
  }

  /**
   * The optional candidates that can be of use. Without capacities or terms of their own, a second
   * site at one place is of no use, and that is noted in {@code log}.
   */
  static List<Place> of(
      CostModel model, Ground ground, Settings settings, AllowedArea area, PlanLog log) {
    Constraints constraints = settings.constraints();
    List<Place> standing = standing(constraints);
    Set<String> built =
        standing.stream().flatMap(place -> place.optionOf().stream()).collect(Collectors.toSet());
    List<Place> given =
        inArea(model, constraints, area, log).stream()
            .filter(
                place -> !place.required() && place.optionOf().filter(built::contains).isEmpty())
            .toList();
    if (constraints.candidates().isEmpty()) {
      Set<String> existing =
          constraints.existing().stream().map(Place::name).collect(Collectors.toSet());
      return ground.namedPlaces().stream()
          .filter(place -> !existing.contains(place.name()))
          .toList();
    }

    if (constraints.capacity().isPresent()
        || haveOwnTerms(constraints)
        || !ChangeLimits.of(settings).equals(ChangeLimits.NONE)
        || settings.switchCost().isPresent()
        || settings.costs().rates().isPresent()) {
      return given;
    }
    Map<List<Double>, Place> byPlace = new LinkedHashMap<>();
    given.forEach(place -> byPlace.putIfAbsent(key(model, place), place));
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
    return List.copyOf(byPlace.values());
  }

  private static List<Place> inArea(
      CostModel model, Constraints constraints, AllowedArea area, PlanLog log) {
    List<Place> all = constraints.candidates();
    String rule = " New sites stand only " + PlaceChecks.allowedBy(constraints) + ".";
    if (!area.isLimited()) {
      return all;
    }
    Predicate<Place> allowed = place -> area.contains(Instance.embed(model, List.of(place)));
    List<Place> kept = all.stream().filter(allowed).toList();
    List<Place> outside = all.stream().filter(allowed.negate()).toList();
    for (Place place : outside) {
      if (place.required()) {
        throw new InvalidInputException(
            "Candidate '%s' is required, but stands where no new site may.%s Correct its place or the zones, or give it with --existing."
                .formatted(place.name(), rule));
      }
    }
    if (!outside.isEmpty()) {
      String more = outside.size() > CustomerSample.NAMED ? "' and more" : "'";
      String names =
          outside.stream()
              .limit(CustomerSample.NAMED)
              .map(Place::name)
              .collect(Collectors.joining("', '", "'", more));
      if (kept.isEmpty()) {
        throw new InfeasibleException(
            true,
            "every candidate stands where no new site may: "
                + names
                + "."
                + rule
                + " Check the coordinates of the zones, or add candidates.");
      }
      log.noteForEveryPlan(
          "%s of the candidates stand%s where no new site may, and cannot open: %s.%s"
              .formatted(outside.size(), outside.size() == 1 ? "s" : "", names, rule));
    }
    return kept;
  }

  /** A value that is equal for places with the same working coordinates. */
  public static List<Double> key(CostModel model, Place place) {
    // Adding 0 turns a negative zero into the positive one.
    return Arrays.stream(Instance.embed(model, List.of(place)))
        .mapToObj(value -> value + 0.0)
        .toList();
  }
}
