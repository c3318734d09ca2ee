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
import org.varignon.fixture.Budgets;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Assignment;
import org.varignon.model.Costs;
import org.varignon.problem.SiteDomain;
import org.varignon.summary.Summary;

/** Where the radii start, the smooth dual that improves them, and the schedule of its rounds. */
class MultipliersTest {
  private static final PointInstance TWO = PointInstance.plane(0, 0, 4, 0).weighted(2, 3);

  private static ColumnPool pool(int sites, double[]... places) {
    return new ColumnPool(
        sites,
        new PricingRegion.Listed(DualFixtures.spots(places)),
        DualFixtures.spots(places),
        false);
  }

  /** The hinges are rounded over 0.5 to each side, and radii of 3 may grow to 4.25. */
  private static SmoothDual dual(ColumnPool... pools) {
    return dual(0, pools);
  }

  private static SmoothDual dual(double stiffness, ColumnPool... pools) {
    return new SmoothDual(
        new Multipliers(DualFixtures.cells(TWO), vector(3, 3)),
        vector(5, 5),
        vector(5, 5),
        List.of(pools),
        new RoundSettings(2, 0.1, 0.25, stiffness));
  }

  private static FirstMultipliers first(Summary summary, double... sites) {
    return FirstMultipliers.of(
        summary,
        DualFixtures.all(summary.size()),
        new DualTerms(
            DualFixtures.scenario(TWO.problem(Costs.defaults().withCircuity(3)), SiteDomain.FREE),
            0),
        Assignment.nearest(TWO.model(Costs.defaults()), sites));
  }

  @Test
  void radiiStartMidwayBetweenTwoSitesButGiveNoSiteMoreThanASiteIsWorth() {
    FirstMultipliers first =
        first(
            DualFixtures.summary(PointInstance.plane(-1, 0, 4, 0, 12, 0).weighted(2, 3, 1)),
            0,
            0,
            10,
            0);
    assertNear(first.cost(), 2 + 12 + 2);
    // One more site would save 12, and the demands are 5 and 1.
    assertNear(first.radii(), 1 + 12 / 5.0, 5, 7);
    assertNear(first.scales(), 4.8, 4.8, 24);
  }

  @Test
  void oneSitesRadiiReachEverywhereAndAWideCellCountsHalfItsVariance() {
    // One cell at (0, 0), of variance 32.
    FirstMultipliers first =
        first(DualFixtures.summary(PointInstance.plane(-4, -4, 4, 4)).atMost(1), 3, 0);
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
            first,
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
    double[] radii = dual.maximise(50, Budgets.NORMAL);
    assertThat(radii).containsExactly(vector(1, 4.25), within(1e-2));
    assertThat(dual.isHeldBack(radii)).isTrue();
    assertThat(dual.isHeldBack(vector(4.2, 4.2))).isFalse();
    assertThat(dual.maximise(1, Budgets.NORMAL)).containsExactly(3, 3);
    assertThat(dual.maximise(50, Budgets.LATE)).containsExactly(3, 3);
    // A stiffness of 16 over lengths of 3 + 5 balances a missing site after a step of a half.
    assertThat(dual(16, pool(2, vector(-1, 0, 0))).maximise(50, Budgets.NORMAL))
        .containsExactly(vector(2.5, 3.5), within(1e-2));
  }

  @Test
  void aCellOnTheRimOfADiscSlopesAwayFromItsCentre() {
    DualCells wide =
        DualFixtures.cells(
            false,
            vector(0, 3, 0, 1, 0, 0),
            vector(1, 1),
            vector(0.01, 0.01),
            vector(0.2, 0.2),
            new double[2]);
    SmoothDual dual =
        new SmoothDual(
            new Multipliers(wide, vector(3, 3)),
            vector(5, 5),
            vector(5, 5),
            List.of(pool(1, vector(0, 0, 0))),
            new RoundSettings(1, 0.01, 0.25, 0));
    assertNear(dual.slopes(vector(3, 3)), 0, 1 / 1.05, 0, 0, 0, 0);
    // At the start, the smooth gain is the proven one: 2 inside, and half a deviation on the rim.
    assertNear(dual.gains(vector(3, 3)), 2 + 0.05);
  }

  @Test
  void radiiThatAreLinearInThePlaceAreCarriedExactly() {
    DualCells coarse =
        DualFixtures.cells(PointInstance.plane(0, 0, 4, 0, 0, 4, 9, 9).weighted(1, 2, 3, 4))
            .withSlopes(vector(0.5, 0.25, 0, 0.5, 0.25, 0, 0.5, 0.25, 0, 0.5, 0.25, 0));
    Multipliers multipliers = new Multipliers(coarse, vector(1, 3, 2, 7.75));
    assertNear(multipliers.weightedSum(), 1 + 6 + 6 + 31);
    assertThat(multipliers.areFinite()).isTrue();
    assertThat(new Multipliers(coarse.withSlopes(vector(Double.NaN)), vector(1)).areFinite())
        .isFalse();
    Multipliers carried =
        multipliers.carriedTo(DualFixtures.cells(PointInstance.plane(2, 4, 4, 0, -8, 0)));
    assertNear(carried.radii(), 3, 3, 0);
    assertNear(carried.cells().slopes(), 0.5, 0.25, 0, 0.5, 0.25, 0, 0.5, 0.25, 0);
  }

