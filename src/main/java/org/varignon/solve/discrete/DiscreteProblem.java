package org.varignon.solve.discrete;

import org.varignon.network.NearestSites;
import org.varignon.network.Stops;
import org.varignon.network.Trips;
import org.varignon.problem.Limits;
import org.varignon.problem.Scenario;
import org.varignon.summary.Summary;

/**
 * Groups of demand and the places that may serve them. A plan lists its open places, with the one
 * of each existing site first.
 *
 * @param groups the stop of each group
 * @param weights the demand of each
 */
public record DiscreteProblem(
    Trips trips, int[] groups, double[] weights, SitePlaces places, Limits limits) {

  /**
   * The problem of a scenario, in which some sites of the user's may {@linkplain SitePlaces#of
   * stay}.
   */
  public static DiscreteProblem of(Scenario scenario, Trips trips, double[] own) {
    Summary cells = scenario.problem().summary();
    return new DiscreteProblem(
        trips,
        Stops.of(cells.centroids(), cells.dimension()),
        cells.weights(),
        SitePlaces.of(scenario, trips, own),
        scenario.limits());
  }

  /**
   * A plan, with each group at its nearest site.
   *
   * @param unserved the groups that have no allowed trip, and are left out of the cost
   * @param share the share of demand within the service distance
   * @param distances for each group, those to its nearest few sites
   */
  record Priced(int[] open, double cost, int unserved, double share, NearestSites distances) {
    boolean isBetterThan(Priced other) {
      return unserved < other.unserved || (unserved == other.unserved && cost < other.cost);
    }

    Priced orBetter(Priced other) {
      return other.isBetterThan(this) ? other : this;
    }
  }

  /** Prices a plan exactly, and lists this many sites for each group. */
  Priced price(int[] open, int depth) {
    NearestSites nearest = trips.nearest(places.distinctStops(open), depth);
    double cost = 0;
    double demand = 0;
    double served = 0;
    int unserved = 0;
    for (int group = 0; group < groups.length; group++) {
      double distance = nearest.cost(groups[group], 0);
      boolean allowed = Double.isFinite(distance) && distance <= limits.maxDistance();
      cost += allowed ? weights[group] * distance : 0;
      unserved += allowed ? 0 : 1;
      demand += weights[group];
      served += allowed && distance <= limits.serviceDistance() ? weights[group] : 0;
    }
    return new Priced(open, cost, unserved, served / demand, nearest);
  }

  /** The distance from a group to its site of some rank in a plan; infinite if it has none. */
  double distance(Priced plan, int group, int rank) {
    return plan.distances.cost(groups[group], rank);
  }

  /** The same problem, in which no site is ever full. */
  public DiscreteProblem withoutCapacities() {
    return new DiscreteProblem(trips, groups, weights, places.withoutCapacities(), limits);
  }
}
