package org.varignon.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.GreatCircle;
import org.varignon.fixture.Observed;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;
import org.varignon.model.Costs;

/** What a cell records of its customers, whether it was measured or merged. */
class CellMomentsTest {
  private static Summary listed(PointInstance instance) {
    return Observed.of(instance).problem().summary();
  }

  /** All customers as one cell, by integer sums. */
  private static Summary measured(PointInstance instance) {
    int n = instance.points()[0].length;
    Blocks blocks = Observed.of(instance).problem().blocks();
    Totals totals = Totals.of(blocks, n);
    Bin bin =
        new Bin(
            0, instance.size(), instance.demand(), totals.maxWeight(), totals.low(), totals.high());
    BinFrame frame = BinFrame.of(bin);
    Moments moments = Moments.of(new BinGrid.Builder(), List.of(frame), 0);
    Summary summary = new Summary(n, 1, false);
    moments.bin(blocks.run(moments), 0, frame).orElseThrow().describe(summary, 0);
    return summary;
  }

  private static double mean(PointInstance instance, ToDoubleFunction<double[]> value) {
    return IntStream.range(0, instance.size())
            .mapToDouble(i -> instance.weights()[i] * value.applyAsDouble(instance.points()[i]))
            .sum()
        / instance.demand();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void oneCellHasTheWeightMeanAndCovarianceOfItsCustomers(int n) {
    PointInstance instance = PointInstance.random(n, 30, n);
    double[] centre =
        IntStream.range(0, n).mapToDouble(axis -> mean(instance, p -> p[axis])).toArray();
    double trace = mean(instance, p -> Math.pow(instance.distance(p, centre), 2));
    double[] covariance =
        IntStream.range(0, n * n)
            .mapToDouble(
                at ->
                    mean(
                        instance, p -> (p[at / n] - centre[at / n]) * (p[at % n] - centre[at % n])))
            .toArray();
    double farthest =
        Arrays.stream(instance.points())
            .mapToDouble(p -> instance.distance(p, centre))
            .max()
            .orElseThrow();
    for (Summary cell :
        List.of(
            measured(instance), listed(instance).atMost(1), listed(instance).atMost(5).atMost(1))) {
      assertNear(cell.weights(), instance.demand());
      assertNear(cell.centroids(), centre);
      assertThat(cell.covariances())
          .containsExactly(n > 3 ? vector(trace) : covariance, within(1e-10));
      assertThat(cell.variance(0)).isCloseTo(trace, within(1e-10));
      assertThat(cell.radii()[0]).isStrictlyBetween(farthest, 2 * farthest);
      assertThat(cell.errors()[0]).isBetween(1e-15, 1e-12);
      assertThat(cell.isExact()).isFalse();
    }
  }

  @Test
  void aMeasuredCellAllowsForWhatTheIntegersDropped() {
    Bin bin = new Bin(0, 5, 1, 1, vector(10, 20), vector(14, 22));
    Summary summary = new Summary(2, 2, false);
    // Five customers in 1,000 units of weight: each mean may be off by a hundredth of the size, 4.
    long[] sums = {1000, 250, 375, 250, 125, 0, 250};
    BinFrame frame = BinFrame.of(bin);
    new MeasuredBin(bin, frame, 0, sums).describe(summary, 1);
    // A frame that missed some of its customers tells only their box, and their coarse weight.
    BinFrame missed = new BinFrame(0, vector(11, 20), vector(14, 22), 4, 2 * bin.scale());
    new MeasuredBin(bin, missed, 3, sums).describe(summary, 0);
    assertThat(summary.weights()[0]).isEqualTo(0.75);
    assertNear(summary.centroids(), 12, 21, 11, 21.5);
    assertNear(summary.radii(), Math.sqrt(5), Math.hypot(3, 1.5));
    assertNear(summary.errors(), Math.sqrt(5), 2 * 0.01 * 4 * 2);
    double allowance = 16 * (8 * 2 * 0.01);
    assertNear(summary.covariances(), 5, 0, 0, 5, 3 + allowance, 0.5, 0.5, 1.75 + allowance);
    assertThat(summary.leastVariance(0)).isZero();
    assertThat(summary.leastVariance(1)).isZero();
  }

  @Test
  void theLeastVarianceIsJustBelowTheTrueOne() {
    Summary cross = listed(PointInstance.plane(-3, 0, 3, 0, 0, -1, 0, 1)).atMost(1);
    assertThat(cross.leastVariance(0)).isBetween(5 - 1e-6, 5.0);
  }

  @Test
  void mergingAllowsForEachPartsErrorAndALoneCellIsCopied() {
    Summary fine = new Summary(2, 3, false);
    System.arraycopy(vector(0, 0, 8, 0, 100, 0), 0, fine.centroids(), 0, 6);
    System.arraycopy(vector(3, 1, 1), 0, fine.weights(), 0, 3);
    Arrays.fill(fine.radii(), 1);
    Arrays.fill(fine.errors(), 0.5);
    Summary coarse = fine.atMost(2);
    assertNear(coarse.centroids(), 2, 0, 100, 0);
    assertNear(coarse.radii(), 7, 1);
    assertThat(coarse.radii()[1]).isEqualTo(1);
    assertThat(coarse.errors()[0]).isStrictlyBetween(0.5 + 1e-15 * 2 * 7, 0.5 + 1e-13);
    assertThat(coarse.errors()[1]).isEqualTo(0.5);
    // A part at length d whose centroid may be off by e adds e (2 d + e) to each variance.
    double allowance = 0.75 * 0.5 * (4 + 0.5) + 0.25 * 0.5 * (12 + 0.5);
    assertNear(coarse.covariances(), 12 + allowance, 0, 0, allowance, 0, 0, 0, 0);
  }

  @Test
  void theGroupWithTheMostWeightTimesSpreadIsCutFirstAtTheMeanOfItsWidestAxis() {
    PointInstance pairs = PointInstance.plane(5, 0, 5, 8, 5, 100, 5, 102);
    assertNear(listed(pairs.weighted(1, 1, 3, 3)).atMost(3).centroids(), 5, 0, 5, 8, 5, 101);
    assertNear(listed(pairs.weighted(1, 1, 5, 5)).atMost(3).centroids(), 5, 4, 5, 100, 5, 102);
    assertNear(
        listed(PointInstance.plane(0, 0, 0, 2, 2, 0, 2, 2)).atMost(2).centroids(), 0, 1, 2, 1);
    assertNear(listed(PointInstance.plane(0, 0, 2, 0, 4, 0)).atMost(2).centroids(), 0, 0, 3, 0);
  }

  @Test
  void cellsWithoutWeightMergeAtTheirPlainMean() {
    Summary summary = listed(PointInstance.plane(0, 0, 10, 0, 12, 0, 17, 0).weighted(1, 0, 0, 0));
    Summary coarse = summary.atMost(2);
    assertNear(coarse.centroids(), 0, 0, 14.5, 0);
    assertThat(coarse.weights()).containsExactly(1, 0);
    assertThat(coarse.covariances()).containsOnly(0);
  }

  @Test
  void customersAtOnePlaceAreOneCellAndCellsComeInKdOrder() {
    Summary summary = listed(PointInstance.plane(1, 50, 2, 0, 1, 50, 0, 60).weighted(1, 2, 3, 5));
    assertThat(summary.centroids()).containsExactly(2, 0, 1, 50, 0, 60);
    assertThat(summary.weights()).containsExactly(2, 4, 5);
    assertThat(summary.isExact()).isTrue();
    assertThat(summary.variance(1)).isZero();
  }

  @Test
  void theLastEightCoarserSummariesAreRemembered() {
    Summary summary = listed(PointInstance.random(1, 20, 2));
    assertThat(summary.atMost(20)).isSameAs(summary);
    List<Summary> first = IntStream.rangeClosed(1, 8).mapToObj(summary::atMost).toList();
    assertThat(first).extracting(Summary::size).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(summary.atMost(1)).isSameAs(first.get(0));
    summary.atMost(9);
    assertThat(summary.atMost(2)).isNotSameAs(first.get(1));
  }

  @Test
  void placesOnTheSphereAreRaisedToItsSurface() {
    Summary summary = listed(PointInstance.plane(0, 0, 0, 90).onSphere()).atMost(1);
    assertNear(summary.places(new GreatCircle(1)), Math.sqrt(0.5), Math.sqrt(0.5), 0);
    assertNear(summary.centroids(), 0.5, 0.5, 0);
  }

  @Test
  void theGridGivesAboutTheCellsAskedForAndLosesNoDemand() {
    PointInstance instance = PointInstance.random(1, 3000, 2);
    Blocks blocks = instance.blocks(instance.model(Costs.defaults()), 1);
    Summary summary = Summariser.gridded(blocks, Totals.of(blocks, 2, 400), 100, false);
    assertThat(summary.size()).isBetween(70, 150);
    assertNear(Arrays.stream(summary.weights()).sum(), instance.demand());
    assertThat(Arrays.stream(summary.radii()).max().orElseThrow()).isLessThan(1.5);
  }
}
