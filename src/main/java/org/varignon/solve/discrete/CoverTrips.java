package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.varignon.network.NearestSites;
import org.varignon.network.Origins;
import org.varignon.network.SearchWorkers;
import org.varignon.network.TripCosts;
import org.varignon.numeric.DoubleArrays;

/**
 * Trips that cost 0 if they are within a customer's reach, and otherwise {@link #UNCOVERED}. That
 * makes maximal covering a p-median problem (Church and ReVelle 1976). It lists only the trips that
 * cost 0.
 *
 * @param reach that of each customer stop
 */
record CoverTrips(TripCosts trips, IntToDoubleFunction reach) implements TripCosts {
  /** What a unit of demand costs that is out of reach. No radius may be above it. */
  static final double UNCOVERED = 1;

  @Override
  public double ceiling() {
    return 2 * UNCOVERED;
  }

  @Override
  public NearestSites nearest(Origins origins, int depth) {
    NearestSites nearest = trips.nearest(origins, depth);
    double[] costs = nearest.costs();
    Arrays.setAll(costs, at -> costs[at] <= reach.applyAsDouble(at / depth) ? 0 : UNCOVERED);
    return nearest;
  }

  @Override
  public <V extends Visitor> List<V> forEachWithin(
      Origins places, int[] groups, double[] radii, SearchWorkers workers, Supplier<V> visitors) {
    double[] reaches =
        DoubleArrays.tabulate(
            groups.length, at -> radii[at] < 0 ? -1 : reach.applyAsDouble(groups[at]));
    return trips
        .forEachWithin(places, groups, reaches, workers, () -> new Free<>(visitors.get()))
        .stream()
        .map(Free::visitor)
        .toList();
  }

  @Override
  public double workPerTrip(int places, int groups) {
    return trips.workPerTrip(places, groups);
  }

  private record Free<V extends Visitor>(V visitor) implements Visitor {
    @Override
    public void trip(int place, int group, double cost) {
      visitor.trip(place, group, 0);
    }
  }
}
