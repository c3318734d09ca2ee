package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Heard;
import org.varignon.fixture.Instances;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Zone;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.proof.GlobalBound;
import org.varignon.result.Outcome;
import org.varignon.result.SiteChoice;
import org.varignon.solve.Solver;
import org.varignon.solve.Solvers;

/** Sites that may stand anywhere, where demand may be split or go unserved. */
class FreeFlowsTest {
  private static final int CASES = Integer.getInteger("cases", 2);
  private static final Settings QUICK = Settings.defaults().withEffort(Effort.QUICK);

  /** What comes with the unserved cost, or under {@code SPLIT_ONLY} without it. */
  enum Kind {
    NOTHING,
    ONE_SITE,
    SPHERE,
    REACH,
    SERVICE,
    CAPACITY,
    SPLIT,
    SPLIT_ONLY,
    SPLIT_IN_REACH,
    MINIMUM_LOAD,
    SUPPLIER,
    EXISTING,
    ZONE
  }

  static Stream<Arguments> kindsAndSeeds() {
    return Arrays.stream(Kind.values())
        .flatMap(
            kind ->
                IntStream.range(0, CASES)
                    .mapToObj(seed -> Arguments.of(kind, 100 * kind.ordinal() + seed)));
  }

  /** Six customers in a square of side 10, with a demand of 10. */
  private static PointInstance few(long seed) {
    return PointInstance.random(seed, 6, 2).weighted(4, 2, 1, 1, 1, 1);
  }

  /** Every quarter of a unit from some x on, and the customers there. */
  private static List<double[]> grid(PointInstance customers, double leastX) {
    return Stream.concat(
            Arrays.stream(customers.points()),
            IntStream.range(0, 41 * 41)
                .mapToObj(at -> new double[] {at % 41 / 4.0, Math.floorDiv(at, 41) / 4.0}))
        .filter(place -> place[0] >= leastX)
        .toList();
  }

  private static Settings settings(Kind kind, long seed) {
    Random random = new Random(seed * 7919);
    Constraints none = Constraints.none();
    Constraints limits =
        switch (kind) {
          case REACH -> none.withMaxDistance(random.nextDouble(1, 3));
          case SERVICE -> none.withService(0.8, random.nextDouble(3, 4.5));
          case CAPACITY -> none.withCapacity(random.nextInt(3, 6));
          case SPLIT -> none.withSplit(true).withCapacity(random.nextInt(2, 6));
          case SPLIT_ONLY -> none.withSplit(true).withCapacity(5);
          case SPLIT_IN_REACH ->
              none.withSplit(true).withCapacity(5).withMaxDistance(random.nextDouble(1, 3));
          case MINIMUM_LOAD -> none.withSplit(random.nextBoolean()).withMinLoad(4);
          case EXISTING ->
              none.withExisting(List.of(Place.of("old", 3, 4).withUnitCost(random.nextDouble(3))));
          case ZONE ->
              none.withAllowed(
                  List.of(Zone.of("east", new double[] {6.9, -1, 11, -1, 11, 11, 6.9, 11})));
          default -> none;
        };
    // A degree is about 111 km.
    double trip =
        kind == Kind.SPHERE
            ? 111
            : limits.maxDistance().isPresent() || kind == Kind.SUPPLIER ? 2 : 1;
    Costs costs = Costs.defaults().withRate(2);
    costs =
        kind == Kind.SUPPLIER
            ? costs.withSuppliers(List.of(Place.of("port", 2, 2))).withInboundRate(1.2)
            : costs;
    return QUICK
        .withK(kind == Kind.ONE_SITE ? 1 : 2)
        .withConstraints(limits)
        .withCosts(
            kind == Kind.SPLIT_ONLY
                ? costs
                : costs.withUnservedCost(2 * trip * random.nextDouble(1, 5)));
  }

