package org.varignon.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LbfgsTest {
  private static Lbfgs minimise(
      ToDoubleFunction<double[]> function,
      UnaryOperator<double[]> gradient,
      double[] start,
      int evaluations) {
    Lbfgs minimiser = new Lbfgs(start, 8);
    for (int i = 0; i < evaluations && !minimiser.isDone(0); i++) {
      double[] x = minimiser.trial();
      minimiser.report(function.applyAsDouble(x), gradient.apply(x), double[]::clone);
    }
    return minimiser;
  }

  /** At 0 with value 10 and derivative -2. The direction is 2, and the slope along it is -4. */
  private static Lbfgs onALine() {
    Lbfgs minimiser = new Lbfgs(vector(0), 8);
    report(minimiser, 10, -2);
    return minimiser;
  }

  private static double report(Lbfgs minimiser, double value, double derivative) {
    minimiser.report(value, vector(derivative), vector(1));
    return minimiser.trial()[0];
  }

  @Test
  void theFirstStepIsTheScaledNegativeGradientAndPromisesItsSlope() {
    Lbfgs minimiser = new Lbfgs(vector(1, 2, 3), 8);
    assertThat(minimiser.isDone(1e300)).isFalse();
    minimiser.report(7, vector(2, -4, 6), vector(0.5, 0.25, 2));
    assertThat(minimiser.trial()).containsExactly(0, 3, -9);
    assertThat(minimiser.point()).containsExactly(1, 2, 3);
    assertThat(minimiser.value()).isEqualTo(7);
    assertThat(minimiser.isDone(2 + 4 + 72)).isTrue();
    assertThat(minimiser.isDone(77.9)).isFalse();
  }

  @Test
  void findsTheBottomOfAnIllConditionedQuadratic() {
    Lbfgs minimiser =
        minimise(
            x -> Math.pow(x[0] - 1, 2) + 100 * Math.pow(x[1] - 2, 2) + 1e4 * Math.pow(x[2] - 3, 2),
            x -> vector(2 * (x[0] - 1), 200 * (x[1] - 2), 2e4 * (x[2] - 3)),
            new double[3],
            40);
    assertThat(minimiser.point()).containsExactly(vector(1, 2, 3), within(1e-8));
  }

  @Test
  void followsRosenbrocksValley() {
    Lbfgs minimiser =
        minimise(
            x -> 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2),
            x ->
                vector(
                    -400 * x[0] * (x[1] - x[0] * x[0]) - 2 * (1 - x[0]),
                    200 * (x[1] - x[0] * x[0])),
            vector(-1.2, 1),
            70);
    assertThat(minimiser.point()).containsExactly(vector(1, 1), within(1e-8));
  }

  @Test
  void closesInOnACorner() {
    Lbfgs minimiser =
        minimise(
            x -> 3 * Math.abs(x[0] - 1) + Math.pow(x[1] - 2, 2),
            x -> vector(3 * Math.signum(x[0] - 1), 2 * (x[1] - 2)),
            vector(5.3, -1),
            300);
    assertThat(minimiser.value()).isLessThan(1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "14, 0.5", // the parabola through the two values has its bottom a quarter of the way
    "1000, 0.2", // never less than a tenth
    "9.9999, 1", // never more than half; this saving is below Armijo's 4e-4
    "NaN, 1",
    "Infinity, 1"
  })
  void aStepThatSavesTooLittleIsCutToTheBottomOfAParabola(double value, double next) {
    Lbfgs minimiser = onALine();
    assertNear(report(minimiser, value, 1), next);
    assertThat(minimiser.point()).containsExactly(0);
  }

  @Test
  void theParabolaAndArmijosRuleScaleWithTheShortenedStep() {
    Lbfgs again = onALine();
    report(again, 14, 1);
    assertNear(report(again, 11, 1), 0.125);
    Lbfgs enough = onALine();
    report(enough, 14, 1);
    report(enough, 10 - 1.5e-4, 1);
    assertThat(enough.point()).containsExactly(0.5);
  }

  @Test
  void aStepThatJustMeetsBothWolfeConditionsIsTakenAndTheSecantFollows() {
    Lbfgs minimiser = onALine();
    assertNear(report(minimiser, 10 - 4e-4, -1.8), 20);
    assertThat(minimiser.point()).containsExactly(2);
  }

  @Test
  void aStepThatIsStillSteepIsQuadrupledAndThenBisected() {
    Lbfgs minimiser = onALine();
    assertThat(report(minimiser, 6, -2)).isEqualTo(8);
    assertThat(report(minimiser, 100, 5)).isEqualTo(5);
    assertThat(report(minimiser, 1, -2)).isEqualTo(6.5);
  }

  @Test
  void afterFifteenSteepTrialsAnySavingIsTakenWithoutLearningACurvature() {
    Lbfgs minimiser = onALine();
    for (int trial = 0; trial < 15; trial++) {
      report(minimiser, 10 - 2 * minimiser.trial()[0], -2);
    }
    assertThat(minimiser.point()).containsExactly(0);
    assertThat(report(minimiser, -1e9, -2)).isEqualTo(0x1p31 + 2);
    assertThat(minimiser.point()).containsExactly(0x1p31);
  }

  @Test
  void itGivesUpAfterThirtyFailedTrials() {
    Lbfgs minimiser = onALine();
    for (int trial = 0; trial <= 30; trial++) {
      assertThat(minimiser.isDone(0)).isFalse();
      report(minimiser, Double.NaN, 0);
    }
    assertThat(minimiser.isDone(0)).isTrue();
    assertThat(minimiser.trial()).containsExactly(0);
  }

  @Test
  void aFailedSearchFirstForgetsItsCurvatureAndTriesTheGradient() {
    Lbfgs minimiser = onALine();
    assertThat(report(minimiser, 7, -1)).isEqualTo(4);
    for (int trial = 0; trial <= 30; trial++) {
      report(minimiser, Double.NaN, 0);
    }
    assertThat(minimiser.isDone(0)).isFalse();
    assertThat(minimiser.trial()).containsExactly(3);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1, NaN", "1, 1e200", "1e20, 1"})
  void itStallsWhenNoStepCanBeTaken(double start, double derivative) {
    Lbfgs minimiser = new Lbfgs(vector(start), 8);
    assertThat(report(minimiser, 1, derivative)).isEqualTo(start);
    assertThat(minimiser.isDone(-1)).isTrue();
  }

  @Test
  void withAMemoryOfOneOnlyTheLastStepShapesTheNext() {
    Lbfgs minimiser = new Lbfgs(vector(0, 0), 1);
    minimiser.report(10, vector(-1, 0), vector(1, 1));
    minimiser.report(9, vector(0, -1), vector(1, 1));
    // s = (1, 0) and y = (1, -1) give the BFGS inverse ((3, 1), (1, 1)) / 2.
    assertNear(minimiser.trial(), 1.5, 0.5);
    minimiser.report(8, vector(1, -1), vector(1, 1));
    // s = (1, 1) / 2 and y = (1, 0) give ((1, 1), (1, 3)) / 2.
    assertNear(minimiser.trial(), 1.5, 1.5);
  }
}
