package org.varignon.problem;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.numeric.Ranking;

/** Cuts the sites into groups of neighbours, by median cuts in random directions. */
public final class Regions {
  private Regions() {}

  /** Groups of at most {@code most} sites, each in rising order. */
  public static List<int[]> cut(double[] sites, int dimension, int most, SplittableRandom random) {
    return split(
        IntStream.range(0, sites.length / dimension).toArray(), sites, dimension, most, random);
  }

  private static List<int[]> split(
      int[] group, double[] sites, int dimension, int most, SplittableRandom random) {
    if (group.length <= most) {
      Arrays.sort(group);
      return List.of(group);
    }
    // The line through two random sites tends to run along the group's long side.
    int from = group[random.nextInt(group.length)] * dimension;
    int to = group[random.nextInt(group.length)] * dimension;
    IntToDoubleFunction projection =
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
      return split(group, sites, dimension, most, random);
    }
    int[] sorted = Ranking.by(Arrays.stream(group), projection).toArray();
    int half = sorted.length / 2;
    return Stream.of(Arrays.copyOf(sorted, half), Arrays.copyOfRange(sorted, half, sorted.length))
        .flatMap(part -> split(part, sites, dimension, most, random).stream())
        .toList();
  }
}
