package org.varignon.solve.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.Observed;
import org.varignon.fixture.PointInstance;
import org.varignon.model.StopReason;
import org.varignon.problem.Placement;
import org.varignon.run.Stopping;
import org.varignon.solve.local.Locator;

/** Cooper's alternation and Newton bracketing, step by step. */
class AlternationTest {
  private static final PointInstance LINE = PointInstance.plane(0, 0, 2, 0, 4, 0, 10, 0);
  private static final double[] START = {0, 0, 2, 0};

  private static Placement cooper(Observed run, double tolerance, int iterations) {
    return new Cooper(Locator.centroids(), new Stopping(tolerance, iterations))
        .run(run.problem(), START);
  }

  @Test
  void cooperReassignsAndLocatesUntilTheSitesStandStill() {
    Observed run = Observed.of(LINE);
    run.problem().run().log().stop(StopReason.MAX_ITERATIONS);
    Placement placement = cooper(run, 0, 100);
    // The sites go from 0 and 2 to 0 and 16/3, then to 1 and 7, and then to 2 and 10.
    assertNear(run.costs(), 10, 8, 8, 4);
    assertNear(run.fractions(), 0.01, 0.02, 0.03, 0.04);
    assertNear(placement.sites(), 2, 0, 10, 0);
    assertNear(placement.cost(), 4);
    assertThat(run.stopReason()).isEqualTo(StopReason.CONVERGED);
    Observed resumed = run.resumed("cooper", 2);
    assertNear(cooper(resumed, 0, 100).sites(), 2, 0, 10, 0);
    assertNear(resumed.costs(), 8, 4);
  }

  @Test
  void cooperStopsAtItsOwnIterationLimitItsToleranceOrTheTimeLimit() {
    Observed run = Observed.of(LINE);
    assertNear(cooper(run, 4, 100).sites(), 0, 0, 16 / 3.0, 0);
    assertNear(cooper(run, 0, 3).sites(), 1, 0, 7, 0);
    assertThat(run.stopReason()).isEqualTo(StopReason.MAX_ITERATIONS);
    assertThat(cooper(run.outOfTime(), 0, 100).sites()).containsExactly(START);
  }

  @ParameterizedTest
  @CsvSource({"4, MAX_ITERATIONS", "5, CONVERGED"})
  void standingStillWithNoPassesLeftIsNotConvergence(int iterations, StopReason reason) {
    Observed run = Observed.of(LINE);
    cooper(run, 99, iterations);
    assertThat(run.stopReason()).isEqualTo(reason);
  }

  @Test
  void anEmptyClusterIsRefilledAtTheDearestCustomer() {
    Cooper cooper = new Cooper(Locator.centroids(), new Stopping(0, 2));
    assertNear(cooper.run(Observed.of(LINE).problem(), vector(1, 0, 99, 0)).sites(), 4, 0, 10, 0);
  }

  @Test
  void bracketingAimsAtTheMiddleAndRaisesItsLowerEndAfterAFailure() {
    // At (0, 4) the cost is 10, the gradient 1.6, and the lower end 0. The target 5 is 3.125 away.
    Observed run = Observed.of(PointInstance.plane(-3, 0, 3, 0));
    run.locate(new NewtonBracketing(), 0, 4);
    double upper = 2 * Math.hypot(3, 0.875);
    double slope = 2 * 0.875 / Math.hypot(3, 0.875);
    // Steps of a half and of a quarter of the bracket overshoot, and one of an eighth does not.
    assertNear(
        Arrays.copyOf(run.costs(), 4),
        upper,
        upper,
        upper,
        2 * Math.hypot(3, 0.875 - upper / 8 / slope));
    assertThat(run.iterations()).isEqualTo(20 + 1);
  }

  @Test
  void theFirstLowerEndComesFromTheGradient() {
    // At (1, 0) the cost is 50 and the gradient 1, for a demand of 5. So the lower end is 30.
    Observed run = Observed.of(PointInstance.plane(-11, 0, 8, 0).weighted(3, 2));
    assertThat(run.locate(new NewtonBracketing(), 99, 0, 1, 0))
        .containsExactly(vector(99, 0, -11, 0), within(1e-3));
    assertNear(run.costs()[0], 40);
  }

  @Test
  void anOptimalCustomerAndAnExpiredRunTakeNoSteps() {
    Observed run = Observed.of(PointInstance.plane(0, 0, 4, 0).weighted(3, 2));
    assertThat(run.locate(new NewtonBracketing(), 0, 0)).containsExactly(0, 0);
    assertThat(run.outOfTime().locate(new NewtonBracketing(), 4, 0)).containsExactly(4, 0);
    assertThat(run.costs()).isEmpty();
  }

  @Test
  void bracketingFindsTheCentreOfASquareOnTheSphere() {
    Observed run = Observed.of(PointInstance.plane(10, 10, -10, 10, 10, -10, -10, -10).onSphere());
    assertThat(run.locate(new NewtonBracketing(), 0.96, 0.28, 0))
        .containsExactly(vector(1, 0, 0), within(3e-3));
  }
}
