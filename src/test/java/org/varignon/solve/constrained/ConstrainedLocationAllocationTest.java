package org.varignon.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.UNLIMITED;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.existingAt;
import static org.varignon.fixture.OnPlane.limits;
import static org.varignon.fixture.OnPlane.onAxis;
import static org.varignon.fixture.OnPlane.problemOf;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.Heard;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Assignment;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Limits;
import org.varignon.problem.Loading;
import org.varignon.problem.Premiums;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.solve.assign.CapacitatedAssignment;

class ConstrainedLocationAllocationTest {
  private static final PointInstance LINE = customersAt(0, 4, 10).weighted(1, 2, 5);
  private static final double[] NO_PRICES = CapacitatedAssignment.NO_PRICES;

  private static ConstrainedLocationAllocation alternation(
      PointInstance customers, SiteDomain domain, Limits limits) {
    return new ConstrainedLocationAllocation(
        problemOf(customers), domain, limits, Premiums.NONE, 0.1, 1);
  }

  @ParameterizedTest
  @CsvSource({"8, 0, 99, 5, 8", "8, 0, 99, 9.5, 8", "99, 0.8, 3.5, 7, 7.5"})
  void aSiteStopsAtTheEdgeOfItsLimits(
      double maxDistance, double share, double serviceDistance, double start, double end) {
    CheckedPlan found =
        fit(
            alternation(LINE, FREE, limits(maxDistance, share, serviceDistance, UNLIMITED)),
            onAxis(start),
            40);
    assertThat(found.isFeasible()).isTrue();
    assertThat(found.sites()).containsExactly(onAxis(end), within(1e-5));
  }

  @Test
  void anExistingSiteKeepsNearItsAnchorToo() {
    Limits limits = OnPlane.limits(8, List.of(), UNLIMITED, vector(UNLIMITED), vector());
    assertThat(fit(alternation(LINE, existingAt(3, 2), limits), onAxis(3), 40).sites())
        .containsExactly(onAxis(5), within(1e-5));
  }

  @Test
  void aSiteStaysIfTheProjectionWouldMissTheLimitByMore() {
    ConstrainedLocationAllocation alternation =
        alternation(LINE, FREE, limits(4, 0, UNLIMITED, UNLIMITED));
    assertThat(alternation.relocate(alternation.check(onAxis(5), NO_PRICES, Optional.empty())))
        .containsExactly(onAxis(5));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "2, 2", "40, 3"})
  void roundsAreReportedAndOnlyThreeRunOnceTimeIsUp(int rounds, int reported) {
    Heard heard = new Heard();
    Problem problem = problemOf(PointInstance.random(1, 50, 2), heard, Duration.ZERO);
    fit(
        new ConstrainedLocationAllocation(
            problem, FREE, limits(99, 0, UNLIMITED, UNLIMITED), Premiums.NONE, 0.1, 1),
        onAxis(0, 1, 2),
        rounds);
    assertThat(heard.updates)
        .map(Heard.Update::fraction)
        .isEqualTo(
            IntStream.range(0, reported).mapToObj(round -> (double) round / rounds).toList());
  }

  @ParameterizedTest
  @CsvSource({"0.25, 2, 1", "0.25, 1, 1", "0.3, 2, 5"})
  void theServedRadiusTakesInJustTheShareAsked(
      double share, double serviceDistance, double radius) {
    ConstrainedLocationAllocation alternation =
        alternation(LINE, FREE, limits(UNLIMITED, share, serviceDistance, UNLIMITED));
    double found =
        alternation.servedRadii(alternation.check(onAxis(5), NO_PRICES, Optional.empty()))[0];
    assertThat(found).isCloseTo(radius, within(serviceDistance == radius ? 0 : 0.001));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.98, 200, true",
    "1, 0.99, 50, false",
    "0, 0, 99.99, true",
    "0, 0, 99.999999, false"
  })
  void progressIsAClearlySmallerShortfallOrALowerFeasibleCost(
      double before, double after, double cost, boolean progress) {
    Assignment any = Assignment.nearest(PLANE, onAxis(0));
    assertThat(
            ConstrainedLocationAllocation.isProgress(
                new CheckedPlan(any, 100, Loading.FREE, 0, new double[] {1}, before),
                new CheckedPlan(any, cost, Loading.FREE, 0, new double[] {1}, after)))
        .isEqualTo(progress);
  }

  @Test
  void capacitiesSendAwayTheCustomerThatStaysWithinTheLongestDistance() {
    // The first would lose less by going to the second site, but is 13 from it.
    PointInstance customers = PointInstance.plane(4, 11.5, 2, 0);
    CheckedPlan found =
        alternation(customers, FREE, limits(12.5, 0, UNLIMITED, 1))
            .check(onAxis(0, 10), NO_PRICES, Optional.empty());
    assertThat(found.isFeasible()).isTrue();
    assertNear(found.cost(), Math.hypot(4, 11.5) + 8);
  }

  private static CheckedPlan fit(
      ConstrainedLocationAllocation alternation, double[] sites, int rounds) {
    return alternation.fit(alternation.check(sites, NO_PRICES, Optional.empty()), rounds);
  }
}
