package org.varignon.solve.listed;

import java.util.List;
import org.varignon.cost.CoverTariff;
import org.varignon.ground.Ground;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.solve.discrete.Demand;
import org.varignon.solve.discrete.DiscreteProblem;
import org.varignon.solve.discrete.SitePlaces;

/**
 * Some groups and places as a discrete problem. The places are the anchors, the candidates or the
 * ground's stops, and {@link SamplePlaces} for sites that are free. Under a {@link CoverTariff} it
 * is a problem of covering.
 *
 * @param given the places of the sites from which it was laid out
 * @param exact whether no plan on its places costs more in it than in truth
 */
public record ListedProblem(DiscreteProblem problem, int[] given, boolean exact) {
  /**
   * Lists the places.
   *
   * @param sites where a search will start. Those that need a candidate must be on one
   * @param drawn about how many places to draw for sites that are free
   * @param hints more places for those
   */
  public static ListedProblem of(
      Instance instance,
      CustomerGroups groups,
      Sites sites,
      SiteCount count,
      int drawn,
      List<double[]> hints) {
    return of(instance, groups, new PlaceList(instance, sites, count, false), drawn, hints);
  }

  static ListedProblem of(
      Instance instance, CustomerGroups groups, PlaceList places, int drawn, List<double[]> hints) {
    SiteCount count = places.count();
    if (instance.ground().hasStops() && !instance.needsNoOtherPlaces(count.most())) {
      places.addStops();
    } else if (!instance.isFinite(count.most())) {
      places.addDrawn(groups, drawn, hints);
    }
    Sites all = places.sites();
    Ground.Listing listing =
        instance
            .ground()
            .list(groups.points(), groups.spreads(), all.points(), instance.longestTrip());
    Limits limits = instance.limits();
    SitePlaces listed = places.at(all, listing.placeStops());
    DiscreteProblem problem =
        new DiscreteProblem(
            listing.trips(),
            listing.groupStops(),
            new Demand(
                groups.weights(),
                groups.loads(),
                groups.provenLoads(),
                groups.areWhole(),
                limits.bandDistances(),
                limits.allowancesWithSwitching(instance.totals().demand()),
                places.change().switching(groups, listing, List.of(listed.terms()))),
            listed,
            limits,
            count,
            places.change().base(),
            instance.costCeiling()
                + (count.isFree() ? instance.objective().siteCost() * count.most() : 0),
            instance.problem().blocks());
    return new ListedProblem(
        instance.model().tariff() instanceof CoverTariff cover
            ? problem.covering(stop -> cover.radius())
            : problem,
        places.given(),
        places.change().areExact());
  }
}
