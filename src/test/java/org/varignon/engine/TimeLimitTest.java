package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.CostModel;
import org.varignon.fixture.Heard;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.ScenarioCustomers;
import org.varignon.fixture.TripInstance;
import org.varignon.fixture.WorkClock;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunContext;

/**
 * Whole runs under a {@link WorkClock}, on so many customers that they take the paths of large
 * inputs.
 */
class TimeLimitTest {
  private static final int SIZE = 52_000;
  private static final int K = 12;

  /** No run here finishes with this much work. */
  private static final double LONG = 2e7;

  private static final PointInstance TOWNS = PointInstance.towns(1, SIZE, 20);
  private static final CostModel PLANE = TOWNS.model(Costs.defaults());
  private static final Blocks CUSTOMERS = TOWNS.blocks(PLANE, 2);
  private static final Constraints CAPACITY =
      Constraints.none().withCapacity(1.15 * TOWNS.demand() / K);

  private static List<Place> candidates(int count) {
    return IntStream.range(0, count).mapToObj(i -> Place.of("c" + i, TOWNS.points()[i])).toList();
  }

  private static Planner planner(
      Blocks blocks,
      CostModel model,
      Settings settings,
      Questions questions,
      WorkClock clock,
      double limit) {
    Settings limited = settings.withTimeLimit(Duration.ofMillis((long) limit));
    RunContext run = RunContext.start(new Heard(), Checkpoint.NONE, Budget.of(limited, clock));
    return new Planner(clock.timing(blocks), model, limited, run, questions);
  }

  /** The plans of a run with almost no time and of one with more, which both end soon after it. */
  private static List<Outcome> cutShort(
      Blocks blocks, CostModel model, Settings settings, Function<Planner, List<Outcome>> command) {
    return cutShort(blocks, model, settings, Questions.NONE, command);
  }

  private static List<Outcome> cutShort(
      Blocks blocks,
      CostModel model,
      Settings settings,
      Questions questions,
      Function<Planner, List<Outcome>> command) {
    // Each scenario needs an assignment however late it is, and so does their mean.
    int assignments = 1 + questions.factors().size();
    List<Outcome> plans = new ArrayList<>();
    for (double limit : new double[] {LONG / 200, LONG}) {
      WorkClock clock = new WorkClock();
      plans.addAll(command.apply(planner(blocks, model, settings, questions, clock, limit)));
      assertThat(clock.work() - limit)
          .as("the work after a deadline of %.0f", limit)
          .isLessThan(assignments * LONG / 10);
    }
    assertThat(plans).map(Outcome::stopReason).containsOnly(StopReason.TIME_LIMIT);
    return plans;
  }

  private static List<Outcome> solve(Planner planner) {
    return List.of(planner.solve());
  }

  private static void assertWithinCapacity(List<Outcome> plans, Constraints limits) {
    assertThat(plans)
        .flatMap(Outcome::sites)
        .allMatch(site -> site.totalLoad() <= limits.capacity().orElseThrow());
  }

  @Test
  void freeSitesMeetTheirCapacityInTime() {
    Settings settings = Settings.defaults().withK(K).withConstraints(CAPACITY);
    assertWithinCapacity(cutShort(CUSTOMERS, PLANE, settings, TimeLimitTest::solve), CAPACITY);
  }

