package org.varignon.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Settings;

/**
 * The cheapest plan of one or two sites on a grid, for a few customers with whole weights, by
 * trying every way to share them out. A customer that may be split is taken unit by unit.
 *
 * @param grid the places where a new site may stand
 */
record GridOptimum(PointInstance customers, Settings settings, List<double[]> grid) {
  private record Part(double[] point, int weight) {}

  /** Its cost in money; infinite if no plan on the grid meets the limits. */
  double of(int k) {
    Constraints limits = settings.constraints();
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < customers.size(); i++) {
      int weight = (int) customers.weights()[i];
      parts.addAll(
          Collections.nCopies(
              limits.split() ? weight : 1,
              new Part(customers.points()[i], limits.split() ? 1 : weight)));
    }
    double[][] anywhere = costs(parts, grid, 0);
    double[][] first =
        limits.existing().stream()
            .map(site -> costs(parts, List.of(site.coordinates()), site.unitCost()))
            .findFirst()
            .orElse(anywhere);
    int needed = (int) Math.ceil(limits.serviceShare().orElse(0) * customers.demand() - 1e-9);
    double each = settings.costs().unservedCost().orElse(Double.POSITIVE_INFINITY);
    int all = (1 << parts.size()) - 1;
    double least = Double.POSITIVE_INFINITY;
    for (int one = 0; one <= all; one++) {
      for (int other = 0; other <= (k == 1 ? 0 : all); other++) {
        int left = (one & other) == 0 ? weight(parts, all & ~one & ~other) : -1;
        for (int near = 0; near <= needed && left >= 0; near++) {
          double served =
              k == 1 ? first[one][needed] : first[one][near] + anywhere[other][needed - near];
          least = Math.min(least, served + (left == 0 ? 0 : left * each));
        }
      }
    }
    return least;
  }

  /**
   * The least cost of a site, for each set of parts and each demand that must be within the band.
   */
  private double[][] costs(List<Part> parts, List<double[]> places, double handling) {
    Constraints limits = settings.constraints();
    Costs costs = settings.costs();
    double rate = costs.rate().orElse(1);
    double[][] least = new double[1 << parts.size()][(int) customers.demand() + 1];
    Arrays.stream(least).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    int[] loads = IntStream.range(0, least.length).map(set -> weight(parts, set)).toArray();
    double[] sums = new double[least.length];
    int[] near = new int[least.length];
    for (double[] place : places) {
      double surcharge =
          handling
              + costs.suppliers().stream()
                  .mapToDouble(
                      supplier ->
                          costs.inboundRate().orElse(rate)
                              * customers.distance(place, supplier.coordinates()))
                  .min()
                  .orElse(0);
      double[] trips =
          parts.stream().mapToDouble(part -> customers.distance(place, part.point)).toArray();
      for (int set = 0; set < least.length; set++) {
        if (set > 0) {
          int last = Integer.numberOfTrailingZeros(set);
          int weight = parts.get(last).weight;
          boolean allowed = trips[last] <= limits.maxDistance().orElse(Double.POSITIVE_INFINITY);
          sums[set] =
              allowed
                  ? sums[set & set - 1] + weight * (rate * trips[last] + surcharge)
                  : Double.POSITIVE_INFINITY;
          near[set] =
              near[set & set - 1]
                  + (trips[last] <= limits.serviceDistance().orElse(-1) ? weight : 0);
        }
        boolean fits =
            loads[set] <= limits.capacity().orElse(loads[set])
                && loads[set] >= limits.minLoad().orElse(0);
        for (int within = 0; fits && within <= near[set]; within++) {
          least[set][within] = Math.min(least[set][within], sums[set]);
        }
      }
    }
    return least;
  }

  private static int weight(List<Part> parts, int set) {
    int sum = 0;
    for (int at = 0; at < parts.size(); at++) {
      sum += (set >> at & 1) * parts.get(at).weight;
    }
    return sum;
  }
}
