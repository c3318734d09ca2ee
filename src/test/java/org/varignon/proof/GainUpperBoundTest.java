package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.PointInstance;
import org.varignon.summary.Summary;

class GainUpperBoundTest {
  private static Gain.Node over(Square square, DualCells cells, double... values) {
    return DualFixtures.multipliers(cells, values)
        .over(square, DualFixtures.FREE, DualFixtures.all(values.length));
  }

  private static DualCells oneCell(
      boolean sphere, double[] point, double variance, double extent, double error) {
    return DualFixtures.cells(
        sphere, point, vector(2), vector(variance), vector(extent), vector(error));
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 1, 2, 3, 4, 5})
  void isNeverBelowTheGainAndIsTightToSecondOrder(int face) {
    PointInstance instance =
        face < 0
            ? PointInstance.random(1, 15, 2).map(p -> vector(p[0] / 3 - 2, p[1] / 3 - 2))
            : PointInstance.globe(face, 15);
    DualCells cells = DualFixtures.cells(instance);
    double[] values = new Random(face).doubles(15, 0.5, 3).toArray();
    for (double half : vector(0.5, 0.1, 1e-2, 1e-4)) {
      Gain.Node bound = over(Square.of(face, 0.3, -0.4, half), cells, values);
      double sampled =
          IntStream.range(0, 25)
              .mapToObj(
                  i ->
                      Square.of(
                          face, 0.3 + half * (i / 5 - 2) / 2, -0.4 + half * (i % 5 - 2) / 2, 0))
              .mapToDouble(point -> DualFixtures.gain(instance, values, point.centre()))
              .max()
              .orElseThrow();
      assertThat(bound.upper()).isBetween(sampled, sampled + 3 * instance.demand() * half * half);
    }
    Gain.Node small = over(Square.of(face, 0.3, -0.4, 0.01), cells, values);
    assertThat(small.value())
        .isCloseTo(DualFixtures.gain(instance, values, small.square().centre()), within(1e-10));
  }

  @Test
  void onlyCellsWhoseTangentPlaneGainsAtACornerAreKept() {
    // The third is within the corners' distance of gaining, but lies along an axis.
    DualCells cells =
        DualFixtures.cells(PointInstance.plane(-10, 0, 0, 10, 10, 0, 50, 50).weighted(3, 1, 4, 9));
    Gain.Node bound = over(Square.of(-1, 0, 0, 1), cells, 14, 9.5, 8.75, 1);
    assertThat(bound.cells()).containsExactly(0, 1);
    assertNear(bound.square().size(), Math.sqrt(2));
    assertNear(bound.value(), 3 * 4);
    assertNear(bound.upper(), 3 * 5 + 0.5);
    assertNear(bound.peakWidth(), (3 * 14 + 9.5 + 4 * 8.75) / 8);
    assertThat(over(Square.of(-1, 0, 0, 1), cells, 1, 1, 1, 1).peakWidth()).isZero();
  }

  @Test
  void roundingIsChargedToTheMarginAndToTheSum() {
    Gain.Node bound = over(Square.at(new double[3]), oneCell(false, vector(3, 4, 0), 0, 0, 0), 8);
    assertThat(bound.value() - 6).isCloseTo(2 * 1e-14 * (8 + 5), withinPercentage(1));
    assertThat(bound.upper() - bound.value())
        .isCloseTo(9 * Math.ulp(1.0) * 4 * 12, withinPercentage(1));
  }

  @Test
  void aWideCellGainsFromItsSpreadAndItsError() {
    DualCells cell = oneCell(false, vector(3, 4, 0), 1, 2, 0.25);
    Gain.Node bound = over(Square.of(-1, 0, 0, 0), cell, 3.75);
    assertNear(bound.upper(), 2 * 0.2);
    assertThat(bound.cells()).containsExactly(0);
    assertThat(over(Square.of(-1, 0, 0, 0), cell, 2.7).cells()).isEmpty();
  }

  @Test
  void onTheSphereSpreadAndErrorGrowWithTheArcsSlope() {
    // At 120 degrees the slope is 2, so the margin is 0 and the standard deviation 0.02.
    DualCells cell = oneCell(true, vector(-0.5, Math.sqrt(0.75), 0), 1e-4, 0.05, 0.01);
    assertThat(over(Square.of(0, 0, 0, 0), cell, 2 * Math.PI / 3 - 0.02).upper())
        .isCloseTo(2 * 0.01, within(1e-10));
    // A margin of -0.08 is within the extent only once that is doubled too.
    assertThat(over(Square.of(0, 0, 0, 0), cell, 2 * Math.PI / 3 - 0.1).upper())
        .isCloseTo(2 * 4e-4 * 0.02 / 0.0104, within(1e-10));
  }

  @Test
  void atAnAntipodeTheTangentIsTakenEarlierAndTheSpheresCurvatureIsAllowedFor() {
    Gain.Node bound =
        over(Square.of(0, 0, 0, 0.4 / Math.sqrt(2)), oneCell(true, vector(-1, 0, 0), 0, 0, 0), 10);
    // The size is 0.4, so the tangent is taken where the cosine of half the arc is 0.2.
    double distance = 2 * Math.acos(0.2) + 5 * (2 - 2 * Math.sqrt(1 - 0.04));
    assertNear(bound.value(), 2 * (10 - distance));
    assertNear(bound.upper(), 2 * (10 - distance + 5 * (1 + 0.4) * 0.4 * 0.4 / 2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-4, -3, -2, -1.5, -1, 0, 0.5, 1.2, 2.5, 3, 4})
  void aCellsMeanGainIsTheMostThatAnyTwoPointDistributionGives(double z) {
    double most = 0;
    for (int step = 0; step <= 2000; step++) {
      // Values of a and -2 / a have mean 0 and variance 2, and these are within 3.
      double a = 2 / 3.0 + step * (3 - 2 / 3.0) / 2000;
      double chance = 2 / (2 + a * a);
      most = Math.max(most, chance * Math.max(0, z + a) + (1 - chance) * Math.max(0, z - 2 / a));
    }
    assertThat(DualCells.gain(z, 2, 3)).isCloseTo(most, within(1e-6));
  }

  @Test
  void cellsTakeTheirFiguresFromTheSummaryWithTheErrorAddedToTheExtent() {
    Summary summary =
        DualFixtures.summary(PointInstance.plane(0, 0, 100, 1, 104, 1).weighted(5, 3, 1)).atMost(2);
    summary.errors()[1] = 0.5;
    DualCells cells = DualCells.of(summary, new int[] {1, 0}, false, DualFixtures.NO_COSTS);
    assertNear(cells.points(), 101, 1, 0, 0, 0, 0);
    assertNear(cells.weights(), 4, 5);
    assertNear(cells.extents(), 3.5, 0);
    assertThat(cells.errors()).containsExactly(0.5, 0);
    assertThat(cells.variances()).containsExactly(vector(3, 0), within(1e-8));
    assertThat(vector(cells.varianceAlong(0, 2, 0, 0), cells.varianceAlong(0, 0, 2, 0)))
        .containsExactly(vector(12, 0), within(1e-7));
    assertThat(DualCells.of(summary, new int[] {0}, true, DualFixtures.NO_COSTS).errors())
        .containsExactly(4e-15);
  }

  @Test
  void theFirstSquareCoversEveryCellsExtent() {
    DualCells cells =
        DualFixtures.cells(
            false,
            vector(2, 5, 0, 10, 7, 0),
            vector(1, 1),
            new double[2],
            vector(1, 3),
            new double[2]);
    assertThat(DualFixtures.covering(cells))
        .usingRecursiveFieldByFieldElementComparator()
        .containsExactly(Square.of(-1, 7, 7, 6));
    assertThat(DualFixtures.covering(oneCell(false, vector(2, 5, 0), 0, 1, 0)))
        .usingRecursiveFieldByFieldElementComparator()
        .containsExactly(Square.of(-1, 2, 5, 1));
    assertThat(Square.of(2, 7, 3, 4).quarters())
        .usingRecursiveFieldByFieldElementComparator()
        .containsExactlyInAnyOrder(
            Square.of(2, 5, 1, 2),
            Square.of(2, 9, 1, 2),
            Square.of(2, 5, 5, 2),
            Square.of(2, 9, 5, 2));
  }

  @Test
  void theCubesFacesLookAlongEveryAxis() {
    assertThat(DualFixtures.covering(oneCell(true, vector(1, 0, 0), 0, 0, 0)))
        .map(Square::centre)
        .containsExactly(
            vector(1, 0, 0),
            vector(0, 1, 0),
            vector(0, 0, 1),
            vector(-1, 0, 0),
            vector(0, -1, 0),
            vector(0, 0, -1));
    assertNear(Square.of(4, 2, -2, 1).centre(), -2 / 3.0, -1 / 3.0, 2 / 3.0);
  }

  @Test
  void squaresOverlapBySixtyFourUlpsAndAreNotSplitBelowFourTimesThat() {
    double side = 1 + 64 * Math.ulp(1.0);
    assertThat(Square.of(-1, 0, 0, 1).corners())
        .containsExactly(-side, -side, 0, side, -side, 0, -side, side, 0, side, side, 0);
    assertThat(Square.of(-1, 1, 8, 256 * Math.ulp(8.0)).isAtomic()).isTrue();
    assertThat(Square.of(-1, 1, 8, 257 * Math.ulp(8.0)).isAtomic()).isFalse();
    assertThat(Square.of(-1, 0, 0, 1e-20).isAtomic()).isFalse();
    assertThat(Square.of(0, 0, 0, 1e-20).isAtomic()).isTrue();
  }
}
