package org.varignon.solve.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.Observed;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.StopReason;
import org.varignon.problem.Placement;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.run.Stopping;
import org.varignon.summary.Summary;

class RefinementTest {
  private static final SiteDomain FREE = SiteDomain.FREE;
  private static final Refinement USUAL = new Refinement(FREE, new Stopping(0, 500), 1e-12);
  private static final PointInstance SQUARE = PointInstance.plane(0, 0, 2, 0, 0, 2, 2, 2);
  private static final PointInstance LONE = PointInstance.plane(11, 22);

  private static Refinement limitedTo(int iterations, double tolerance, double precision) {
    return new Refinement(FREE, new Stopping(tolerance, iterations), precision);
  }

  private static double[] propose(
      Refinement refinement, PointInstance instance, double[] sites, double... previous) {
    Problem problem = instance.problem(Costs.defaults());
    return refinement.propose(problem, problem.nearest(sites), sites, previous, 0.5);
  }

  @Test
  void momentumAddsThreeQuartersOfTheLastStepIfThatPointsDownhill() {
    assertNear(propose(USUAL, LONE, vector(1, 2), -3, 1), 6 + 3, 12 + 0.75);
    assertNear(propose(USUAL, LONE, vector(1, 2), -3, 6), 6, 12);
    assertNear(propose(USUAL, PointInstance.plane(11, 2), vector(1, 2), 1, 6), 6, 2);
    double[] onSphere =
        propose(
            new Refinement(SiteDomain.FREE, USUAL.stopping(), 0),
            PointInstance.plane(0, 60).onSphere(),
            vector(1, 0, 0),
            0.6,
            -0.8,
            0);
    assertNear(Math.hypot(onSphere[0], onSphere[1]), 1);
  }

  @Test
  void existingSitesStayWithinReachAndIdleNewOnesAreRefilled() {
    Refinement limited =
        new Refinement(
            OnPlane.domain(vector(90, 0, 8, 18), vector(0, 1), vector()), USUAL.stopping(), 0);
    double[] sites = {90, 0, 8, 18, -90, 0};
    assertNear(propose(limited, LONE, sites, sites), 90, 0, 8.6, 18.8, 11, 22);
  }

  @ParameterizedTest
  @CsvSource({"1.8, 1, 1.8", "0.45, 1, 0.9", "1.8, 0, 0.9", "0.9, -1, 0.45"})
  void theStepHalvesAfterAFailureAndDoublesAfterASaving(
      double before, double saving, double after) {
    assertThat(Refinement.nextRelaxation(before, saving)).isEqualTo(after);
  }

  @Test
  void aChangeIsNegligibleUpToItsShareOfTheCost() {
    assertThat(List.of(2.0, -2.0, 2.1, -2.1))
        .map(saving -> limitedTo(9, 0, 0.25).isNegligible(saving, 8))
        .containsExactly(true, true, false, false);
  }

  @Test
  void aFewIterationsAreOverRelaxedStepsWithNoFinish() {
    Observed run = Observed.of(PointInstance.plane(10, 0));
    Placement placement = limitedTo(3, 0, 0).run(run.problem(), vector(0, 0));
    // Each step overshoots by 0.8, so the momentum always points uphill.
    assertNear(run.costs(), 10, 8, 6.4);
    assertNear(run.fractions(), 0, 1 / 30.0, 2 / 30.0);
    assertNear(placement.sites(), 3.6, 0);
    assertThat(run.stopReason()).isEqualTo(StopReason.MAX_ITERATIONS);
    assertThat(run.heard().details).containsExactly("refine: cost 6.40000000 after 3 iterations");
    // Its limit counts from its own first iteration.
    assertNear(limitedTo(3, 0, 0).run(run.problem(), vector(0, 0)).cost(), 6.4);
    assertThat(run.heard().details).last().isEqualTo("refine: cost 6.40000000 after 3 iterations");
  }

  @ParameterizedTest
  @CsvSource({
    "false, 0, 0, 25",
    "true, 0, 0, 40",
    "false, 18, 0, 1",
    "false, 15, 0, 2",
    "false, 0, 0.3, 3"
  })
  void theDescentEndsByItsLimitItsToleranceOrTwoNegligibleSteps(
      boolean large, double tolerance, double precision, int iterations) {
    Observed small = Observed.of(PointInstance.plane(10, 0));
    Observed run = large ? small.large() : small;
    limitedTo(40, tolerance, precision).run(run.problem(), vector(0, 0));
    assertThat(run.heard().details.get(0)).endsWith("after " + iterations + " iterations");
  }

