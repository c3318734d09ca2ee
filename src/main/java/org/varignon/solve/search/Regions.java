package org.varignon.solve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Cuts the sites into groups of neighbours, by median cuts in random directions. */
final class Regions {
  private Regions() {}

  /** Groups of at most {@code most} sites, each in rising order. */
  static List<int[]> cut(double[] sites, int dimension, int most, SplittableRandom random) {
    List<int[]> regions = new ArrayList<>();
    cut(
        IntStream.range(0, sites.length / dimension).toArray(),
        sites,
        dimension,
        most,
        random,
        regions);
    return regions;
  }

  private static void cut(
      int[] group,
      double[] sites,
      int dimension,
      int most,
      SplittableRandom random,
      List<int[]> into) {
    if (group.length <= most) {
      Arrays.sort(group);
      into.add(group);
      return;
    }
    // The line through two random sites tends to run along the group's long side.
    int from = group[random.nextInt(group.length)] * dimension;
    int to = group[random.nextInt(group.length)] * dimension;
    ToDoubleFunction<Integer> projection =
        site -> {
          double product = 0;
          for (int axis = 0; axis < dimension; axis++) {
            product +=
                (sites[site * dimension + axis] - sites[from + axis])
                    * (sites[to + axis] - sites[from + axis]);
          }
          return product;
        };
    if (from == to) {
      cut(group, sites, dimension, most, random, into);
      return;
    }
    int[] sorted =
        Arrays.stream(group)
            .boxed()
            .sorted(Comparator.comparingDouble(projection))
            .mapToInt(Integer::intValue)
            .toArray();
    cut(Arrays.copyOf(sorted, sorted.length / 2), sites, dimension, most, random, into);
    cut(
        Arrays.copyOfRange(sorted, sorted.length / 2, sorted.length),
        sites,
        dimension,
        most,
        random,
        into);
  }
}
