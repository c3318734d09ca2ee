package org.varignon.ground;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;
import org.varignon.model.Place;
import org.varignon.network.TripCosts;
import org.varignon.network.TripMetric;
import org.varignon.summary.Summary;
import org.varignon.zone.AllowedArea;

/**
 * All that depends on what trips run over, apart from the distances themselves. It is chosen once,
 * so that nothing above it needs to know the metric's kind.
 */
public sealed interface Ground permits StraightLines, StopNetwork {
  /** The ground of a run's cost model. */
  static Ground of(CostModel model) {
    return TripMetric.tripsOf(model.metric())
        .<Ground>map(trips -> new StopNetwork(model, trips))
        .orElseGet(() -> new StraightLines(model));
  }

  /** Measures all customers, for a summary of about this many cells. */
  Totals totals(Blocks customers, int cells);

  /** Sums the customers up in about this many cells, or in one for each stop. */
  Summary summarise(Blocks customers, Totals totals, int cells);

  /** A distance that no useful trip exceeds, between the customers and sites among some points. */
  double longestTrip(Totals totals, double[] points);

  /** Whether sites can stand only at stops, so that there are finitely many plans. */
  boolean hasStops();

  /**
   * The working coordinates of each stop in an area where a site may stand, and none of some sites
   * does.
   */
  Stream<double[]> stopsIn(AllowedArea area, double[] sites);

  /** The same for the other stops that are within a distance of a site. */
  Stream<double[]> stopsWithin(double[] site, double distance);

  /** The places that it knows by name: the sites of a cost matrix. */
  List<Place> namedPlaces();

  /** The name of the street at which a site stands, if one is known. */
  Optional<String> streetAt(double[] site);

  /** Whether there is a trip from every site to every customer. */
  boolean reachesAll();

  /** For each supplier, the cost of its trip to each stop; none where trips are straight. */
  double[][] routesFrom(double[] suppliers);

  /**
   * How many of their nearest sites the customers should know, in successive attempts to assign
   * them within limits. In straight lines one attempt knows them all.
   */
  int[] listDepths(int sites, long customers);

  /**
   * Trips between some groups of customers and some places, with the stop of each.
   *
   * @param spreads what each group's width adds to its reduced distances
   * @param longest a distance that none of the trips exceeds
   */
  Listing list(double[] groups, double[] spreads, double[] places, double longest);

  /** The result of {@link #list}. */
  record Listing(TripCosts trips, int[] groupStops, int[] placeStops) {}
}
