package org.varignon.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.gradientOf;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;
import static org.varignon.fixture.OnPlane.problemOf;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.Euclidean;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.fixture.PointInstance;
import org.varignon.problem.Problem;
import org.varignon.summary.Summary;

class SearchCellsTest {
  private static final CostModel DOUBLED =
      new CostModel(new Euclidean(2, 2), LinearTariff.INSTANCE);

  @Test
  void aMergedCellIsSpreadByTheVarianceAcrossItsLineOfSight() {
    Summary plane = problemOf(customersAt(-3, 3)).summary().atMost(1);
    SearchCells cells =
        SearchCells.of(plane, DOUBLED, SearchFixtures.BEYOND_THREE, Double.POSITIVE_INFINITY);
    assertThat(cells.spreads()[0]).isCloseTo(9 / 2.0, within(1e-6));
    assertThat(cells.radii()[0]).isCloseTo(6, within(1e-6));
    assertThat(cells.isPlain()).isFalse();
    assertThat(SearchCells.of(plane, DOUBLED, null, Double.POSITIVE_INFINITY).isPlain()).isTrue();

    Problem space = problemOf(PointInstance.of(vector(-3, 0, 0), vector(3, 0, 0)));
    assertThat(
            SearchCells.of(space.summary().atMost(1), space.model(), null, Double.POSITIVE_INFINITY)
                .spreads()[0])
        .isCloseTo(9 * 2 / 3.0, within(1e-6));
  }

  @Test
  void theSumsHoldTheCostWithItsPenaltyAndItsGradient() {
    SearchCells cells =
        new SearchCells(
                DOUBLED,
                vector(7, 7, 2, 4),
                vector(1, 3),
                vector(0, 5),
                vector(0, 1),
                SearchFixtures.BEYOND_THREE,
                Double.POSITIVE_INFINITY)
            .subset(new int[] {1});
    double[] site = {0, 0};
    WeiszfeldSums sums = new WeiszfeldSums(2);
    cells.add(0, site, 0, cells.reducedDistance(0, site, 0), sums);
    // The distance is 2 * sqrt(20 + 5), and its excess 10 + 1 - 3.
    assertNear(cells.cost(0, 20), 3 * 10 + 3 * 64);
    assertNear(sums.cost, 3 * 10 + 3 * 64);
    assertNear(sums.denominator, 4 * (3 / 10.0 + 6 + 48 / 10.0));
    assertThat(sums.negativeGradient)
        .containsExactly(
            gradientOf(at -> -cells.cost(0, cells.reducedDistance(0, at, 0)), site), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 0, 0", "5, 0, 2, 0", "5, 16, 18, 2.5"})
  void aShareOfThePenaltyCurvesTheCostOnlyIfItIsPositiveAndAwayFromTheSite(
      double radius, double reduced, double cost, double denominator) {
    WeiszfeldSums sums = new WeiszfeldSums(2);
    SearchFixtures.BEYOND_THREE.add(
        PLANE, onAxis(Math.sqrt(reduced)), 0, 2, radius, 0.25, onAxis(0), 0, reduced, sums);
    assertNear(sums.cost, cost);
    assertNear(sums.denominator, denominator);
  }
}
