package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.gradientOf;
import static org.varignon.fixture.Numerics.vector;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.Instance;
import org.varignon.model.Costs;
import org.varignon.summary.Summary;

/** Where the radii start, the smooth dual that improves them, and the schedule of its rounds. */
class MultipliersTest {
  private static final Instance TWO = Instance.plane(0, 0, 4, 0).weighted(2, 3);

  private static ColumnPool pool(int sites, double[]... places) {
    return new ColumnPool(sites, new PricingRegion.Listed(List.of(places)), List.of(places));
  }

  /** The hinges are rounded over 0.5 to each side, and radii of 3 may grow to 4.25. */
  private static SmoothDual dual(ColumnPool... pools) {
    return new SmoothDual(
        DualFixtures.cells(TWO), vector(3, 3), vector(5, 5), List.of(pools), 2, 0.1);
  }

  private static FirstMultipliers first(Summary summary, double... sites) {
    return FirstMultipliers.of(
        summary,
        DualFixtures.all(summary.size()),
        TWO.model(Costs.defaults().withCircuity(3)),
        sites);
  }

  @Test
  void radiiStartMidwayBetweenTwoSitesButGiveNoSiteMoreThanTheMeanCost() {
    FirstMultipliers first =
        first(
            DualFixtures.summary(Instance.plane(-1, 0, 4, 0, 12, 0).weighted(2, 3, 1)),
            0,
            0,
            10,
            0);
    assertNear(first.cost(), 2 + 12 + 2);
    // A site's mean cost is 8, and the demands are 5 and 1.
    assertNear(first.radii(), 1 + 8 / 5.0, 5, 7);
    assertNear(first.scales(), 3.2, 3.2, 16);
  }

  @Test
  void oneSitesRadiiReachEverywhereAndAWideCellCountsHalfItsVariance() {
    // One cell at (0, 0), of variance 32.
    FirstMultipliers first =
        first(DualFixtures.summary(Instance.plane(-4, -4, 4, 4)).atMost(1), 3, 0);
    assertNear(first.cost(), 2 * 5);
    assertNear(first.radii(), 5 + 2 * (5 + Math.sqrt(32)));
  }

  @Test
  void theSmoothGainIsTheHingeWithAParabolaAtItsCorner() {
    SmoothDual dual = dual(pool(1, vector(0, 0, 0), vector(1, 0, 0)), pool(1, vector(7.25, 0, 0)));
    assertThat(dual.entries()).isEqualTo(5);
    assertNear(dual.gains(vector(3, 3)), 2 * 3, 2 * 2 + 3 * 0.125, 3 * 0.03125);
  }

  @Test
  void theValueIsASoftmaxForEachSiteLessTheWeightedRadiiPlusAPenalty() {
    SmoothDual dual = dual(pool(2, vector(0, 0, 0), vector(-1, 0, 0)), pool(1, vector(5, 0, 0)));
    double softmax = 2 * Math.log(Math.exp(10.5 / 2) + Math.exp(8.5 / 2));
    assertNear(
        dual.negated(vector(5.25, 2), new double[2]), 2 * softmax + 3 - (10.5 + 6) + 2 * 10 / 2.0);
  }

  @ParameterizedTest
  @CsvSource({"3, 3", "1.2, 2.8", "4.9, 0.7", "2.1, 4.6"})
  void theGradientMatchesFiniteDifferences(double first, double second) {
    SmoothDual dual =
        dual(
            pool(
                2,
                vector(0, 0, 0),
                vector(1, 0, 0),
                vector(2, 1, 0),
                vector(3, 0, 0),
                vector(4, 1, 0)),
            pool(1, vector(5, 0, 0), vector(-1, 0, 0)));
    double[] gradient = new double[2];
    dual.negated(vector(first, second), gradient);
    assertThat(gradient)
        .containsExactly(
            gradientOf(radii -> dual.negated(radii, new double[2]), vector(first, second)),
            within(1e-6));
  }

