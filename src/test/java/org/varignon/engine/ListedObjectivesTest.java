package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.engine.ListedCase.Feature;
import org.varignon.engine.ListedCase.Ground;
import org.varignon.fixture.Heard;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.proof.GlobalBound;
import org.varignon.result.Outcome;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.Clock;
import org.varignon.run.RunContext;
import org.varignon.solve.Solvers;

/** Money, loads and aims among listed places, in random combinations, against enumeration. */
class ListedObjectivesTest {
  private static final Settings QUICK = Settings.defaults().withEffort(Effort.QUICK);
  private static final double ROUNDING = 1e-9;

  private final Heard heard = new Heard();

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("cases", 20));
  }

  private static ListedCase draw(long seed, Ground... grounds) {
    SplittableRandom random = new SplittableRandom(~seed);
    Set<Feature> features =
        Arrays.stream(Feature.values())
            .filter(feature -> random.nextInt(5) < 2)
            .collect(Collectors.toCollection(HashSet::new));
    Ground[] among = grounds.length == 0 ? Ground.values() : grounds;
    Ground ground = among[(int) (seed % among.length)];
    return new ListedCase(ground, features, seed);
  }

  private Planner planner(ListedCase drawn, Settings settings) {
    return new Planner(
        drawn.blocks(),
        drawn.model,
        settings,
        RunContext.start(heard, Checkpoint.NONE, Budget.of(settings, Clock.SYSTEM)));
  }

  /** Checks a plan against the optimum, and that the bound is at least this share of that. */
  private void check(ListedCase drawn, Settings settings, double optimum, double tightness) {
    if (Double.isInfinite(optimum)) {
      assertThatThrownBy(planner(drawn, settings)::solve)
          .isInstanceOfAny(InfeasibleException.class, InvalidInputException.class);
      return;
    }
    Outcome plan = planner(drawn, settings).solve();
    DoubleUnaryOperator miss = value -> settings.objective() == Aim.COVERAGE ? 1 - value : value;
    assertThat(heard.warnings).noneMatch(warning -> warning.contains("proof"));
    assertThat(miss.applyAsDouble(plan.objectiveValue()))
        .isBetween(optimum * (1 - ROUNDING) - ROUNDING, optimum * 1.001 + ROUNDING);
    assertThat(miss.applyAsDouble(plan.objectiveBound().value()))
        .isBetween(tightness * optimum - ROUNDING, optimum * (1 + ROUNDING) + ROUNDING);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theTotalCostIsTheLeastAndProvenSo(long seed) {
    ListedCase drawn = draw(seed);
    Settings settings = drawn.settings.withK(3);
    check(drawn, settings, drawn.optimum(settings, 3), 0.9);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theBoundHoldsForEveryNumberOfSites(long seed) {
    ListedCase drawn = draw(1000 + seed);
    Settings settings = drawn.settings.withEffort(Effort.QUICK);
    check(
        drawn,
        settings,
        IntStream.rangeClosed(1, 6)
            .mapToDouble(k -> drawn.optimum(settings, k))
            .min()
            .orElseThrow(),
        0.8);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void coverageAndTheLongestTripAreTheBestWithinAnyLimits(long seed) {
    ListedCase drawn = draw(2000 + seed);
    Settings given = drawn.settings.withK(3).withEffort(Effort.QUICK);
    Settings settings =
        seed % 2 == 0
            ? given.withObjective(Aim.LONGEST_TRIP)
            : given.withObjective(Aim.COVERAGE).withWithin(0.8 * drawn.typical);
    check(drawn, settings, drawn.optimum(settings, 3), 0.99);
  }

  /** Many customers get the bound for places in the plane, on cells. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theBoundOnCellsIsNeverAboveTheOptimum(long seed) {
    ListedCase drawn = draw(3000 + seed, Ground.PLANE, Ground.GLOBE);
    Settings settings = drawn.settings.withK(3).withEffort(Effort.QUICK);
    Instance exact =
        InstanceBuilder.of(drawn.blocks(), drawn.model, settings, PointInstance.silentRun(), 3);
    Problem problem = exact.problem();
    Instance wide =
        InstanceBuilder.of(
            new Problem(
                problem.blocks(),
                problem.model(),
                problem.summary().atMost(4),
                problem.customers(),
                problem.run()),
            exact.totals(),
            settings);
    CheckedPlan plan = Solvers.of(exact).solve(Sites.NONE, SiteCount.exactly(3)).solution();
    for (Instance instance : List.of(exact, wide)) {
      CostFloor floor = GlobalBound.of(instance, plan);
      for (int k = 2; k <= 4; k++) {
        assertThat(
                exact.objective().rate()
                    * (floor.withoutIdleSitesAt(k) + exact.objective().fixedCost(k)))
            .isLessThanOrEqualTo(drawn.optimum(settings, k) * (1 + ROUNDING));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void evaluateAssignsGivenSitesAtTheLeastTotalCost(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Set<Feature> features =
        Stream.of(
                Feature.FIXED_COSTS,
                Feature.UNIT_COSTS,
                Feature.SUPPLIERS,
                Feature.LOADS,
                Feature.CAPACITY,
                Feature.MIN_LOAD)
            .filter(feature -> random.nextBoolean())
            .collect(Collectors.toSet());
    ListedCase drawn = new ListedCase(Ground.values()[(int) (seed % 5)], features, seed);
    Constraints limits = drawn.settings.constraints();
    Planner planner =
        planner(
            drawn,
            QUICK
                .withCosts(drawn.settings.costs())
                .withConstraints(limits.withCandidates(List.of())));
    List<Place> sites = limits.candidates().subList(0, 3);
    double optimum = drawn.optimum(drawn.settings, new int[] {0, 1, 2});
    if (Double.isInfinite(optimum)) {
      assertThatThrownBy(() -> planner.evaluate(sites)).isInstanceOf(InfeasibleException.class);
    } else {
      assertThat(planner.evaluate(sites).totalCost()).isCloseTo(optimum, withinPercentage(1e-4));
      assertThat(heard.warnings).allMatch(warning -> warning.startsWith("Out in the water"));
    }
  }
}
