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

class DistancePenaltyTest {
  /** 7 plus 3 times the squared excess over 20, and a step of 8 from 9 to 11. */
  private static final DistancePenalty PENALTY = new DistancePenalty(20, 3, 7, 10, 8, 1);

  @ParameterizedTest
  @CsvSource({
    "0, 9, 0, 0",
    "0, 9.5, 6.25, 20",
    "0, 10, 20, 20",
    "0, 11, 40, 0",
    "0, 20, 40, 0",
    "0, 22, 59, 6",
    "2, 9, 6.25, 5",
    "10, 21, 239, 6"
  })
  void itIsASmoothStepAndThenAQuadratic(
      double radius, double distance, double cost, double curvature) {
    assertNear(PENALTY.cost(5, radius, distance), cost);
    assertNear(PENALTY.curvature(5, radius, distance), curvature);
  }

  @ParameterizedTest
  @CsvSource({"0, 5", "0, 9.3", "0, 10.6", "2, 11", "0, 23", "10, 17"})
  void theSlopeMatchesFiniteDifferences(double radius, double distance) {
    assertThat(PENALTY.slope(5, radius, distance))
        .isCloseTo(
            gradientOf(at -> PENALTY.cost(5, radius, at[0]), vector(distance))[0], within(1e-6));
  }

  private static void assertFields(DistancePenalty penalty, double... expected) {
    assertNear(
        vector(
            penalty.maxDistance(),
            penalty.quadraticWeight(),
            penalty.fixedPenalty(),
            penalty.serviceDistance(),
            penalty.premium(),
            penalty.ramp()),
        expected);
  }

  @Test
  void forFreeSitesItStartsEarlyAndTheLessSoTheHeavierItIs() {
    assertFields(
        DistancePenalty.of(limits(100, 0.9, 50, UNLIMITED), false, 20, 25, 3),
        98,
        5,
        0,
        49.25,
        150,
        1.5);
    assertFields(
        DistancePenalty.of(limits(100, 0, UNLIMITED, UNLIMITED), false, 20, 900, 3),
        99,
        180,
        0,
        1,
        0,
        1);
  }

  @Test
  void forCandidatesItJumpsAtTheLimits() {
    assertFields(
        DistancePenalty.of(limits(100, 0.9, 50, UNLIMITED), true, 20, 25, 3),
        100,
        5,
        500,
        50 - 25e-9,
        150,
        50e-9);
    assertNear(
        DistancePenalty.of(limits(UNLIMITED, 0.9, 50, UNLIMITED), true, 20, 25, 3).cost(2, 0, 1e9),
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