  @Test
  void maximisingKeepsToItsEvaluationsItsDeadlineAndTheTrustRegion() {
    // Two sites are at 1 from the first cell, and none reaches the second.
    SmoothDual dual = dual(pool(2, vector(-1, 0, 0)));
    assertThat(dual.maximise(vector(3, 3), 50, Long.MAX_VALUE))
        .containsExactly(vector(1, 4.25), within(1e-2));
    assertThat(dual.maximise(vector(3, 3), 1, Long.MAX_VALUE)).containsExactly(3, 3);
    assertThat(dual.maximise(vector(3, 3), 50, 0)).containsExactly(3, 3);
    // The first step is a hundredth of the scale for each site too many or too few.
    assertNear(dual.maximise(vector(1.25, 3), 2, Long.MAX_VALUE), 1.25, 3);
    assertNear(dual.maximise(vector(1.25, 4.25), 2, Long.MAX_VALUE), 1.25 - 0.025, 4.25);
  }

  @Test
  void theTrustRegionAndTheHingeNarrowAsItCools() {
    assertNear(SmoothDual.limit(8, 4, 0.03), 10);
    assertNear(SmoothDual.limit(2, 4, 0.004), 2.5);
    assertNear(SmoothDual.width(3, 9, 40, 0.1), 5);
    assertNear(SmoothDual.width(30, 25, 50, 0.1), 13);
  }

  @ParameterizedTest
  @CsvSource({
    "100, 1, false, 6e8",
    "400, 2, false, 24e8",
    "1, 1, true, 1.5e8",
    "25, 1, false, 2.1e8"
  })
  void theBudgetGrowsWithSitesAndEffort(int k, double effort, boolean exact, double pairs) {
    assertNear(new BoundSchedule(k, effort, exact).budget(), pairs);
  }

  @ParameterizedTest
  @CsvSource({
    "true, 0.01, 0.001",
    "false, 0.01, 0.0025",
    "false, 0.5, 0.0075",
    "false, -1, 2.5e-7"
  })
  void coolingEndsAtAShareOfTheGap(boolean exact, double gap, double softness) {
    BoundSchedule schedule = new BoundSchedule(1, 1, exact);
    assertThat(schedule.isCold(softness, gap)).isTrue();
    assertThat(schedule.isCold(1.01 * softness, gap)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0.01, 1, 200", "1e-6, 1, 600", "1e-6, 4e6, 60", "1e-6, 1e9, 20"})
  void colderRoundsGetMoreEvaluationsWithinATenthOfTheBudget(
      double softness, double pairs, int evaluations) {
    assertThat(new BoundSchedule(100, 4, false).evaluations(softness, pairs))
        .isEqualTo(evaluations);
  }

  @Test
  void splitsGrowAsItCoolsAndAreFewerOnManyCells() {
    BoundSchedule schedule = new BoundSchedule(1, 2, false);
    assertThat(DoubleStream.of(0.03, 0.003).mapToInt(schedule::splits)).containsExactly(4, 13);
    assertThat(IntStream.of(10, 5000, 100_000).map(schedule::lastSplits))
        .containsExactly(1000, 200, 60);
  }

  @ParameterizedTest
  @CsvSource({"1, 3, 0.6", "0.1, 0, 0.6", "8, 0, 0.7745966692415", "1, 3.1, 0.9"})
  void coolingIsSlowerWithEffortAndWaitsForALaggingPool(double effort, double lag, double factor) {
    assertNear(new BoundSchedule(1, effort, true).cooled(0.02, lag), 0.02 * factor);
  }

  @Test
  void workIsCountedInPairsAndTheLastToleranceFollowsTheGap() {
    assertThat(BoundSchedule.work(5, BoundSchedule.pairsPerEvaluation(40, 2))).isEqualTo(2500);
    assertThat(BoundSchedule.isClimbing(52, 50, 100)).isFalse();
    assertThat(BoundSchedule.isClimbing(52.1, 50, 100)).isTrue();
    BoundSchedule schedule = new BoundSchedule(2, 1, true);
    assertNear(
        DoubleStream.of(0, 999, 1000)
            .map(estimate -> schedule.lastTolerance(1000, estimate))
            .toArray(),
        0.5,
        0.025,
        5e-6);
  }
}
