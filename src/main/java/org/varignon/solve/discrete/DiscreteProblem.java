package org.varignon.solve.discrete;

import java.util.stream.IntStream;
import org.varignon.network.NearestSites;
import org.varignon.network.TripCosts;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Limits;
import org.varignon.problem.Scenario;

/**
 * Groups of demand and the places that may serve them.
 *
 * @param groups the stop of each group
 * @param ceiling a lower bound above this cost proves that no plan meets the limits
 */
public record DiscreteProblem(
    TripCosts trips,
    int[] groups,
    Demand demand,
    SitePlaces places,
    Limits limits,
    double ceiling) {
  /** The problem of a scenario's groups, which stand at these stops. */
  public static DiscreteProblem of(
      Scenario scenario, TripCosts trips, CustomerGroups groups, int[] stops, SitePlaces places) {
    Limits limits = scenario.limits();
    return new DiscreteProblem(
        trips,
        stops,
        new Demand(
            groups.weights(),
            groups.weights(),
            groups.areWhole(),
            limits.bandDistances(),
            limits.allowances(scenario.totals().demand())),
        places,
        limits,
        scenario.costCeiling());
  }

  /** The demand of each group. */
  double[] weights() {
    return demand.weights();
  }

  /**
   * Whether the best plan may have to send a group past its nearest site, or serve it at a loss.
   */
  boolean needsAllocation() {
    return places.hasCapacity() || demand.bands() > 0;
  }

  /** For each group, the trips from the nearest few of some places. */
  NearestSites nearest(int[] open, int depth) {
    return trips.nearest(places.distinctStops(open), depth);
  }

  /** The distance from a group to its site of some rank; infinite if it has none. */
  double distance(NearestSites nearest, int group, int rank) {
    return nearest.cost(groups[group], rank);
  }

  /** Prices some places exactly, with each group at its nearest one, whatever the capacities. */
  DiscretePlan price(int[] open, NearestSites nearest) {
    double cost = 0;
    double[] beyond = new double[demand.bands()];
    int unserved = 0;
    for (int group = 0; group < groups.length; group++) {
      double distance = distance(nearest, group, 0);
      boolean allowed = Double.isFinite(distance) && distance <= limits.maxDistance();
      cost += allowed ? weights()[group] * distance : 0;
      unserved += allowed ? 0 : 1;
      for (int band = 0; band < beyond.length && distance > demand.distances()[band]; band++) {
        beyond[band] += weights()[group];
      }
    }
    double excess =
        IntStream.range(0, beyond.length)
            .mapToDouble(band -> Math.max(0, beyond[band] - demand.allowances()[band]))
            .sum();
    return DiscretePlan.nearest(open, cost, unserved, excess / demand.total());
  }
}
