package org.varignon.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.model.Constraints;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;

/** Refuses the user's places where they cannot be used. */
public final class PlaceChecks {
  private PlaceChecks() {}

  /** Refuses a place that does not lie in the customers' space. */
  static void checkCoordinates(CostModel model, Place place) {
    double[] at = place.coordinates();
    if (at.length != model.metric().inputDimension()) {
      throw new InvalidInputException(
          "Site '%s' has %s coordinates, and the customers have %s. Give it the same ones."
              .formatted(place.name(), at.length, model.metric().inputDimension()));
    }
    if (model.geographic() && (Math.abs(at[0]) > 90 || at[1] < -180 || at[1] > 360)) {
      throw new InvalidInputException(
          "Site '%s' is at %s. Give a latitude from -90 to 90, then a longitude from -180 to 360."
              .formatted(place.name(), Arrays.toString(at)));
    }
  }

  /** What some constraints ask of the place of a new site, in words. */
  static String allowedBy(Constraints constraints) {
    return Stream.of(
            constraints.onLand() ? "on land" : "",
            constraints.allowed().isEmpty() ? "" : "inside --allowed",
            constraints.forbidden().isEmpty() ? "" : "outside --forbidden")
        .filter(words -> !words.isEmpty())
        .collect(Collectors.joining(" and "));
  }

  /** Refuses a listed place that no load suits, or that its suppliers cannot reach. */
  static void checkTerms(Instance instance) {
    List<Place> listed = instance.listed();
    Limits limits = instance.limits();
    CostModel model = instance.model();
    Inbound inbound = instance.problem().siteCosts().inbound();
    for (int index = 0; index < listed.size(); index++) {
      String name = listed.get(index).name();
      double least = limits.minLoads().at(index);
      double most = limits.capacities().at(index);
      if (least > most) {
        throw new InvalidInputException(
            "Site '%s' has a minimum load of %s, and a capacity of only %s. Give it a lower min_load or a higher capacity, or leave it out."
                .formatted(name, Amounts.number(least, most), Amounts.number(most, least)));
      }
      double[] point = instance.domain().place(model, index);
      for (int product = 0; product < inbound.terms().productCount(); product++) {
        inbound.forEachFlow(
            model,
            point,
            0,
            product,
            (supplier, share) -> {
              if (Double.isInfinite(inbound.distance(model, supplier, point, 0))) {
                throw new InvalidInputException(
                    "The cost matrix has no cost between site '%s' and supplier '%s'. Add it, with the supplier in the place of a customer."
                        .formatted(
                            name, instance.settings().costs().suppliers().get(supplier).name()));
              }
            });
      }
    }
  }

  /** Refuses more sites than there are places for. */
  public static void checkRoom(Instance instance, int k) {
    int most = instance.mostSites();
    int standing = instance.standing().size();
    if (k > most) {
      int places = most - standing;
      boolean required = standing > instance.settings().constraints().existing().size();
      String besides =
          " besides the " + standing + (required ? " sites that must open" : " existing sites");
      String zones = allowedBy(instance.settings().constraints());
      boolean zoned = !zones.isEmpty() && instance.isListed();
      throw new InvalidInputException(
          "-k is %s, but there %s only %s%s%s. Give a -k of at most %s%s."
              .formatted(
                  k,
                  places == 1 ? "is" : "are",
                  Amounts.count(places, "distinct " + nameOfPlace(instance, places)),
                  zoned ? " " + zones : "",
                  standing > 0 ? besides : "",
                  most,
                  zoned ? ", or ease the zones" : ""));
    }
  }

  private static String nameOfPlace(Instance instance, int places) {
    if (!instance.hasUnlistedPlaces() || !instance.ground().hasStops()) {
      return instance.hasUnlistedPlaces()
          ? "customer place"
          : instance.problem().flows().haveOptions() ? "building" : "candidate";
    }
    return !instance.limits().hasCapacity() && places == instance.problem().summary().size()
        ? "snapped customer place"
        : instance.domain().area().isLimited() ? "allowed junction" : "usable junction";
  }
}