  /**
   * The solver's own bound, which the engine would cap at the plan's cost. Cells are merged to
   * widen them.
   */
  @ParameterizedTest
  @MethodSource("kindsAndSeeds")
  void theBestPlanOnAGridIsAboveEveryBoundAndNoBetterThanThePlan(Kind kind, int seed) {
    PointInstance customers = kind == Kind.SPHERE ? few(seed).onSphere() : few(seed);
    Settings settings = settings(kind, seed);
    int k = settings.k().orElseThrow();
    double optimum =
        new GridOptimum(customers, settings, grid(customers, kind == Kind.ZONE ? 7 : 0)).of(k) / 2;
    Instance exact = Instances.of(customers, settings, new Heard());
    Problem problem = exact.problem();
    Instance wide =
        InstanceBuilder.of(
            new Problem(
                problem.blocks(), problem.model(), problem.summary().atMost(4), 6, problem.run()),
            exact.totals(),
            settings);
    Solver.Result result = Solvers.of(exact).solve(Sites.NONE, SiteCount.exactly(k));
    CheckedPlan plan = result.solution();
    double cost =
        plan.isFeasible()
            ? exact.check(plan.assignment(), plan.places()).cost()
            : Double.POSITIVE_INFINITY;
    assertThat(cost).isLessThanOrEqualTo(1.005 * optimum);
    double ceiling = Math.min(cost, optimum) * (1 + 1e-9);
    assertThat(result.bound().value()).isLessThanOrEqualTo(ceiling);
    assertThat(GlobalBound.of(wide, plan).at(k)).isLessThanOrEqualTo(ceiling);
    if (plan.isFeasible()) {
      assertThat(plan.cost()).isCloseTo(cost, withinPercentage(1e-6));
    }
    if (!exact.limits().any()) {
      assertThat(result.bound().value()).isGreaterThan(0.9 * cost);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void sitesThatCostSomethingAreChosenAndBoundedWithTheUnservedDemand(int seed) {
    PointInstance customers = few(seed);
    Settings settings =
        QUICK
            .withCosts(Costs.defaults().withUnservedCost(3))
            .withConstraints(Constraints.none().withSiteCost(2.0 + 2 * seed));
    GridOptimum grid = new GridOptimum(customers, settings, grid(customers, 0));
    double siteCost = settings.constraints().siteCost().orElseThrow();
    double least = Math.min(grid.of(1) + siteCost, grid.of(2) + 2 * siteCost);
    Outcome plan = customers.solve(settings);
    assertThat(plan.totalCost()).isLessThanOrEqualTo(1.001 * least);
    assertThat(((SiteChoice.Cheapest) plan.choice()).bound().value())
        .isBetween(0.8 * plan.totalCost(), least * (1 + 1e-9));
  }

  @Test
  void givenSitesAreComparedWithOthersThatMayLeaveDemandUnservedToo() {
    PointInstance customers = few(7);
    Settings settings = QUICK.withCosts(Costs.defaults().withUnservedCost(2));
    double optimum = new GridOptimum(customers, settings, grid(customers, 0)).of(2);
    Outcome plan =
        customers.planner(settings).evaluate(List.of(Place.of("a", 0, 0), Place.of("b", 9, 9)));
    assertThat(plan.objectiveBound().value()).isBetween(0.9 * optimum, optimum * (1 + 1e-9));
  }

  @Test
  void aCustomerThatIsSplitMayFillMoreSitesThanThereAreCustomers() {
    Outcome plan =
        PointInstance.plane(0, 0, 8, 6)
            .weighted(35, 5)
            .solve(QUICK.withConstraints(Constraints.none().withSplit(true).withCapacity(10)));
    // The fourth site has as much demand at one end of its trips as at the other.
    assertThat(plan.sites()).hasSize(4).allMatch(site -> Math.abs(site.demand() - 10) < 1e-9);
    assertThat(plan.cost()).isCloseTo(5 * 10, withinPercentage(0.01));
  }

  @Test
  void limitsThatOneSiteMeetsByServingLessDoNotDecideTheNumberOfSites() {
    Settings settings = QUICK.withCosts(Costs.defaults().withUnservedCost(50));
    PointInstance towns = PointInstance.plane(0, 0, 20, 0, 40, 0);
    assertThatThrownBy(
            () ->
                towns.solve(
                    settings.withConstraints(
                        Constraints.none().withCapacity(1).withMaxDistance(2))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("--unserved-cost", "Give -k");
    assertThat(
            towns.solve(settings.withConstraints(Constraints.none().withService(0.6, 2))).sites())
        .hasSize(2);
  }

  @Test
  void aboveTwoDimensionsOneSiteHasNoBoundSinceItMayChooseItsCustomers() {
    PointInstance customers =
        PointInstance.of(new double[] {0, 0, 0}, new double[] {9, 0, 0}, new double[] {0, 9, 0})
            .weighted(3, 2, 2);
    Outcome plan = customers.solve(QUICK.withK(1).withCosts(Costs.defaults().withUnservedCost(1)));
    assertThat(plan.totalCost()).isCloseTo(4, withinPercentage(1e-6));
    assertThat(plan.objectiveBound().value()).isNull();
    assertThat(plan.objectiveBound().reason()).contains("--unserved-cost");
  }

  /**
   * Even demand on a square of side 10, too much to keep as points. Each of two sites serves a disc
   * of radius 2, whether the cost, the reach or the capacity ends it there.
   */
  @ParameterizedTest
  @EnumSource(names = {"NOTHING", "REACH", "CAPACITY", "SPLIT"})
  void onManyCustomersEachSiteServesADisc(Kind kind) {
    PointInstance customers =
        PointInstance.of(
            IntStream.range(0, 330 * 330)
                .mapToObj(
                    at -> new double[] {(at % 330 + 0.5) / 33, (Math.floorDiv(at, 330) + 0.5) / 33})
                .toArray(double[][]::new));
    double disc = Math.PI * 4 / 100 * customers.demand();
    double each = kind == Kind.NOTHING ? 2 : kind == Kind.SPLIT ? 500 : 4;
    Constraints none = Constraints.none().withSplit(kind == Kind.SPLIT);
    Outcome plan =
        customers.solve(
            QUICK
                .withK(2)
                .withCosts(Costs.defaults().withUnservedCost(each))
                .withConstraints(
                    kind == Kind.NOTHING
                        ? none
                        : kind == Kind.REACH ? none.withMaxDistance(2) : none.withCapacity(disc)));
    // The mean distance in a disc is two thirds of its radius.
    double trips = 2 * disc * 4 / 3;
    double unserved = customers.demand() - 2 * disc;
    assertThat(plan.cost()).isCloseTo(trips, withinPercentage(1));
    assertThat(plan.unservedDemand()).isCloseTo(unserved, withinPercentage(0.3));
    assertThat(plan.objectiveGap().orElseThrow()).isStrictlyBetween(0.0, 0.02);
  }
}
