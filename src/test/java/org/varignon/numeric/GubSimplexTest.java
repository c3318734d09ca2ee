package org.varignon.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A solution that meets the limits, and prices that prove its cost to be the least, certify each
 * other.
 */
class GubSimplexTest {
  private static final double PENALTY = 1e6;

  /**
   * A program as a dense matrix. Its sets have the same number of columns, and a few free ones
   * follow.
   */
  private record Drawn(
      double[] limits, double[] sizes, int width, double[] costs, double[][] entries) {
    /** With whole numbers, many costs and ratios tie. */
    static Drawn of(long seed, int rows, int sets, boolean whole) {
      SplittableRandom random = new SplittableRandom(seed);
      DoubleUnaryOperator rounded = value -> whole ? Math.floor(value) : value;
      int width = random.nextInt(2, 5);
      int columns = sets * width + random.nextInt(4);
      double[][] entries = new double[rows][];
      Arrays.setAll(
          entries,
          row ->
              random
                  .doubles(columns, -1, 3)
                  .map(value -> random.nextInt(3) == 0 ? value : 0)
                  .map(rounded)
                  .toArray());
      return new Drawn(
          random.doubles(rows, -0.1 * sets, 0.6 * sets).map(rounded).toArray(),
          random.doubles(sets, 1, 3).map(rounded).toArray(),
          width,
          random.doubles(columns, 0, 6).map(rounded).toArray(),
          entries);
    }

    GubSimplex from(double[] prices) {
      LinearProgram program = new LinearProgram(limits, sizes.length, costs.length);
      for (int column = 0; column < costs.length; column++) {
        if (column >= sizes.length * width) {
          program.endSets();
        } else if (column % width == 0) {
          program.addSet(sizes[column / width]);
        }
        program.addColumn(costs[column]);
        for (int row = 0; row < limits.length; row++) {
          program.addEntry(row, entries[row][column]);
        }
      }
      return new GubSimplex(program, prices);
    }

    /** The Lagrangian bound at some prices, which must leave no free column a gain. */
    double dual(double[] prices) {
      double[] charges =
          DoubleArrays.tabulate(
              costs.length,
              column ->
                  costs[column]
                      + DoubleArrays.sum(limits.length, row -> prices[row] * entries[row][column]));
      assertThat(Arrays.stream(charges).skip((long) sizes.length * width))
          .allMatch(charge -> charge > -1e-5);
      return DoubleArrays.sum(
              sizes.length,
              set ->
                  sizes[set]
                      * Arrays.stream(charges, set * width, (set + 1) * width).min().orElseThrow())
          - dot(prices, limits);
    }
  }

  private static double dot(double[] one, double[] other) {
    return DoubleArrays.sum(one.length, at -> one[at] * other[at]);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itFindsTheOptimumFromAnyPricesOrShowsThatThereIsNone(boolean whole) {
    int impossible = 0;
    for (int seed = 0; seed < 300; seed++) {
      Drawn drawn = Drawn.of(seed, 1 + seed % 6, 2 + seed % 7, whole);
      GubSimplex simplex =
          drawn.from(
              new SplittableRandom(seed)
                  .doubles(drawn.limits.length, 0, seed % 2 * 5 + 1e-9)
                  .toArray());
      simplex.solve(0.05, PENALTY);
      double[] solution = simplex.solution();
      double excess =
          DoubleArrays.sum(
              drawn.limits.length,
              row -> Math.max(0, dot(drawn.entries[row], solution) - drawn.limits[row]));
      assertThat(simplex.excess()).as("seed %d", seed).isCloseTo(excess, within(1e-9));
      assertThat(
              DoubleArrays.tabulate(
                  drawn.sizes.length,
                  set -> Arrays.stream(solution, set * drawn.width, (set + 1) * drawn.width).sum()))
          .containsExactly(drawn.sizes, within(1e-9));
      assertThat(dot(solution, drawn.costs) + PENALTY * simplex.excess())
          .as("seed %d", seed)
          .isCloseTo(drawn.dual(simplex.prices()), within(1e-7 + 1e-4 * excess));
      impossible += simplex.excess() > 0 ? 1 : 0;
    }
    assertThat(impossible).isBetween(10, 200);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLargeSolutionMeetsItsLimitsAndCostsWhatItsPricesProve(boolean whole) {
    Drawn drawn = Drawn.of(1, 25, 3000, whole);
    Arrays.setAll(drawn.limits, row -> (whole ? 0.22 : 0.56) * 3000);
    GubSimplex simplex = drawn.from(new double[25]);
    simplex.solve(1, PENALTY);
    double[] solution = simplex.solution();
    assertThat(Arrays.stream(simplex.prices()).filter(price -> price > 0)).hasSizeGreaterThan(15);
    for (int row = 0; row < 25; row++) {
      assertThat(dot(drawn.entries[row], solution))
          .isLessThanOrEqualTo(drawn.limits[row] * (1 + 1e-13));
    }
    assertThat(dot(solution, drawn.costs))
        .isCloseTo(drawn.dual(simplex.prices()), withinPercentage(1e-7));
    assertThat(Arrays.stream(solution).filter(value -> value > 0).count())
        .isLessThanOrEqualTo(3000 + 25);
  }

  @Test
  void aBoxHoldsThePricesBackAndSaysSo() {
    // The row halves the cheap column, at a price of the difference in cost.
    Drawn drawn =
        new Drawn(
            new double[] {1}, new double[] {2}, 2, new double[] {1, 4}, new double[][] {{1, 0}});
    GubSimplex simplex = drawn.from(new double[1]);
    simplex.solveWithin(2, PENALTY);
    assertThat(simplex.isBoxed(PENALTY)).isTrue();
    assertThat(simplex.prices()).containsExactly(2);
    simplex.solveWithin(2, PENALTY);
    assertThat(simplex.isBoxed(PENALTY)).isFalse();
    assertThat(simplex.prices()).containsExactly(3);
    assertThat(simplex.solution()).containsExactly(1, 1);
  }
}
