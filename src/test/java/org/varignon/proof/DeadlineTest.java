package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Heard;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Totals;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunContext;

/** The bounds under a clock that counts the cells that they visit. */
class DeadlineTest {
  private static final int SIZE = 1500;
  private static final int K = 6;
  private static final PointInstance TOWNS = PointInstance.towns(1, SIZE, 8);
  private static final Problem PROBLEM = TOWNS.problem(Costs.defaults());

  private static RunContext until(double deadline, DoubleAdder work) {
    Budget budget =
        new Budget(
            0.05,
            1,
            1,
            Budget.Goal.PROVEN,
            deadline,
            done -> {
              work.add(done);
              return work.sum();
            });
    return RunContext.start(new Heard(), Checkpoint.NONE, budget);
  }

  private static CostFloor floor(Constraints constraints, RunContext run) {
    Instance instance =
        InstanceBuilder.of(
            PROBLEM.with(run),
            Totals.of(PROBLEM.blocks(), 2),
            Settings.defaults().withConstraints(constraints));
    double[] sites =
        DoubleArrays.concat(
            IntStream.range(0, K).mapToObj(i -> TOWNS.points()[i]).toArray(double[][]::new));
    return GlobalBound.of(instance, DualFixtures.planAt(PROBLEM, sites));
  }

  /** Wherever the deadline falls, each thread finishes at most the visit that it is in. */
  private static void assertStopsInTime(ToDoubleFunction<RunContext> bound) {
    DoubleAdder all = new DoubleAdder();
    double best = bound.applyAsDouble(until(Double.MAX_VALUE, all));
    double last = 0;
    for (double share : new double[] {0.001, 0.01, 0.1, 0.3, 0.6, 0.98}) {
      DoubleAdder work = new DoubleAdder();
      RunContext run = until(share * all.sum(), work);
      last = bound.applyAsDouble(run);
      assertThat(last).isBetween(0.0, best);
      assertThat(run.log().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
      assertThat(work.sum() - share * all.sum())
          .isBetween(0.0, (20.0 + Runtime.getRuntime().availableProcessors()) * SIZE);
    }
    assertThat(last).isGreaterThan(best / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"free", "capacity", "candidates"})
  void theBoundOnCostEndsAtItsDeadlineWithTheBestSoFar(String kind) {
    Constraints constraints =
        switch (kind) {
          case "capacity" -> Constraints.none().withCapacity(1.2 * TOWNS.demand() / K);
          case "candidates" ->
              Constraints.none()
                  .withCandidates(
                      IntStream.range(0, 200)
                          .mapToObj(i -> Place.of("c" + i, TOWNS.points()[i]))
                          .toList());
          default -> Constraints.none();
        };
    assertStopsInTime(run -> floor(constraints, run).at(K));
  }

  @Test
  void theBoundOnCoverageEndsAtItsDeadlineWithTheBestSoFar() {
    double[] weights = PROBLEM.summary().weights();
    DiscPricing pricing =
        new DiscPricing(
            PROBLEM.model(),
            SiteDomain.FREE,
            K,
            PROBLEM.summary().centroids(),
            new double[SIZE],
            2);
    assertStopsInTime(run -> new CoverBound(weights, pricing, 0, K).uncovered(4, 20, run));
  }

  @Test
  void aBoundThatIsCalledTooLateDoesNoWork() {
    DoubleAdder work = new DoubleAdder();
    RunContext run = until(0, work);
    assertThat(floor(Constraints.none(), run)).isEqualTo(CostFloor.NONE);
    assertThat(work.sum()).isZero();
    assertThat(run.log().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
  }
}
