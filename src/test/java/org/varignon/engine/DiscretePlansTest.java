package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Heard;
import org.varignon.fixture.MemoryCheckpoint;
import org.varignon.fixture.TripInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.InfeasibleException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.network.Stops;
import org.varignon.result.Outcome;
import org.varignon.result.SiteResult;
import org.varignon.run.Budget;
import org.varignon.run.Checkpoint;
import org.varignon.run.Clock;
import org.varignon.run.RunContext;
import org.varignon.setting.Catalogue;

/** Plans on small directed networks and matrices, against enumeration. */
class DiscretePlansTest {
  private static final Constraints NONE = Constraints.none();
  private static final Settings QUICK = Settings.defaults().withEffort(Effort.QUICK);

  static LongStream seeds() {
    return LongStream.range(0, 30);
  }

  private static TripInstance instance(long seed, int places, int customers) {
    return seed % 3 == 0
        ? TripInstance.onRoads(seed, places, customers)
        : TripInstance.inMatrix(seed, places, customers, seed % 3 == 1 ? 0 : 0.35);
  }

  /** The plan, if there is one, may be this share above the optimum. No claim may be false. */
  private static void check(
      TripInstance instance, Settings settings, double optimum, double share) {
    if (Double.isInfinite(optimum)) {
      assertThatThrownBy(() -> instance.solve(settings)).isInstanceOf(InfeasibleException.class);
      return;
    }
    Heard heard = new Heard();
    Outcome plan =
        new Planner(
                instance.blocks(),
                instance.model(),
                settings,
                RunContext.start(heard, Checkpoint.NONE, Budget.of(settings, Clock.SYSTEM)))
            .solve();
    assertThat(heard.warnings).isEmpty();
    assertThat(plan.cost()).isBetween(optimum * (1 - 1e-12), optimum * (1 + share) + 1e-12);
    assertThat(plan.lowerBound().orElseThrow())
        .isBetween(
            (Catalogue.restrictionsIn(settings).stream()
                        .anyMatch(
                            limit -> limit.flag().matches("--(capacity|service|max-distance)"))
                    ? 0.999
                    : 0.5)
                * optimum,
            optimum * (1 + 1e-12));
    assertThat(plan.siteResults().stream().mapToLong(SiteResult::customers).sum())
        .isEqualTo(instance.stops().length);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void thePlanIsOptimalAndTheBoundIsNotAboveIt(long seed) {
    TripInstance instance = instance(seed, 12, 30);
    int k = 1 + (int) seed % 5;
    check(instance, QUICK.withK(k), instance.optimum(k, NONE), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void existingSitesStayAndNewOnesTakeCandidates(long seed) {
    TripInstance instance = instance(seed, 12, 30);
    Constraints limits =
        NONE.withExisting(List.of(instance.place(11)))
            .withCandidates(IntStream.range(0, 7).mapToObj(instance::place).toList());
    check(
        instance,
        QUICK.withK(4).withConstraints(limits),
        instance.optimum(4, NONE, open -> open[3] == 11 && open[2] < 7),
        1e-6);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anExistingSiteMovesAlongTheRoadsAsFarAsItMay(long seed) {
    TripInstance instance = TripInstance.onRoads(seed, 14, 30);
    Constraints limits = NONE.withExisting(List.of(instance.place(0).withMaxMove(4)));
    Settings settings = QUICK.withK(2).withConstraints(limits);
    check(
        instance,
        settings,
        instance.optimum(
            2,
            NONE,
            open -> Arrays.stream(open).anyMatch(place -> instance.trips().cost(0, place) <= 4)),
        1e-6);
    assertThat(instance.solve(settings).siteResults().get(0).move()).isBetween(0.0, 4.0);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noTripIsLongerThanTheLimit(long seed) {
    TripInstance instance = instance(seed, 14, 24);
    Constraints limits = NONE.withMaxDistance(seed % 3 == 0 ? 5 : 12);
    check(instance, QUICK.withK(4).withConstraints(limits), instance.optimum(4, limits), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void enoughDemandIsWithinTheServiceDistance(long seed) {
    TripInstance instance = instance(seed, 14, 24);
    Constraints limits = NONE.withService(0.8, seed % 3 == 0 ? 3 : 7);
    check(instance, QUICK.withK(3).withConstraints(limits), instance.optimum(3, limits), 1e-4);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noSiteServesMoreThanItsCapacity(long seed) {
    TripInstance instance = instance(seed, 7, 9);
    Constraints limits = NONE.withCapacity(instance.demand() / 2.6);
    check(instance, QUICK.withK(3).withConstraints(limits), instance.optimum(3, limits), 1e-4);
  }

  @Test
  void manyCustomersAreSharedAmongFullSitesByPricesCloseToTheBound() {
    TripInstance instance = TripInstance.onRoads(3, 60, 3000);
    double capacity = instance.demand() / 4.9;
    Outcome plan = instance.solve(QUICK.withK(5).withConstraints(NONE.withCapacity(capacity)));
    assertThat(plan.siteResults())
        .allMatch(site -> site.demand() <= capacity)
        .anyMatch(site -> site.price() > 0);
    assertThat(plan.gap().orElseThrow()).isLessThan(0.05);
    assertThat(plan.lowerBound().orElseThrow())
        .isGreaterThan(instance.solve(QUICK.withK(5)).cost());
  }

  @Test
  void theRoomyCandidatesOpenWhenTheOthersCannotHoldTheDemand() {
    TripInstance instance = TripInstance.inMatrix(4, 12, 80, 0);
    List<Place> candidates =
        IntStream.range(0, 12)
            .mapToObj(
                place ->
                    instance
                        .place(place)
                        .withCapacity(instance.demand() * (place % 5 == 3 ? 0.51 : 0.3)))
            .toList();
    assertThat(
            instance
                .solve(QUICK.withK(2).withConstraints(NONE.withCandidates(candidates)))
                .siteResults())
        .extracting(SiteResult::name)
        .containsExactly("s3", "s8");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3, 4, 5})
  void theNumberOfSitesFollowsFromALimitOrFromTheirCost(long seed) {
    TripInstance instance = instance(seed, 10, 20);
    Constraints limits = NONE.withMaxDistance(seed % 3 == 0 ? 6 : 19.9);
    int fewest =
        IntStream.rangeClosed(1, 10)
            .filter(k -> Double.isFinite(instance.optimum(k, limits)))
            .findFirst()
            .orElseThrow();
    assertThat(instance.solve(QUICK.withConstraints(limits)).siteResults()).hasSize(fewest);
    assertThat(instance.solve(QUICK.withConstraints(NONE.withSiteCost(15))).totalCost())
        .isCloseTo(
            IntStream.rangeClosed(1, 10)
                .mapToDouble(k -> instance.optimum(k, NONE) + 15 * k)
                .min()
                .orElseThrow(),
            withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2})
  void aSweepHasTheOptimumOfEachKThatHasAPlan(long seed) {
    TripInstance instance = instance(seed, 10, 30);
    List<Outcome> plans = instance.planner(QUICK, Checkpoint.NONE).sweep(1, 6).outcomes();
    assertThat(plans)
        .hasSize(
            (int)
                IntStream.rangeClosed(1, 6)
                    .filter(k -> Double.isFinite(instance.optimum(k, NONE)))
                    .count());
    for (Outcome plan : plans) {
      assertThat(plan.cost())
          .isCloseTo(instance.optimum(plan.sites().size(), NONE), withinPercentage(1e-4));
      assertThat(plan.gap().orElseThrow()).isLessThan(0.25);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 3, 4})
  void evaluatedSitesKeepTheirPlacesAndAreBoundedByTheBestPlan(long seed) {
    TripInstance instance = instance(seed, 10, 30);
    Outcome plan =
        instance
            .planner(QUICK, Checkpoint.NONE)
            .evaluate(List.of(instance.place(5), instance.place(2)));
    assertThat(plan.cost())
        .isCloseTo(instance.cost(new int[] {2, 5}, NONE), withinPercentage(1e-9));
    assertThat(plan.lowerBound().orElseThrow())
        .isBetween(0.85 * instance.optimum(2, NONE), instance.optimum(2, NONE));
    assertThat(plan.iterations()).isZero();
  }

  @Test
  void aStartIsKeptUnlessMovingSavesEnoughAndMovesAreMeasuredByRoad() {
    TripInstance instance = TripInstance.onRoads(3, 14, 30);
    Settings settings = QUICK.withK(1).withStart(List.of(instance.place(4)));
    Outcome moved = instance.solve(settings);
    int stop = Stops.of(moved.assignment().sites(), 3)[0];
    assertThat(moved.baseline().cost())
        .isCloseTo(instance.cost(new int[] {4}, NONE), withinPercentage(1e-9))
        .isGreaterThan(moved.cost());
    assertThat(moved.siteResults().get(0).name()).isEqualTo("p4");
    assertThat(moved.siteResults().get(0).move())
        .isEqualTo(instance.trips().cost(4, stop))
        .isNotEqualTo(instance.trips().cost(stop, 4));
    assertThat(instance.solve(settings.withMinSaving(0.99)).cost())
        .isEqualTo(moved.baseline().cost());
  }

  @Test
  void aKilledRunResumesToTheSamePlanAndAnotherBuildsSitesAreAStart() {
    TripInstance instance = TripInstance.onRoads(6, 80, 200);
    Settings settings = QUICK.withK(6);
    Outcome whole = instance.solve(settings);
    MemoryCheckpoint checkpoint = new MemoryCheckpoint(2);
    assertThatThrownBy(() -> instance.planner(settings, checkpoint).solve())
        .isInstanceOf(CancellationException.class);
    assertThat(checkpoint.steps).hasSize(1);
    for (int again = 0; again < 2; again++) {
      assertThat(instance.planner(settings, checkpoint).solve().assignment().sites())
          .isEqualTo(whole.assignment().sites());
    }
    Outcome hurried =
        instance
            .planner(
                settings.withTimeLimit(Duration.ofMillis(1)),
                new MemoryCheckpoint(0, whole.assignment().sites()))
            .solve();
    assertThat(hurried.cost()).isEqualTo(whole.cost());
  }
}
