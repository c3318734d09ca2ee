package org.varignon.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KnapsackTest {
  static LongStream seeds() {
    return LongStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void wholeItemsGiveTheBestOfAllSubsetsAndSplitOnesNoLess(long seed) {
    Random random = new Random(seed);
    double[] sizes = random.ints(8, 0, 12).asDoubleStream().toArray();
    double[] values =
        Arrays.stream(sizes).map(size -> (size + 0.5) * (1 + random.nextInt(3))).toArray();
    double capacity = 5.5 + random.nextInt(40);
    double best = 0;
    for (int subset = 0; subset < 1 << sizes.length; subset++) {
      int chosen = subset;
      double[] shares =
          IntStream.range(0, sizes.length).mapToDouble(item -> chosen >> item & 1).toArray();
      best = dot(shares, sizes) <= capacity ? Math.max(best, dot(shares, values)) : best;
    }

    for (boolean whole : new boolean[] {true, false}) {
      Knapsack knapsack = new Knapsack(capacity, sizes.length);
      IntStream.range(0, sizes.length).forEach(item -> knapsack.add(values[item], sizes[item]));
      double bound = knapsack.solve(whole);

      assertThat(bound).isBetween(best - 1e-12, whole ? best + 1e-9 : best + 36);
      assertThat(dot(knapsack.shares(), values)).isCloseTo(bound, within(1e-9));
      assertThat(dot(knapsack.shares(), sizes)).isLessThan(capacity + 1e-9);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aWholePackingOfRealSizesIsTheBestOfAllSubsets(long seed) {
    Random random = new Random(seed * 31);
    double[] sizes = random.doubles(9, 0.1, 10).toArray();
    // Values that nearly follow the sizes leave the most items in doubt.
    double spread = seed % 2 == 0 ? 0.1 : 10;
    double[] values =
        Arrays.stream(sizes).map(size -> size + spread * random.nextDouble()).toArray();
    double capacity = random.nextDouble(0.05, 1.05) * Arrays.stream(sizes).sum();
    double best =
        IntStream.range(0, 1 << sizes.length)
            .mapToObj(
                subset ->
                    IntStream.range(0, sizes.length)
                        .mapToDouble(item -> subset >> item & 1)
                        .toArray())
            .filter(shares -> dot(shares, sizes) <= capacity)
            .mapToDouble(shares -> dot(shares, values))
            .max()
            .orElseThrow();
    Knapsack knapsack = new Knapsack(capacity, sizes.length);
    IntStream.range(0, sizes.length).forEach(item -> knapsack.add(values[item], sizes[item]));

    assertThat(knapsack.solve(true)).isBetween(best - 1e-12, best + 1e-9);
    assertThat(Arrays.stream(knapsack.shares())).allMatch(share -> share == 0 || share == 1);
    assertThat(dot(knapsack.shares(), values)).isCloseTo(best, within(1e-9));
    assertThat(dot(knapsack.shares(), sizes)).isLessThanOrEqualTo(capacity);
  }

  @Test
  void manyEqualItemsArePackedWhole() {
    Knapsack knapsack = new Knapsack(31, 30);
    IntStream.range(0, 30).forEach(item -> knapsack.add(6, 2));

    assertThat(knapsack.solve(true)).isBetween(90.0, 90 + 1e-9);
  }

  @Test
  void whereTooManyPackingsTieTheBoundIsThatOfSplitItems() {
    Knapsack knapsack = new Knapsack(201, 200);
    IntStream.range(0, 200).forEach(item -> knapsack.add(6, 2));

    assertThat(knapsack.solve(true)).isEqualTo(603);
  }

  @Test
  void firstFitPutsTheLargestItemInTheLargestBinFirst() {
    assertThat(FirstFit.decreasing(new double[] {2, 5, 4, 3}, new double[] {6, 8}).orElseThrow())
        .containsExactly(0, 1, 0, 1);
    // 3 + 2 + 2 twice would fit.
    assertThat(FirstFit.decreasing(new double[] {3, 3, 2, 2, 2, 2}, new double[] {7, 7})).isEmpty();
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(at -> first[at] * second[at]).sum();
  }
}
