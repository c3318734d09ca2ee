package org.varignon.solve.aims;

import java.util.List;
import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.model.InvalidInputException;
import org.varignon.network.TripMetric;
import org.varignon.network.Trips;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.proof.CoverBound;
import org.varignon.proof.CoverPricing;
import org.varignon.proof.DiscPricing;
import org.varignon.proof.GlobalBound;
import org.varignon.setting.Syntax;
import org.varignon.solve.constrained.ListedProblem;
import org.varignon.solve.discrete.ListedPricing;
import org.varignon.solve.discrete.SitePlaces;

/**
 * Lays out the problems of covering for plans of K sites: in straight lines, on roads or in a
 * matrix.
 */
final class CoverLayout {
  private final Instance instance;
  private final int k;
  private final Optional<Trips> trips;
  private final Optional<SitePlaces> stops;

  /** On roads, the sites of {@code own} may stay off the junctions. */
  CoverLayout(Instance instance, int k, double[] own) {
    this.instance = instance;
    this.k = k;
    trips = TripMetric.tripsOf(instance.model().metric());
    stops = trips.map(all -> SitePlaces.of(instance, all, own));
    if (!isFinite() && !GlobalBound.appliesTo(instance.model())) {
      throw new InvalidInputException(
          "--objective "
              + Syntax.spelling(instance.objective().aim())
              + " places free sites only in one or two dimensions. Give the places where they may stand with --candidates, and no max_move.");
    }
  }

  /** Whether all places are listed. */
  boolean isFinite() {
    return trips.isPresent() || instance.domain().isFinite(k);
  }

  /**
   * The problem of covering some groups within a radius.
   *
   * @param drawn about how many places to draw for free sites, besides the hints
   */
  ListedProblem of(
      CustomerGroups groups,
      double[] sites,
      double radius,
      int drawn,
      List<double[]> hints,
      long seed) {
    ListedProblem listed = listed(groups, sites, radius, drawn, hints, seed);
    return new ListedProblem(listed.problem().covering(stop -> radius), listed.given());
  }

  private ListedProblem listed(
      CustomerGroups groups,
      double[] sites,
      double radius,
      int drawn,
      List<double[]> hints,
      long seed) {
    return trips
        .map(all -> ListedProblem.atStops(instance, all, groups, stops.orElseThrow(), sites))
        .orElseGet(
            () ->
                ListedProblem.of(
                    instance, groups, sites, Limits.NONE.within(radius), drawn, hints, seed));
  }

  /**
   * The bound for covering some groups, whose customers are up to these extents from their points.
   */
  CoverBound bound(
      double[] points, double[] weights, double[] extents, double[] sites, double radius) {
    CostModel model = instance.model();
    CoverPricing pricing =
        isFinite()
            ? new ListedPricing(
                listed(CustomerGroups.at(points, weights), sites, radius, 0, List.of(), 0)
                    .problem()
                    .covering(
                        stop ->
                            trips.isPresent()
                                ? radius
                                : (radius + model.metric().distance(extents[stop] * extents[stop]))
                                    * (1 + 1e-12)),
                k)
            : new DiscPricing(model, instance.domain(), k, points, extents, radius);
    return new CoverBound(weights, pricing, instance.domain().existingCount(), k);
  }
}