  @ParameterizedTest
  @CsvSource({"5, 10, CONVERGED", "6, 0, MAX_ITERATIONS", "9, 0, CONVERGED"})
  void theFinishNeedsFivePassesAndSaysIfTheyRanOut(int iterations, double cost, StopReason reason) {
    Observed run = Observed.of(PointInstance.plane(10, 0));
    assertThat(limitedTo(iterations, 99, 0).run(run.problem(), vector(0, 0)).cost())
        .isEqualTo(cost);
    assertThat(run.stopReason()).isEqualTo(reason);
  }

  @Test
  void theFinishAloneAlternatesUntilNobodyIsReassigned() {
    // The heavy customer draws its site away, and the one at 4 then changes sides.
    Observed run =
        Observed.of(PointInstance.plane(0, 0, 4, 0, 6, 0, 7, 0, 8, 0).weighted(9, 1, 1, 5, 1));
    Placement placement = limitedTo(500, 99, 1e-12).run(run.problem(), vector(3, 0, 8, 0));
    assertThat(placement.sites()).containsExactly(0, 0, 7, 0);
    assertThat(placement.cost()).isEqualTo(5);
    assertThat(run.costs()).endsWith(5);
  }

  @Test
  void theCostNeverRisesAndAResumedRunEndsAlike() {
    Observed run = Observed.of(PointInstance.random(3, 60, 2));
    double[] start = {0, 0, 1, 0, 0, 1};
    Placement placement = USUAL.run(run.problem(), start);
    double[] costs = run.costs();
    IntStream.range(1, costs.length)
        .forEach(i -> assertThat(costs[i]).isLessThanOrEqualTo(costs[i - 1] * (1 + 1e-13)));
    assertNear(run.problem().nearest(run.states("refine").get(2).sites().get(0)).cost(), costs[3]);
    Observed resumed = run.resumed("refine", 2);
    assertThat(USUAL.run(resumed.problem(), start).sites()).containsExactly(placement.sites());
    assertThat(resumed.costs()).containsExactly(Arrays.copyOfRange(costs, 4, costs.length));
  }

  @Test
  void withNoTimeLeftTheStartIsReturned() {
    Observed run = Observed.of(SQUARE).outOfTime();
    assertThat(USUAL.run(run.problem(), vector(0, 1)).sites()).containsExactly(0, 1);
    assertThat(run.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @Test
  void theFinishSuitsTheCostAndTheSize() {
    Costs lp = Costs.defaults().withDistance(Distance.LP);
    Problem large = Observed.of(SQUARE).large().problem();
    assertThat(USUAL.finisher(large, 2)).isInstanceOf(NearestCustomers.class);
    assertThat(USUAL.finisher(large, 1)).isInstanceOf(MorrisSmoothing.class);
    assertThat(USUAL.finisher(large.with(SQUARE.model(lp.withP(1))), 2))
        .isInstanceOf(WeightedMedians.class);
    for (Costs costs : List.of(Costs.defaults(), lp.withP(1.5), lp.withP(1).withPower(2))) {
      assertThat(USUAL.finisher(SQUARE.problem(costs), 2)).isInstanceOf(MorrisSmoothing.class);
    }
  }

  @ParameterizedTest
  @CsvSource({"4, true", "400, false"})
  void aLargeProblemIsFinishedOnlyIfItHasAHeavyPlace(int places, boolean finished) {
    PointInstance instance = PointInstance.of(PointInstance.random(1, places, 2).points());
    Observed run = Observed.of(instance).large();
    limitedTo(99, 99, 0).run(run.problem(), vector(2, 5, 8, 5));
    assertThat(run.saved().keySet().stream().anyMatch(step -> step.contains("finish")))
        .isEqualTo(finished);
  }

  @Test
  void aHeavyPlaceHasOverAHundredthOfASitesDemandAndLittleSpread() {
    Summary even =
        PointInstance.of(PointInstance.random(1, 200, 2).points())
            .problem(Costs.defaults())
            .summary();
    assertThat(Refinement.hasHeavyPlace(even, 2)).isFalse();
    assertThat(Refinement.hasHeavyPlace(even, 3)).isTrue();
    // With weights w and 1, the standard deviation is the radius over the root of w.
    assertThat(List.of(90, 110))
        .map(
            w ->
                Refinement.hasHeavyPlace(
                    PointInstance.plane(0, 0, 5, 0)
                        .weighted(w, 1)
                        .problem(Costs.defaults())
                        .summary()
                        .atMost(1),
                    1))
        .containsExactly(false, true);
  }
}
