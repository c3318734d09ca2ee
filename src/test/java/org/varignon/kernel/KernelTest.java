package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.cost.WeiszfeldSums;

/** Each loop of both kernels, on a run that starts and ends off any multiple of a vector. */
class KernelTest {
  private static final int START = 3;
  private static final int END = 22;
  private static final double UNTOUCHED = -7;

  static Stream<Kernel> kernels() {
    return Stream.of(new ScalarKernel(), new VectorKernel());
  }

  /** An array that has these values within the run. */
  private static double[] run(IntToDoubleFunction value) {
    double[] values = new double[END + 2];
    Arrays.setAll(values, i -> i >= START && i < END ? value.applyAsDouble(i) : UNTOUCHED);
    return values;
  }

  private static Kernel.Lengths blankLengths() {
    return new Kernel.Lengths(run(i -> 9), run(i -> 9), run(i -> 9));
  }

  private static void assertClose(double[] actual, double[] expected) {
    assertThat(actual).containsExactly(expected, within(1e-13));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void reducedDistancesAreSquaredOffsetsInAnyDimension(Kernel kernel) {
    for (int dimension = 1; dimension <= 4; dimension++) {
      int axes = dimension;
      double[][] columns = new double[axes][];
      Arrays.fill(columns, Packed.upTo(40));
      double[] out = run(i -> 9);
      // Site 1 has the coordinates axes, axes + 1 and so on.
      kernel.reducedDistances(columns, 5, Packed.upTo(2 * axes), 1, out, START, END);
      assertClose(
          out, run(i -> IntStream.range(axes, 2 * axes).map(s -> (i + 5 - s) * (i + 5 - s)).sum()));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void onlyAStrictlyNearerSiteTakesACustomer(Kernel kernel) {
    double[] best = run(i -> 1);
    double[] owners = run(i -> 4);
    double[] reduced = new double[END + 2];
    Arrays.setAll(reduced, i -> i < START || i >= END ? -99 : i % 3);
    kernel.keepNearer(reduced, 6, best, owners, START, END);
    assertClose(best, run(i -> i % 3 == 0 ? 0 : 1));
    assertClose(owners, run(i -> i % 3 == 0 ? 6 : 4));

    double[] shares = run(i -> 9);
    kernel.select(owners, 6, shares, START, END);
    assertClose(shares, run(i -> i % 3 == 0 ? 1 : 0));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void lengthsAreRootsAndTheInverseOfZeroIsZero(Kernel kernel) {
    Kernel.Lengths out = blankLengths();
    kernel.lengths(run(i -> i % 4 * (i % 4)), out, START, END);
    assertClose(out.length(), run(i -> i % 4));
    assertClose(out.inverse(), run(i -> i % 4 == 0 ? 0 : 1.0 / (i % 4)));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void arcsMatchTrigonometry(Kernel kernel) {
    // The longest of the second run is just short enough for the short series.
    for (double step : new double[] {0.45, 0.0295}) {
      double[] arcs = run(i -> i % 7 * step);
      Kernel.Lengths out = blankLengths();
      kernel.arcs(run(i -> Math.pow(2 * Math.sin(arcs[i] / 2), 2)), out, START, END);
      assertClose(out.length(), arcs);
      assertClose(out.inverse(), run(i -> arcs[i] == 0 ? 0 : 1 / arcs[i]));
      assertClose(out.inverseNorm(), run(i -> arcs[i] == 0 ? 0 : 1 / Math.sin(arcs[i])));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void sharesArePowersOfRatiosDownToTheCutoff(Kernel kernel) {
    // The ratios are 1, 31/32, 30/32, which is the cutoff, and 29/32.
    double[] nearest = run(i -> 32 - i % 4);
    Kernel.Lengths lengths = new Kernel.Lengths(run(i -> 32), run(i -> 1 / 32.0), run(i -> 0));
    for (int halves : new int[] {1, 2, 3, 6, 15, 16, 37, 255}) {
      double[] expected = run(i -> i % 4 == 3 ? 0 : Math.pow(nearest[i] / 32, halves / 2.0));
      double[] shares = run(i -> 9);
      double[] totals = run(i -> 2);
      kernel.shares(nearest, lengths, halves, 30 / 32.0, shares, totals, START, END);
      assertClose(shares, expected);
      assertClose(totals, run(i -> 2 + expected[i]));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void weighingAddsEachTermAndLeavesTheGradientsFactors(Kernel kernel) {
    // Of the 19 customers, 9 are at the site and 10 are 4 away. Each weighs 6 times a half.
    Kernel.Lengths lengths =
        new Kernel.Lengths(run(i -> i % 2 * 4), run(i -> i % 2 * 0.25), run(i -> i % 2 * 5));
    double[] shares = run(i -> 0.5);
    WeiszfeldSums sums = new WeiszfeldSums(1);
    sums.cost = 1000;
    kernel.weigh(run(i -> 6), shares, lengths, sums, START, END);
    assertThat(new double[] {sums.cost, sums.demand, sums.coincidentWeight, sums.denominator})
        .containsExactly(1120, 57, 27, 7.5);
    assertClose(shares, run(i -> i % 2 * 15));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void offsetsAreSummedFromTheOrigin(Kernel kernel) {
    // The offsets run from 1 to 19.
    assertThat(kernel.offsetSum(Packed.upTo(40), 5, 7, run(i -> 2), START, END)).isEqualTo(380);
  }

  @ParameterizedTest
  @CsvSource({"255, 1000, false", "256, 127, false", "256, 128, true"})
  void onlyEnoughWorkGetsTheVectorKernel(int customers, int sites, boolean vectors) {
    Block block = Packed.block(Packed.line(0, new double[customers]), Packed.LINE);
    assertThat(Kernels.of(block, sites))
        .isInstanceOf(vectors ? VectorKernel.class : ScalarKernel.class);
  }
}