  @Test
  void freeSitesMeetTheirCapacityInEveryScenarioInTime() {
    ScenarioCustomers customers =
        new ScenarioCustomers(List.of(TOWNS, PointInstance.towns(2, SIZE, 20)), 3, 1);
    Settings settings = Settings.defaults().withK(K).withConstraints(CAPACITY);
    assertWithinCapacity(
        cutShort(
            customers.blocks(PLANE), PLANE, settings, customers.questions(), TimeLimitTest::solve),
        CAPACITY);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void flowsMeetTheLimitsOfSitesAndSuppliersInTime(boolean split) {
    List<Place> plants =
        candidates(4).stream()
            .map(place -> place.withCapacity(0.4 * TOWNS.demand()).withFixedCost(TOWNS.demand()))
            .toList();
    Constraints limits = CAPACITY.withCandidates(candidates(60)).withSplit(split);
    Settings settings =
        Settings.defaults()
            .withK(K)
            .withConstraints(limits)
            .withCosts(Costs.defaults().withSuppliers(plants).withUnservedCost(90));
    List<Outcome> plans = cutShort(CUSTOMERS, PLANE, settings, TimeLimitTest::solve);
    assertThat(plans)
        .flatMap(Outcome::sites)
        .allMatch(site -> site.totalLoad() <= limits.capacity().orElseThrow() * (1 + 1e-12));
    assertThat(plans)
        .flatMap(plan -> plan.spending().supplies())
        .allMatch(supply -> supply.demand() <= supply.capacity() * (1 + 1e-12));
  }

  @Test
  void candidatesMeetACapacityOnLoadsAndAServiceLevelInTime() {
    double[] loads = new SplittableRandom(1).doubles(SIZE, 0, 2).toArray();
    Blocks loaded =
        LocalBlocks.pack(
            List.of(new Batch(0, SIZE, TOWNS.batch().coordinates(), TOWNS.weights(), null, loads))
                .iterator(),
            PLANE.metric());
    Constraints limits =
        Constraints.none()
            .withCandidates(candidates(300))
            .withCapacity(1.3 * SIZE / K)
            .withService(0.7, 12);

    List<Outcome> plans =
        cutShort(
            loaded,
            PLANE,
            Settings.defaults().withK(K).withConstraints(limits),
            TimeLimitTest::solve);

    assertWithinCapacity(plans, limits);
    for (Outcome plan : plans) {
      double[] trips = new double[SIZE];
      plan.assignment().assign(TOWNS.batch(), new int[SIZE], trips);
      assertThat(
              IntStream.range(0, SIZE)
                  .filter(i -> trips[i] <= 12)
                  .mapToDouble(i -> TOWNS.weights()[i])
                  .sum())
          .isGreaterThanOrEqualTo(0.7 * TOWNS.demand());
    }
  }

  @Test
  void theLongestTripMeetsACapacityInTime() {
    Settings settings =
        Settings.defaults().withK(K).withObjective(Aim.LONGEST_TRIP).withConstraints(CAPACITY);
    assertWithinCapacity(cutShort(CUSTOMERS, PLANE, settings, TimeLimitTest::solve), CAPACITY);
  }

  @Test
  void sitesOnRoadsMeetTheirCapacityInTime() {
    TripInstance roads = TripInstance.onRoads(1, 300, SIZE);
    Constraints limits = Constraints.none().withCapacity(1.15 * roads.demand() / K);
    Settings settings = Settings.defaults().withK(K).withConstraints(limits);
    assertWithinCapacity(
        cutShort(roads.blocks(), roads.model(), settings, TimeLimitTest::solve), limits);
  }

  @Test
  void aNumberOfSitesAmongCandidatesIsChosenInTime() {
    Settings settings =
        Settings.defaults()
            .withConstraints(
                Constraints.none().withCandidates(candidates(1000)).withSiteCost(5000));
    assertThat(cutShort(CUSTOMERS, PLANE, settings, TimeLimitTest::solve))
        .allSatisfy(
            plan ->
                assertThat(plan.sites())
                    .isNotEmpty()
                    .allMatch(site -> site.name().startsWith("c")));
  }

  @Test
  void aSweepOfManyCustomersSharesItsTimeAmongAllNumbersOfSites() {
    assertThat(
            cutShort(
                CUSTOMERS, PLANE, Settings.defaults(), planner -> planner.sweep(9, K).outcomes()))
        .map(plan -> plan.sites().size())
        .endsWith(9, 10, 11, 12);
  }

  @Test
  void aSweepMarksTheRowsThatWereCutAndRecommendsNoneOfThem() {
    WorkClock unlimited = new WorkClock();
    Sweep whole = sweep(unlimited, 1e15);
    assertThat(whole.cutShort()).isEmpty();

    List<Sweep> sweeps =
        DoubleStream.of(0.2, 0.6, 0.9)
            .mapToObj(share -> sweep(new WorkClock(), share * unlimited.work()))
            .toList();

    // One site needs no search, so it always finishes.
    assertThat(sweeps.get(0).cutShort()).containsExactly(2, 3, 4, 5, 6, 7);
    for (Sweep sweep : sweeps) {
      List<Outcome> rows = sweep.outcomes();
      assertThat(rows).map(plan -> plan.sites().size()).containsExactly(1, 2, 3, 4, 5, 6, 7);
      assertThat(rows.stream().filter(sweep::recommends)).hasSize(1).noneMatch(sweep::isCutShort);
      assertThat(IntStream.range(0, 7).filter(row -> !sweep.isCutShort(rows.get(row))))
          .allMatch(row -> rows.get(row).cost() < 1.001 * whole.outcomes().get(row).cost());
    }
  }

  @Test
  void aSweepWithNoTimeSaysWhichNumbersItNeverReached() {
    Sweep sweep = sweep(new WorkClock(), 1);
    assertThat(sweep.cutShort()).containsExactly(1);
    assertThat(sweep.outcomes()).hasSize(1).noneMatch(sweep::recommends);
    assertThat(sweep.reason())
        .contains("No K is recommended", "The time ran out before K = 2 to 7.");
  }

  private static Sweep sweep(WorkClock clock, double limit) {
    Settings settings = Settings.defaults().withEffort(Effort.QUICK).withBound(false);
    return planner(
            PointInstance.towns(2, 400, 6).blocks(PLANE, 1),
            PLANE,
            settings,
            Questions.NONE,
            clock,
            limit)
        .sweep(1, 7);
  }
}
