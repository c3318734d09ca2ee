package org.varignon.network;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;

/**
 * Straight trips between two lists of points. The customers are the first stops, and the places
 * follow.
 *
 * @param spreads what each customer's own width adds to its reduced distances
 */
public record DirectTrips(
    Metric metric, double[] customers, double[] spreads, double[] places, double ceiling)
    implements TripCosts {
  private static final int PARTS = 8;

  private double reduced(int from, int to) {
    return metric.reducedDistance(customers, to, places, from - spreads.length) + spreads[to];
  }

  @Override
  public NearestSites nearest(int[] sites, int depth) {
    NearestSites nearest = NearestSites.empty(spreads.length, depth);
    for (int stop = 0; stop < spreads.length; stop++) {
      for (int site : sites) {
        nearest.offer(stop, site, reduced(site, stop));
      }
    }
    double[] costs = nearest.costs();
    Arrays.setAll(costs, at -> Double.isFinite(costs[at]) ? metric.distance(costs[at]) : costs[at]);
    return nearest;
  }

  @Override
  public <V extends Visitor> List<V> forEachWithin(
      int[] stops, int[] groups, double[] radii, Supplier<V> visitors) {
    double[] reaches =
        Arrays.stream(radii)
            .map(
                radius ->
                    radius >= ceiling
                        ? Double.POSITIVE_INFINITY
                        : metric.toReduced(Math.max(0, radius)) * (1 + 1e-9))
            .toArray();
    return IntStream.range(0, Math.min(PARTS, stops.length))
        .parallel()
        .mapToObj(
            part -> {
              V visitor = visitors.get();
              for (int place = part; place < stops.length; place += PARTS) {
                for (int group = 0; group < groups.length; group++) {
                  double reduced = reduced(stops[place], groups[group]);
                  double cost = reduced <= reaches[group] ? metric.distance(reduced) : Double.NaN;
                  if (cost <= radii[group]) {
                    visitor.trip(place, group, cost);
                  }
                }
              }
              return visitor;
            })
        .toList();
  }

  /** A distance is so quickly found that listing trips is never too much. */
  @Override
  public double workPerTrip(int stops, int groups) {
    return 0;
  }
}
