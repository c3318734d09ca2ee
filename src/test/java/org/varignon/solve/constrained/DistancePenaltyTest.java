package org.varignon.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.gradientOf;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.UNLIMITED;
import static org.varignon.fixture.OnPlane.limits;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.problem.ServiceMultipliers;

class DistancePenaltyTest {
  /** Three times the squared excess over 400, and a step of 8 from 191 to 203. */
  private static final DistancePenalty PENALTY =
      new DistancePenalty(400, 3, new ServiceMultipliers(vector(200), vector(8)), 8);

  @ParameterizedTest
  @CsvSource({
    "0, 191, 0, 0",
    "0, 194, 6.25, 0.5555555555555556",
    "0, 197, 20, 0.5555555555555556",
    "0, 204, 40, 0",
    "0, 400, 40, 0",
    "0, 402, 52, 6",
    "10, 192, 6.25, 0.2",
    "10, 401, 232, 6"
  })
  void itIsASmoothStepAndThenAQuadratic(
      double radius, double distance, double cost, double curvature) {
    assertNear(PENALTY.cost(5, radius, distance), cost);
    assertNear(PENALTY.curvature(5, radius, distance), curvature);
  }

  @ParameterizedTest
  @CsvSource({"0, 5", "0, 193", "0, 201", "10, 204", "0, 423", "10, 397"})
  void theSlopeMatchesFiniteDifferences(double radius, double distance) {
    assertThat(PENALTY.slope(5, radius, distance))
        .isCloseTo(
            gradientOf(at -> PENALTY.cost(5, radius, at[0]), vector(distance))[0], within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"25, 98, 5", "900, 99, 180"})
  void itStartsEarlyAndTheLessSoTheHeavierItIs(double weight, double start, double quadratic) {
    DistancePenalty penalty =
        DistancePenalty.of(limits(100, 0.9, 50, UNLIMITED), 20, weight, vector(3));
    assertNear(
        vector(penalty.maxDistance(), penalty.quadraticWeight(), penalty.cost(2, 0, 60)),
        start,
        quadratic,
        300);
  }

  @Test
  void aWeightIsScaledUntilItIsBracketedAndThenBisected() {
    assertNear(weightsAfter(false, false, true, false), 16, 256, 64, 128);
    assertNear(weightsAfter(true, true, false, true), 1 / 16.0, 1 / 256.0, 1 / 64.0, 1 / 128.0);
  }

  private static double[] weightsAfter(boolean... met) {
    PenaltyWeight weight = new PenaltyWeight(1, 16);
    double[] values = new double[met.length];
    for (int i = 0; i < met.length; i++) {
      weight.update(met[i]);
      values[i] = weight.value();
    }
    return values;
  }
}
