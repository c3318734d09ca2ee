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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.Heard;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.model.StopReason;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.DemandPart;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.ServiceMultipliers;
import org.varignon.problem.SiteDomain;

class ConstrainedLocationAllocationTest {
  private static final PointInstance LINE = customersAt(0, 4, 10).weighted(1, 2, 5);

  private static ConstrainedLocationAllocation alternation(
      PointInstance customers, SiteDomain domain, Limits limits) {
    return new ConstrainedLocationAllocation(
        OnPlane.instanceOf(problemOf(customers), domain, limits), List.of(ServiceMultipliers.NONE));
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
    assertThat(found.sites().points()).containsExactly(onAxis(end), within(1e-5));
  }

  @Test
  void anExistingSiteKeepsNearItsAnchorToo() {
    Limits limits = OnPlane.limits(8, List.of(), UNLIMITED, vector(UNLIMITED), vector());
    assertThat(fit(alternation(LINE, existingAt(3, 2), limits), onAxis(3), 40).sites().points())
        .containsExactly(onAxis(5), within(1e-5));
  }

  @Test
  void aSiteStaysIfTheProjectionWouldMissTheLimitByMore() {
    ConstrainedLocationAllocation alternation =
        alternation(LINE, FREE, limits(4, 0, UNLIMITED, UNLIMITED));
    assertThat(alternation.relocate(check(alternation, onAxis(5)))).containsExactly(onAxis(5));
  }

  @Test
  void aPlanWithinTheLimitsGetsNoFurtherRoundOnceTimeIsUp() {
    Problem problem = problemOf(PointInstance.random(1, 50, 2), new Heard(), Duration.ZERO);
    Instance late = OnPlane.instanceOf(problem, FREE, limits(99, 0, UNLIMITED, UNLIMITED));
    assertThat(
            fit(
                    new ConstrainedLocationAllocation(late, List.of(ServiceMultipliers.NONE)),
                    onAxis(0, 1, 2),
                    40)
                .sites()
                .points())
        .containsExactly(onAxis(0, 1, 2));
    assertThat(problem.run().log().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @ParameterizedTest
  @CsvSource({"0.25, 2, 1", "0.25, 1, 1", "0.3, 2, 5"})
  void theServedRadiusTakesInJustTheShareAsked(
      double share, double serviceDistance, double radius) {
    ConstrainedLocationAllocation alternation =
        alternation(LINE, FREE, limits(UNLIMITED, share, serviceDistance, UNLIMITED));
    double found =
        alternation
            .servedRadii(
                DemandPart.of(alternation.instance()).get(0), check(alternation, onAxis(5)))[0];
    assertThat(found).isCloseTo(radius, within(serviceDistance == radius ? 0 : 0.001));
  }

  @Test
  void capacitiesSendAwayTheCustomerThatStaysWithinTheLongestDistance() {
    // The first would lose less by going to the second site, but is 13 from it.
    PointInstance customers = PointInstance.plane(4, 11.5, 2, 0);
    CheckedPlan found =
        check(alternation(customers, FREE, limits(12.5, 0, UNLIMITED, 1)), onAxis(0, 10));
    assertThat(found.isFeasible()).isTrue();
    assertNear(found.cost(), Math.hypot(4, 11.5) + 8);
  }

  private static CheckedPlan fit(
      ConstrainedLocationAllocation alternation, double[] sites, int rounds) {
    return alternation.fit(check(alternation, sites), rounds);
  }

  private static CheckedPlan check(ConstrainedLocationAllocation alternation, double[] sites) {
    return alternation.check(
        alternation.instance().domain().sitesAt(PLANE, sites),
        new double[0],
        Optional.empty(),
        0.1);
  }
}
