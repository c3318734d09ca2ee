package org.varignon.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The costs from each customer's nearest few sites. Any other site counts as having no trip. */
final class RoutedMetric extends StopMetric {
  private static final long serialVersionUID = 1L;

  /** Sites are marked by a hash of their stop. A clash only keeps a site that could be dropped. */
  private static final int HASH_BITS = 16_381;

  private final NearestSites routes;

  RoutedMetric(StopMetric all, NearestSites routes) {
    super(all);
    this.routes = routes;
  }

  @Override
  double cost(int from, int to) {
    return routes.costFrom(from, to);
  }

  @Override
  public int[] sitesFor(double[][] columns, int from, int to, double[] sites, int[] offered) {
    BitSet listed = new BitSet();
    double[] stops = columns[dimension() - 1];
    for (int i = from; i < to; i++) {
      int stop = Stops.of(stops[i]);
      for (int rank = 0; rank < routes.depth() && routes.site(stop, rank) >= 0; rank++) {
        listed.set(routes.site(stop, rank) % HASH_BITS);
      }
    }
    int[] kept =
        Arrays.stream(offered).filter(site -> listed.get(stop(sites, site) % HASH_BITS)).toArray();
    return kept.length > 0 ? kept : new int[] {offered[0]};
  }

  @Override
  public OptionalDouble typicalDistance() {
    double mean =
        IntStream.range(0, routes.sites().length / routes.depth())
            .mapToDouble(stop -> routes.cost(stop, Math.min(1, routes.depth() - 1)))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return OptionalDouble.of(mean > 0 ? mean : 1);
  }
}
