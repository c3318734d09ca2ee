package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.gradientOf;
import static org.varignon.fixture.Numerics.vector;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.problem.Instance;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.summary.Summary;

/** Where the multipliers start, and the smooth dual that improves them. */
class MultipliersTest {
  private static final PointInstance TWO = PointInstance.plane(0, 0, 4, 0).weighted(2, 3);

  private static ColumnPool pool(int sites, double[]... places) {
    return new ColumnPool(
        DualFixtures.listed(sites, DualFixtures.spots(places)), DualFixtures.spots(places), false);
  }

  /** The hinges are rounded over 0.5 to each side, and multipliers of 3 may grow to 4.25. */
  private static SmoothDual dual(ColumnPool... pools) {
    return dual(0, pools);
  }

  private static SmoothDual dual(double stiffness, ColumnPool... pools) {
    return new SmoothDual(
        DualFixtures.multipliers(DualFixtures.cells(TWO), vector(3, 3)),
        vector(5, 5),
        vector(5, 5),
        List.of(pools),
        new BoundSchedule.Round(2, 0.1, 0.25, stiffness),
        Budgets.NORMAL);
  }

  private static FirstMultipliers first(Summary summary, double... sites) {
    Problem problem = TWO.problem(Costs.defaults().withCircuity(3));
    Instance instance = DualFixtures.scenario(problem, SiteDomain.FREE);
    return FirstMultipliers.of(
        summary, DualTerms.of(instance, DualFixtures.planAt(problem, sites)), Budgets.NORMAL);
  }

  private static double[] gains(SmoothDual dual, int pools, double... point) {
    dual.negated(point, new double[point.length]);
    return IntStream.range(0, pools)
        .mapToObj(dual::columns)
        .flatMap(List::stream)
        .mapToDouble(column -> column.gain)
        .toArray();
  }

  @Test
  void multipliersStartMidwayBetweenTwoSitesButGiveNoSiteMoreThanASiteIsWorth() {
    FirstMultipliers first =
        first(
            DualFixtures.summary(PointInstance.plane(-1, 0, 4, 0, 12, 0).weighted(2, 3, 1)),
            0,
            0,
            10,
            0);
    assertNear(first.cost(), 2 + 12 + 2);
    // One more site would save 12, and the demands are 5 and 1.
    assertNear(first.values(), 1 + 12 / 5.0, 5, 7);
    assertNear(first.lengths(), 4.8, 4.8, 24);
  }

  @Test
  void oneSitesMultipliersReachEverywhereAndAWideCellCountsHalfItsVariance() {
    // One cell at (0, 0), of variance 32.
    FirstMultipliers first =
        first(DualFixtures.summary(PointInstance.plane(-4, -4, 4, 4)).atMost(1), 3, 0);
    assertNear(first.cost(), 2 * 5);
    assertNear(first.values(), 5 + 2 * (5 + Math.sqrt(32)));
  }

  @Test
  void theSmoothGainIsTheHingeWithAParabolaAtItsCorner() {
    SmoothDual dual = dual(pool(1, vector(0, 0, 0), vector(1, 0, 0)), pool(1, vector(7.25, 0, 0)));
    assertThat(dual.entries()).isEqualTo(5);
    // Hinges are kept as floats.
    assertThat(gains(dual, 2, 3, 3))
        .containsExactly(vector(2 * 3, 2 * 2 + 3 * 0.125, 3 * 0.03125), within(1e-5));
  }

  @Test
  void theValueIsASoftmaxForEachSiteLessTheWeightedMultipliersPlusAPenalty() {
    SmoothDual dual = dual(pool(2, vector(0, 0, 0), vector(-1, 0, 0)), pool(1, vector(5, 0, 0)));
    double softmax = 2 * Math.log(Math.exp(10.5 / 2) + Math.exp(8.5 / 2));
    assertThat(dual.negated(vector(5.25, 2), new double[2]))
        .isCloseTo(2 * softmax + 3 - (10.5 + 6) + 2 * 10 / 2.0, within(1e-5));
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
            gradientOf(values -> dual.negated(values, new double[2]), vector(first, second)),
            within(1e-6));
  }

  @Test
  void maximisingKeepsToItsEvaluationsAndTheTrustRegion() {
    // Two sites are at 1 from the first cell, and none reaches the second.
    SmoothDual dual = dual(pool(2, vector(-1, 0, 0)));
    assertThat(dual.maximise(50).values()).containsExactly(vector(1, 4.25), within(1e-2));
    assertThat(dual.maximise(1).values()).containsExactly(3, 3);
    // A stiffness of 16 over lengths of 3 + 5 balances a missing site after a step of a half.
    assertThat(dual(16, pool(2, vector(-1, 0, 0))).maximise(50).values())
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
            DualFixtures.multipliers(wide, vector(3, 3)),
            vector(5, 5),
            vector(5, 5),
            List.of(pool(1, vector(0, 0, 0))),
            new BoundSchedule.Round(1, 0.01, 0.25, 0),
            Budgets.NORMAL);
    assertThat(dual.slopes(dual.maximise(1)))
        .containsExactly(vector(0, 1, 0, 0, 0, 0), within(0.1));
    // At the start, the smooth gain is the proven one: 2 inside, and half a deviation on the rim.
    assertNear(gains(dual, 1, 3, 3), 2 + 0.05);
  }

  @Test
  void multipliersThatAreLinearInThePlaceAreCarriedExactly() {
    DualCells coarse =
        DualFixtures.cells(PointInstance.plane(0, 0, 4, 0, 0, 4, 9, 9).weighted(1, 2, 3, 4));
    Multipliers multipliers =
        DualFixtures.sloped(
            coarse,
            vector(1, 3, 2, 7.75),
            vector(0.5, 0.25, 0, 0.5, 0.25, 0, 0.5, 0.25, 0, 0.5, 0.25, 0));
    assertNear(multipliers.offered(2), 1 + 6 + 6 + 31);
    assertThat(multipliers.areFinite()).isTrue();
    assertThat(DualFixtures.sloped(coarse, vector(1), vector(Double.NaN)).areFinite()).isFalse();
    Multipliers carried =
        multipliers.carriedTo(
            DualFixtures.cells(PointInstance.plane(2, 4, 4, 0, -8, 0)), Budgets.NORMAL);
    assertNear(carried.values(), 3, 3, 0);
    assertNear(carried.slopes(), 0.5, 0.25, 0, 0.5, 0.25, 0, 0.5, 0.25, 0);
  }

  @Test
  void aClusterWithoutASiteSetsWhatASiteIsWorth() {
    // The mean cost is 5, but one more site would save all 10.
    assertNear(
        first(DualFixtures.summary(PointInstance.plane(0, 0, 10, 0, 90, 0)), 0, 0, 90, 0).lengths(),
        10,
        10,
        20);
  }
}
