package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.Settings;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.solve.constrained.ConstraintsTest;
import org.varignon.solve.constrained.Exhaustive;

class SiteCountTest {
  private static final Settings PLAIN = Settings.defaults().withBound(false);

  @Property(tries = 10, seed = "1")
  void theFewestSitesMatchAnExhaustiveSearch(@ForAll long seed, @ForAll boolean service) {
    PointInstance instance = PointInstance.random(seed, service ? 5 : 6, 2);
    Constraints constraints =
        service ? Constraints.none().withService(0.8, 2) : Constraints.none().withMaxDistance(2.5);
    Exhaustive exhaustive = new Exhaustive(instance, constraints);
    int fewest =
        IntStream.rangeClosed(1, 6)
            .filter(k -> Double.isFinite(exhaustive.optimum(k)))
            .findFirst()
            .orElseThrow();
    Outcome outcome = instance.solve(PLAIN.withConstraints(constraints));
    assertThat(outcome.sites()).hasSize(fewest);
    ConstraintsTest.assertMeets(instance, constraints, outcome);
    assertThat(outcome.cost()).isLessThanOrEqualTo(1.01 * exhaustive.optimum(fewest));
  }

  @Property(tries = 10, seed = "2")
  void aSiteCostGivesTheLeastTotal(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 40) int siteCost,
      @ForAll boolean capped) {
    PointInstance instance = PointInstance.random(seed, 6, 2);
    Constraints constraints =
        Constraints.none().withSiteCost(siteCost).withCapacity(capped ? 7 : 1e9);
    Exhaustive exhaustive = new Exhaustive(instance, constraints);
    double least =
        IntStream.rangeClosed(1, 6)
            .mapToDouble(k -> exhaustive.optimum(k) + k * siteCost)
            .min()
            .orElseThrow();
    Outcome outcome = instance.solve(PLAIN.withConstraints(constraints));
    assertThat(outcome.cost() + outcome.siteCost()).isCloseTo(least, withinPercentage(1));
  }

  @Test
  void threeSeparateClustersGiveAKneeAtThree() {
    Random random = new Random(1);
    double[][] centres = {{0, 0}, {12, 1}, {5, 10}};
    PointInstance instance =
        PointInstance.of(
            IntStream.range(0, 450)
                .mapToObj(
                    i ->
                        Arrays.stream(centres[i % 3]).map(c -> c + random.nextGaussian()).toArray())
                .toArray(double[][]::new));
    Sweep sweep = instance.planner(PLAIN).sweep(1, 8);
    assertThat(sweep.clear()).isTrue();
    assertThat(sweep.recommended().sites()).hasSize(3);
  }

  @Test
  void shapelessDemandHasNoKneeAndItsCostFallsWithK() {
    Sweep sweep = PointInstance.random(1, 500, 2).planner(Settings.defaults()).sweep(1, 10);
    assertThat(sweep.clear()).isFalse();
    assertThat(sweep.reason()).contains("no clear knee");
    assertThat(sweep.outcomes())
        .hasSize(10)
        .extracting(Outcome::cost)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(sweep.outcomes()).allMatch(outcome -> outcome.gap().orElseThrow() < 0.02);
  }

  @Test
  void aSweepSkipsTheKThatCannotMeetTheLimitsAndRecommendsByTotalCost() {
    PointInstance instance = PointInstance.random(2, 200, 2);
    Constraints constraints =
        Constraints.none().withCapacity(instance.demand() / 2.5).withSiteCost(100);
    Sweep sweep =
        instance.planner(PLAIN.withEffort(Effort.QUICK).withConstraints(constraints)).sweep(1, 7);
    assertThat(sweep.reason()).contains("K = 1, 2.");
    assertThat(sweep.outcomes())
        .hasSize(5)
        .extracting(Outcome::cost)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(sweep.outcomes())
        .allMatch(
            outcome ->
                outcome.cost() + outcome.siteCost()
                    >= sweep.recommended().cost() + sweep.recommended().siteCost());
  }
}
