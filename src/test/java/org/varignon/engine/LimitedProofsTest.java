package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Heard;
import org.varignon.fixture.Instances;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.TripInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.InfeasibleException;
import org.varignon.model.Place;
import org.varignon.model.ServiceLevel;
import org.varignon.model.Settings;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.proof.GlobalBound;
import org.varignon.result.Outcome;
import org.varignon.result.SiteChoice;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.Clock;
import org.varignon.run.RunContext;
import org.varignon.solve.Solver;
import org.varignon.solve.Solvers;
import org.varignon.solve.constrained.ConstraintsTest;
import org.varignon.solve.constrained.Exhaustive;

/** What is proven under every limit and combination of limits, against enumeration. */
class LimitedProofsTest {
  private static final int CASES = Integer.getInteger("cases", 3);
  private static final Settings QUICK = Settings.defaults().withEffort(Effort.QUICK);

  /**
   * The limits are the bits of the first number: capacity, longest trip, a near band and a far one.
   */
  static Stream<Arguments> limitsAndSeeds() {
    return IntStream.range(1, 16)
        .boxed()
        .flatMap(
            kinds ->
                IntStream.range(0, CASES).mapToObj(seed -> Arguments.of(kinds, 16 * seed + kinds)));
  }

  /** The enumeration of free sites knows one band, and is too slow for all three limits. */
  static Stream<Arguments> singlesAndPairs() {
    return limitsAndSeeds().filter(arguments -> (int) arguments.get()[0] < 7);
  }

  static LongStream seeds() {
    return LongStream.range(0, 4L * CASES);
  }

  /** Limits around a typical trip, of which about half can be met. */
  private static Constraints limits(int kinds, long seed, double meanLoad, double trip) {
    Random random = new Random(seed * 7919);
    List<ServiceLevel> bands = new ArrayList<>();
    if ((kinds & 4) > 0) {
      bands.add(new ServiceLevel(0.7, trip * random.nextDouble(0.4, 1)));
    }
    if ((kinds & 8) > 0) {
      bands.add(new ServiceLevel(0.9, trip * random.nextDouble(0.8, 1.4)));
    }
    Constraints limits = Constraints.none().withServiceLevels(bands);
    limits = (kinds & 1) > 0 ? limits.withCapacity(meanLoad * random.nextDouble(1, 1.3)) : limits;
    return (kinds & 2) > 0 ? limits.withMaxDistance(trip * random.nextDouble(1, 1.8)) : limits;
  }

  @ParameterizedTest
  @MethodSource("limitsAndSeeds")
  void onRoadsAndMatricesThePlanIsProvenOptimalOrProvenImpossible(int kinds, int seed) {
    boolean roads = seed / 16 % 2 == 0;
    TripInstance instance =
        roads ? TripInstance.onRoads(seed, 7, 9) : TripInstance.inMatrix(seed, 7, 9, 0.1);
    Constraints limits = limits(kinds, seed, instance.demand() / 3, roads ? 2 : 6);
    Settings settings = Settings.defaults().withK(3).withConstraints(limits);
    double optimum = instance.optimum(3, limits);

    if (Double.isInfinite(optimum)) {
      assertThatThrownBy(() -> instance.solve(settings)).hasMessageStartingWith("Impossible");
    } else {
      Heard heard = new Heard();
      Outcome plan =
          new Planner(
                  instance.blocks(),
                  instance.model(),
                  settings,
                  RunContext.start(heard, Checkpoint.NONE, Budget.of(settings, Clock.SYSTEM)))
              .solve();
      assertThat(heard.warnings).isEmpty();
      assertThat(plan.cost()).isCloseTo(optimum, within(1e-4 * optimum + 1e-12));
      assertThat(plan.lowerBound().orElseThrow()).isBetween(0.999 * optimum, optimum * (1 + 1e-12));
    }
  }

