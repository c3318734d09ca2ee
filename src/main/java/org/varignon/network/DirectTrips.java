package org.varignon.network;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;
import org.varignon.numeric.KdTree;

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
  public NearestSites nearest(Origins origins, int depth) {
    NearestSites nearest = NearestSites.empty(spreads.length, depth);
    int[] sites = origins.stops();
    boolean surcharged = origins.areSurcharged();
    int[] all = IntStream.range(0, sites.length).toArray();
    KdTree tree =
        sites.length > 100 * depth && !surcharged && metric.isChord() ? treeOf(sites) : null;
    for (int stop = 0; stop < spreads.length; stop++) {
      for (int at : tree == null ? all : tree.nearest(customers, stop, depth)) {
        double reduced = reduced(sites[at], stop);
        nearest.offer(
            stop,
            sites[at],
            surcharged ? metric.distance(reduced) + origins.surcharges()[at] : reduced);
      }
    }
    int[] listed = nearest.sites();
    Arrays.setAll(
        nearest.costs(),
        at ->
            listed[at] == NearestSites.NONE
                ? Double.POSITIVE_INFINITY
                : metric.distance(reduced(listed[at], at / depth)));
    return nearest;
  }

  private KdTree treeOf(int[] stops) {
    int dimension = metric.dimension();
    return new KdTree(
        Arrays.stream(stops)
            .map(stop -> (stop - spreads.length) * dimension)
            .boxed()
            .flatMapToDouble(from -> Arrays.stream(places, from, from + dimension))
            .toArray(),
        dimension);
  }

  @Override
  public <V extends Visitor> List<V> forEachWithin(
      Origins origins, int[] groups, double[] radii, SearchWorkers workers, Supplier<V> visitors) {
    int[] stops = origins.stops();
    double[] reaches =
        Arrays.stream(radii)
            .map(
                radius ->
                    radius >= ceiling
                        ? Double.POSITIVE_INFINITY
                        : metric.toReduced(Math.max(0, radius)) * (1 + 1e-9))
            .toArray();
    double[] firsts = axis(customers, 0, groups);
    double[] seconds = axis(customers, 1, groups);
    int[] own = Arrays.stream(stops).map(stop -> stop - spreads.length).toArray();
    double[] placeFirsts = axis(places, 0, own);
    double[] placeSeconds = axis(places, 1, own);
    return IntStream.range(0, Math.min(PARTS, stops.length))
        .parallel()
        .mapToObj(
            part -> {
              V visitor = visitors.get();
              for (int place = part; place < stops.length; place += PARTS) {
                for (int group = 0; group < groups.length; group++) {
                  double x = firsts[group] - placeFirsts[place];
                  double y = seconds[group] - placeSeconds[place];
                  if (x * x + y * y > reaches[group]) {
                    continue;
                  }
                  double reduced = reduced(stops[place], groups[group]);
                  double cost = reduced <= reaches[group] ? metric.distance(reduced) : Double.NaN;
                  if (cost + origins.surcharges()[place] <= radii[group]) {
                    visitor.trip(place, group, cost);
                  }
                }
              }
              return visitor;
            })
        .toList();
  }

  /** One coordinate of some points, where a step along it rules a trip out; otherwise zeros. */
  private double[] axis(double[] points, int axis, int[] some) {
    int dimension = metric.dimension();
    return Arrays.stream(some)
        .mapToDouble(
            point -> metric.isChord() && axis < dimension ? points[point * dimension + axis] : 0)
        .toArray();
  }

  @Override
  public double workPerTrip(int stops, int groups) {
    return 1;
  }
}
