package org.varignon.numeric;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Bin packing by first fit decreasing (Johnson 1973). */
public final class FirstFit {
  private FirstFit() {}

  /**
   * The bin of each item, if all fit. The largest item goes first, and the largest bin fills first.
   */
  public static Optional<int[]> decreasing(double[] sizes, double[] capacities) {
    int[] bins = largestFirst(capacities);
    double[] loads = new double[capacities.length];
    int[] packing = new int[sizes.length];
    for (int item : largestFirst(sizes)) {
      int at = 0;
      while (at < bins.length && loads[at] + sizes[item] > capacities[bins[at]]) {
        at++;
      }
      if (at == bins.length) {
        return Optional.empty();
      }
      loads[at] += sizes[item];
      packing[item] = bins[at];
    }
    return Optional.of(packing);
  }

  private static int[] largestFirst(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(at -> -values[at]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