  /**
   * The solver's own bound, which the engine would cap at the plan's cost. Cells are merged to
   * widen them.
   */
  @ParameterizedTest
  @MethodSource("singlesAndPairs")
  void inStraightLinesNoBoundIsAboveTheOptimumOnPointsOrOnWideCells(int kinds, int seed) {
    PointInstance instance = PointInstance.random(seed, 6, 2);
    Constraints limits = limits(kinds, seed, instance.demand() / 2, 3);
    double[][] places = PointInstance.random(seed + 99, 7, 2).points();
    limits =
        switch (seed / 16 % 3) {
          case 0 -> limits;
          case 1 ->
              limits.withCandidates(
                  IntStream.range(0, 7).mapToObj(at -> Place.of("c" + at, places[at])).toList());
          default ->
              limits.withExisting(List.of(Place.of("old", places[0]).withMaxMove(seed % 2 * 2)));
        };
    Instance exact = Instances.of(instance, QUICK.withK(2).withConstraints(limits), new Heard());
    Problem problem = exact.problem();
    Instance wide =
        InstanceBuilder.of(
            new Problem(
                problem.blocks(), problem.model(), problem.summary().atMost(4), 6, problem.run()),
            exact.totals(),
            exact.settings());
    double optimum = new Exhaustive(instance, limits).optimum(2);

    Solver.Result result = Solvers.of(exact).solve(Sites.NONE, SiteCount.exactly(2));
    CheckedPlan plan = result.solution();

    assertThat(result.bound().value()).isLessThanOrEqualTo(optimum * (1 + 1e-7));
    assertThat(plan.isFeasible() ? plan.cost() : Double.POSITIVE_INFINITY)
        .isBetween(optimum * (1 - 1e-6), 1.01 * optimum);
    for (Instance scenario : List.of(exact, wide)) {
      assertThat(GlobalBound.of(scenario, plan).at(2)).isLessThanOrEqualTo(optimum * (1 + 1e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theBoundOnTheTotalHoldsForEveryNumberOfSites(long seed) {
    TripInstance instance = TripInstance.inMatrix(seed, 6, 7, 0);
    Constraints limits =
        limits((int) seed % 4 * 2 + (int) seed % 3 / 2, seed, instance.demand() / 2, 10)
            .withSiteCost(2.0 + 5 * (seed % 5));
    double least =
        IntStream.rangeClosed(1, 6)
            .mapToDouble(k -> instance.optimum(k, limits) + k * limits.siteCost().orElseThrow())
            .min()
            .orElseThrow();
    Settings settings = QUICK.withConstraints(limits);

    if (Double.isInfinite(least)) {
      assertThatThrownBy(() -> instance.solve(settings)).isInstanceOf(InfeasibleException.class);
    } else {
      Outcome plan = instance.solve(settings);
      assertThat(plan.totalCost()).isCloseTo(least, withinPercentage(0.01));
      assertThat(((SiteChoice.Cheapest) plan.choice()).bound().value())
          .isBetween(0.95 * least, least * (1 + 1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noNumberOfSitesThatHasAPlanIsRuledOut(long seed) {
    PointInstance instance = PointInstance.random(seed, 6, 2);
    Constraints limits = limits(seed % 2 == 0 ? 2 : 4, seed, 0, 1.8);
    Exhaustive exhaustive = new Exhaustive(instance, limits);
    int fewest =
        IntStream.rangeClosed(1, 6)
            .filter(k -> Double.isFinite(exhaustive.optimum(k)))
            .findFirst()
            .orElseThrow();

    Outcome plan = instance.solve(QUICK.withConstraints(limits));

    int least = plan.kLowerBound().orElseThrow();
    assertThat(plan.sites()).hasSize(fewest);
    assertThat(least).isBetween(fewest - 1, fewest);
    assertThat(plan.notes().toString().contains("fewest possible")).isEqualTo(least == fewest);
  }

  @Test
  void theBoundRulesOutWhatNoSimpleArgumentDoes() {
    // The corners of a triangle are within 2 of each other, but a disc around them has radius 1.1.
    PointInstance triangle = PointInstance.plane(0, 0, 1.9, 0, 0.95, 1.645);

    assertThatThrownBy(
            () ->
                triangle.solve(
                    QUICK.withK(1).withConstraints(Constraints.none().withMaxDistance(1))))
        .hasMessageStartingWith("Impossible: the lower bound proves")
        .hasMessageContaining("--max-distance binds");
    assertThat(
            triangle
                .solve(QUICK.withConstraints(Constraints.none().withMaxDistance(1)))
                .kLowerBound())
        .hasValue(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void onTheSphereTheGapLeavesOutWhatEachLimitCosts(int kind) {
    PointInstance instance =
        PointInstance.random(3, 400, 2)
            .map(p -> new double[] {p[0] * p[0] / 10, 175 + p[1]})
            .onSphere();
    Constraints none = Constraints.none();
    Constraints limits =
        kind == 1
            ? none.withCapacity(0.253 * instance.demand())
            : kind == 2 ? none.withMaxDistance(400) : none.withService(0.97, 335);
    Outcome free = instance.solve(QUICK.withK(4));

    Outcome plan = instance.solve(QUICK.withK(4).withConstraints(limits));

    assertThat(plan.lowerBound().orElseThrow()).isStrictlyBetween(free.cost(), plan.cost());
    assertThat(plan.gap().orElseThrow()).isLessThan(0.02);
  }

  /** Too many to list, so the search sees cells, and the bound is that of the plane. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void candidatesForManyCustomersAreChosenAsAnEnumerationWould(int kind) {
    PointInstance instance =
        PointInstance.random(5, 25_000, 2).map(p -> new double[] {p[0] * p[0] / 10, p[1]});
    double[][] places = PointInstance.random(6, 6, 2).points();
    Constraints listed =
        Constraints.none()
            .withCandidates(
                IntStream.range(0, 6).mapToObj(at -> Place.of("c" + at, places[at])).toList());
    Settings plain = QUICK.withBound(false);
    List<Outcome> all = new ArrayList<>();
    for (int[] open : new org.apache.commons.math3.util.Combinations(6, 2)) {
      all.add(
          instance
              .planner(
                  kind == 1
                      ? plain.withConstraints(
                          Constraints.none().withCapacity(0.505 * instance.demand()))
                      : plain)
              .evaluate(Arrays.stream(open).mapToObj(listed.candidates()::get).toList()));
    }
    // The tightest limit that any pair meets leaves the cells no room for error.
    ToDoubleFunction<Outcome> measure =
        outcome ->
            kind == 1
                ? outcome.cost()
                : kind == 2
                    ? outcome.service().maxDistance()
                    : outcome.service().percentiles().get(3).distance();
    Outcome best = Collections.min(all, Comparator.comparingDouble(measure));
    Constraints limits =
        kind == 1
            ? listed.withCapacity(0.505 * instance.demand())
            : kind == 2
                ? listed.withMaxDistance(measure.applyAsDouble(best))
                : listed.withService(0.95, measure.applyAsDouble(best));

    Outcome plan = instance.solve(QUICK.withK(2).withConstraints(limits));

    assertThat(plan.cost()).isCloseTo(best.cost(), withinPercentage(0.01));
    assertThat(plan.lowerBound().orElseThrow()).isStrictlyBetween(0.8 * best.cost(), plan.cost());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void whatFirstFitPacksAlwaysHasAPlan(long seed) {
    // Each site is filled to the brim by a large customer and the one small one that matches it.
    double[] weights = IntStream.range(0, 80).mapToDouble(i -> i < 40 ? 999 - i : i - 39).toArray();
    PointInstance instance = PointInstance.random(seed, 80, 2).weighted(weights);
    Constraints limits = Constraints.none().withCapacity(1000);
    Settings settings = QUICK.withBound(false).withConstraints(limits);
    List<Place> sites =
        Arrays.stream(PointInstance.random(seed + 1, 40, 2).points())
            .map(at -> Place.of("s" + at[0], at))
            .toList();

    assertThat(instance.planner(settings).evaluate(sites).sites())
        .allMatch(site -> site.demand() == 1000);
    ConstraintsTest.assertMeets(instance, limits, instance.solve(settings.withK(40)));
  }

  @Test
  void onRoadsAClaimSaysThatItIsForJunctions() {
    TripInstance instance = TripInstance.onRoads(0, 14, 24);
    Settings settings = QUICK.withConstraints(Constraints.none().withMaxDistance(2));
    Outcome plan = instance.solve(settings);

    assertThat(plan.notes().toString()).contains("is the fewest possible on junctions: ");
    assertThatThrownBy(() -> instance.solve(settings.withK(plan.sites().size() - 1)))
        .hasMessageContaining("on junctions meets the limits", "other places as --candidates");
  }

  @Test
  void candidatesInSpaceHaveABoundEvenIfNoLimitBinds() {
    List<Place> places =
        Arrays.stream(PointInstance.random(2, 6, 3).points())
            .map(at -> Place.of("c" + at[0], at))
            .toList();
    Settings settings =
        QUICK.withK(2).withConstraints(Constraints.none().withCandidates(places).withCapacity(1e9));

    assertThat(PointInstance.random(1, 30, 3).solve(settings).gap().orElseThrow()).isLessThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {600, 120_000})
  void aTownCannotHaveHalfASite(int size) {
    // Each of two towns fills a site and a half, so one of three sites must serve both.
    PointInstance towns = PointInstance.of(PointInstance.random(1, size / 2, 2).points());
    PointInstance instance = towns.plus(towns.map(p -> new double[] {p[0] + 60, p[1]}));

    Outcome plan =
        instance.solve(
            QUICK.withK(3).withConstraints(Constraints.none().withCapacity(size / 2.95)));

    assertThat(plan.cost()).isGreaterThan(50 * size / 6.2);
    assertThat(plan.lowerBound().orElseThrow()).isStrictlyBetween(0.6 * plan.cost(), plan.cost());
  }
}