  @Test
  void aClusterWithoutASiteSetsWhatASiteIsWorth() {
    // The mean cost is 5, but one more site would save all 10.
    assertNear(
        first(DualFixtures.summary(PointInstance.plane(0, 0, 10, 0, 90, 0)), 0, 0, 90, 0).scales(),
        10,
        10,
        20);
  }

  @Test
  void theStrideNarrowsAsItCoolsAndWidensWhileItHoldsRadiiBack() {
    BoundSchedule schedule = new BoundSchedule(10, 1, true, false, false);
    assertThat(schedule.round(1000, 0.03, 0, 0)).isEqualTo(new RoundSettings(3, 0.03, 0.25, 0));
    assertThat(schedule.round(1000, 0.004, 1, 2))
        .isEqualTo(new RoundSettings(0.4, 0.004, 0.25, 24));
    assertNear(schedule.round(1000, 0.004, 9, 0).stride(), 1);
    assertThat(BoundSchedule.isOvershoot(3.1, 0.01, 0.002)).isTrue();
    assertThat(BoundSchedule.isOvershoot(3, 0.01, 0.002)).isFalse();
    assertThat(BoundSchedule.isOvershoot(9, 0.01, 0)).isFalse();
  }

  @Test
  void levelsGrowEightfoldAndEachStartsColder() {
    BoundSchedule schedule = new BoundSchedule(10, 1, false, false, false);
    assertThat(schedule.levels(1199)).containsExactly(1199);
    assertThat(schedule.levels(24_000)).containsExactly(480, 3840, 24_000);
    assertNear(BoundSchedule.onFinerCells(0.01, 0.04, 0.01), 0.005);
    assertNear(BoundSchedule.onFinerCells(0.01, 0.04, 0), 0.003);
    assertNear(BoundSchedule.onFinerCells(0.01, 0, 0), 0.01);
  }

  @ParameterizedTest
  @CsvSource({"100, 1, false, 7.5e8", "100, 2, true, 2.4e9", "25, 1, false, 2.625e8"})
  void theBudgetGrowsWithSitesAndEffort(int k, double effort, boolean exact, double pairs) {
    assertNear(new BoundSchedule(k, effort, exact, false, false).budget(), pairs);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.01, 0, 0.0011",
    "1, 0.5, 0, 0.0033",
    "1, -1, 0, 1.1e-7",
    "1, 0.01, 0.01, 0.0039",
    "4, 0.01, 0.01, 0.00195"
  })
  void coolingEndsAtAShareOfTheGapOrOfTheBlur(
      double effort, double gap, double blur, double softness) {
    assertNear(new BoundSchedule(1, effort, false, false, false).coldest(gap, blur), softness);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.0014, 0.01, 0, true",
    "1, 0.0016, 0.01, 0, false",
    "8, 0.0009, 0.01, 0, false",
    "1, 0, 0.01, 2, false",
    "1, 1, 1e-6, 2, true"
  })
  void roundsGoOnWhileTheyCloseTheGapOrThePoolLags(
      double effort, double closed, double gap, double lag, boolean stalled) {
    assertThat(new BoundSchedule(1, effort, false, false, false).isStalled(closed, gap, lag, true))
        .isEqualTo(stalled);
    assertThat(new BoundSchedule(1, effort, false, false, false).isStalled(closed, gap, lag, false))
        .isEqualTo(closed != 0.0016);
  }

  @ParameterizedTest
  @CsvSource({
    "0.01, 0, 1, 200",
    "0.01, 0.001, 1, 100",
    "1e-6, 0, 1, 600",
    "1e-6, 0, 4e6, 60",
    "1e-6, 0, 1e9, 30"
  })
  void colderRoundsGetMoreEvaluationsWithinATenthOfTheBudget(
      double softness, double blur, double pairs, int evaluations) {
    assertThat(
            new BoundSchedule(100, 4, false, false, false).evaluations(softness, blur, pairs, 24e8))
        .isEqualTo(evaluations);
  }

  @Test
  void splitsGrowAsItCoolsAndAreFewerOnManyCells() {
    BoundSchedule schedule = new BoundSchedule(1, 2, false, false, false);
    assertThat(DoubleStream.of(0.03, 0.003).mapToInt(softness -> schedule.splits(softness, 0, 999)))
        .containsExactly(4, 13);
    assertThat(IntStream.of(0, 99, 999).map(peaks -> schedule.splits(0.003, 0.01, peaks)))
        .containsExactly(13, 3, 1);
    assertThat(IntStream.of(10, 5000, 100_000).map(schedule::lastSplits))
        .containsExactly(1000, 200, 60);
  }

  @ParameterizedTest
  @CsvSource({"1, 3, 0.6", "0.1, 0, 0.6", "8, 0, 0.7745966692415", "1, 3.1, 0.9"})
  void coolingIsSlowerWithEffortAndWaitsForALaggingPool(double effort, double lag, double factor) {
    assertNear(new BoundSchedule(1, effort, true, false, false).cooled(0.02, lag), 0.02 * factor);
  }

  @Test
  void workIsCountedInPairsAndTheLastToleranceFollowsTheGap() {
    assertThat(BoundSchedule.work(5, BoundSchedule.pairsPerEvaluation(40, 2))).isEqualTo(3500);
    BoundSchedule schedule = new BoundSchedule(2, 1, true, false, false);
    assertNear(new BoundSchedule(2, 4, true, false, false).lastTolerance(1000, 999), 0.01);
    assertNear(
        DoubleStream.of(0, 999, 1000)
            .map(estimate -> schedule.lastTolerance(1000, estimate))
            .toArray(),
        0.5,
        0.02,
        5e-6);
  }
}
