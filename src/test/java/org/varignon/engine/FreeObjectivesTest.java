package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.fixture.BruteForce;
import org.varignon.fixture.Heard;
import org.varignon.fixture.Instances;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.InfeasibleException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.proof.GlobalBound;
import org.varignon.result.Outcome;
import org.varignon.run.Checkpoint;
import org.varignon.solve.Solvers;

/**
 * Suppliers, loads and aims for free sites, against a general minimiser on every partition of a few
 * customers.
 */
class FreeObjectivesTest {
  private static final int SIZE = 7;

  private final Heard heard = new Heard();

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("cases", 8));
  }

  /** Customers in a square of side 10; for odd seeds, in degrees. */
  private static PointInstance customers(long seed) {
    PointInstance planar = PointInstance.random(seed, SIZE, 2);
    return seed % 2 == 0 ? planar : planar.onSphere();
  }

  private static int sites(long seed) {
    return 1 + (int) (seed % 3);
  }

  private Outcome solve(PointInstance customers, Settings settings) {
    Outcome plan = customers.planner(settings, 1, heard, Checkpoint.NONE).solve();
    assertThat(heard.warnings).noneMatch(warning -> warning.contains("proof"));
    return plan;
  }

  private static IntStream members(int set) {
    return BitSet.valueOf(new long[] {set}).stream();
  }

  private static double demand(PointInstance customers, int set) {
    return members(set).mapToDouble(i -> customers.weights()[i]).sum();
  }

  /**
   * The least cost of one site for some customers, which draws on suppliers in proportion to their
   * weights.
   */
  private static double landed(
      PointInstance customers, int set, PointInstance suppliers, double rate) {
    int[] own = members(set).toArray();
    double perShare = rate * demand(customers, set) / suppliers.demand();
    return BruteForce.minimum(
        site -> {
          double sum = 0;
          for (int i : own) {
            sum += customers.weights()[i] * customers.distance(customers.points()[i], site);
          }
          for (int s = 0; s < suppliers.size(); s++) {
            sum +=
                perShare * suppliers.weights()[s] * customers.distance(suppliers.points()[s], site);
          }
          return sum;
        });
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void suppliersPullTheSitesToTheOptimumAndTheBoundKnowsIt(long seed) {
    PointInstance customers = customers(seed);
    PointInstance suppliers =
        PointInstance.random(seed + 500, 2, 2)
            .map(point -> new double[] {1.2 * point[0] - 1, 1.2 * point[1] - 1});
    boolean shared = seed % 4 < 2;
    double rate = new SplittableRandom(seed).nextDouble(0.05, 1.1);
    List<Place> places =
        IntStream.range(0, 2)
            .mapToObj(
                s ->
                    shared
                        ? Place.of("s" + s, suppliers.points()[s]).withShare(suppliers.weights()[s])
                        : Place.of("s" + s, suppliers.points()[s]))
            .toList();
    double optimum =
        BruteForce.partitions(
            SIZE,
            sites(seed),
            set ->
                shared
                    ? landed(customers, set, suppliers, rate)
                    : Arrays.stream(suppliers.points())
                        .mapToDouble(point -> landed(customers, set, PointInstance.of(point), rate))
                        .min()
                        .orElseThrow(),
            Double::sum)[(1 << SIZE) - 1];
    Settings settings =
        Settings.defaults()
            .withK(sites(seed))
            .withCosts(Costs.defaults().withSuppliers(places).withInboundRate(rate));
    Outcome plan = solve(customers, settings);
    assertThat(plan.totalCost()).isCloseTo(optimum, withinPercentage(1e-4));
    assertThat(plan.objectiveBound().value()).isBetween(0.95 * optimum, optimum * (1 + 1e-8));
    assertThat(boundOnWideCells(customers, settings)).isLessThanOrEqualTo(optimum * (1 + 1e-8));
  }

  private static double boundOnWideCells(PointInstance customers, Settings settings) {
    int k = settings.k().orElseThrow();
    Instance exact = Instances.of(customers, settings.withEffort(Effort.QUICK), new Heard());
    Problem problem = exact.problem();
    Instance wide =
        InstanceBuilder.of(
            new Problem(
                problem.blocks(),
                problem.model(),
                problem.summary().atMost(4),
                SIZE,
                problem.run()),
            exact.totals(),
            exact.settings());
    CheckedPlan plan = Solvers.of(exact).solve(Sites.NONE, SiteCount.exactly(k)).solution();
    return GlobalBound.of(wide, plan).at(k);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void balancedTerritoriesAreNearTheOptimumAndNoBoundIsAboveIt(long seed) {
    PointInstance customers = customers(seed);
    int k = 2 + (int) (seed % 3) / 2;
    double least = 0.8 * customers.demand() / k;
    double most = seed % 4 < 2 ? 1e9 : 1.25 * customers.demand() / k;
    double optimum =
        BruteForce.partitions(
            SIZE,
            k,
            set ->
                demand(customers, set) < least || demand(customers, set) > most
                    ? Double.POSITIVE_INFINITY
                    : landed(customers, set, customers, 0),
            Double::sum)[(1 << SIZE) - 1];
    Settings settings =
        Settings.defaults()
            .withK(k)
            .withConstraints(Constraints.none().withMinLoad(least).withCapacity(most));
    if (Double.isInfinite(optimum)) {
      assertThatThrownBy(() -> solve(customers, settings)).isInstanceOf(InfeasibleException.class);
      return;
    }
    Outcome plan = solve(customers, settings);
    assertThat(plan.sites()).allMatch(site -> site.demand() >= least && site.demand() <= most);
    assertThat(plan.cost()).isBetween(optimum * (1 - 1e-7), optimum * 1.01);
    assertThat(plan.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum * (1 + 1e-8));
    assertThat(boundOnWideCells(customers, settings)).isLessThanOrEqualTo(optimum * (1 + 1e-8));
  }

  /** The shortest longest trip of one site for some customers. */
  private static double radius(PointInstance customers, int set) {
    int[] own = members(set).toArray();
    return BruteForce.minimum(
        site -> {
          double longest = 0;
          for (int i : own) {
            longest = Math.max(longest, customers.distance(customers.points()[i], site));
          }
          return longest;
        });
  }

  /** For each set of customers, the shortest longest trip of {@code k} sites. */
  private static double[] radii(PointInstance customers, int k) {
    return BruteForce.partitions(SIZE, k, set -> radius(customers, set), Math::max);
  }

  /** The search is not exact, so it may miss a case. It may never call one impossible. */
  @Test
  void aCapacityAndADistanceThatOnlyJustAllowAPlanNearlyAlwaysGetOne() {
    int cases = Integer.getInteger("cases", 30);
    assertThat(LongStream.range(0, cases).filter(seed -> !findsThePlanThatOnlyJustFits(seed)))
        .as("the seeds that got no plan")
        .hasSizeLessThanOrEqualTo(cases / 15);
  }

  private boolean findsThePlanThatOnlyJustFits(long seed) {
    PointInstance customers = PointInstance.random(seed, SIZE, 2);
    int k = 2 + (int) (seed % 2);
    double capacity =
        1.001
            * BruteForce.partitions(SIZE, k, set -> demand(customers, set), Math::max)[
                (1 << SIZE) - 1];
    double reach =
        1.02
            * BruteForce.partitions(
                SIZE,
                k,
                set ->
                    demand(customers, set) > capacity
                        ? Double.POSITIVE_INFINITY
                        : radius(customers, set),
                Math::max)[(1 << SIZE) - 1];
    Constraints limits = Constraints.none().withCapacity(capacity).withMaxDistance(reach);
    Outcome plan;
    try {
      plan =
          solve(customers, Settings.defaults().withK(k).withBound(false).withConstraints(limits));
    } catch (InfeasibleException e) {
      assertThat(e).as("seed %d", seed).hasMessageStartingWith("No plan found");
      return false;
    }
    int[] siteOf = customers.sitesOf(plan);
    double[] loads = new double[k];
    for (int i = 0; i < SIZE; i++) {
      loads[siteOf[i]] += customers.weights()[i];
      assertThat(
              customers.distance(customers.points()[i], plan.sites().get(siteOf[i]).coordinates()))
          .as("seed %d", seed)
          .isLessThanOrEqualTo(reach * (1 + 1e-12));
    }
    assertThat(Arrays.stream(loads)).as("seed %d", seed).allMatch(load -> load <= capacity);

    return true;
  }

  @Test
  void theLongestTripOfManyCustomersIsThatOfTheRingsAroundThem() {
    // Three discs far apart, with customers on their rims: each needs a site at its centre.
    SplittableRandom random = new SplittableRandom(1);
    PointInstance discs =
        PointInstance.of(
            IntStream.range(0, 200_000)
                .mapToObj(
                    i -> {
                      double angle = i < 9 ? i / 3 * 2 * Math.PI / 3 : random.nextDouble(7);
                      double out = i < 9 ? 1 : Math.sqrt(random.nextDouble());
                      return new double[] {
                        10 * (i % 3) + out * Math.cos(angle), out * Math.sin(angle)
                      };
                    })
                .toArray(double[][]::new));
    Settings settings =
        Settings.defaults().withK(3).withEffort(Effort.QUICK).withObjective(Aim.LONGEST_TRIP);
    assertThat(Instances.of(discs, settings, heard).problem().summary().isExact()).isFalse();
    Outcome plan = solve(discs, settings);
    assertThat(plan.objectiveValue())
        .isEqualTo(plan.service().maxDistance())
        .isBetween(1 - 1e-9, 1 + 1e-4);
    assertThat(plan.objectiveBound().value()).isBetween(0.9, 1 + 1e-9);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theLongestTripIsTheShortest(long seed) {
    PointInstance customers = customers(seed);
    double optimum = radii(customers, sites(seed))[(1 << SIZE) - 1];
    Outcome plan =
        solve(customers, Settings.defaults().withK(sites(seed)).withObjective(Aim.LONGEST_TRIP));
    assertThat(plan.objectiveValue())
        .isEqualTo(plan.service().maxDistance())
        .isCloseTo(optimum, withinPercentage(1e-4));
    assertThat(plan.objectiveBound().value()).isBetween(0.8 * optimum, optimum * (1 + 1e-8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void coverageIsTheGreatest(long seed) {
    PointInstance customers = customers(seed);
    double[] radii = radii(customers, sites(seed));
    double within = radii[(1 << SIZE) - 1] * new SplittableRandom(seed).nextDouble(0.3, 0.95);
    double optimum =
        IntStream.range(0, radii.length)
                .filter(set -> radii[set] <= within)
                .mapToDouble(set -> demand(customers, set))
                .max()
                .orElseThrow()
            / customers.demand();
    Outcome plan =
        solve(
            customers,
            Settings.defaults().withK(sites(seed)).withObjective(Aim.COVERAGE).withWithin(within));
    assertThat(plan.objectiveValue()).isCloseTo(optimum, within(1e-9));
    // The linear programme can be this far off (Cornuéjols, Fisher and Nemhauser 1977).
    double guarantee = 1 - Math.pow(1 - 1.0 / sites(seed), sites(seed));
    assertThat(plan.objectiveBound().value()).isBetween(optimum - 1e-9, 1.01 * optimum / guarantee);
  }

  @Test
  void aSiteCoversTwoCustomersThatAreExactlyTwiceTheDistanceApart() {
    Outcome plan =
        solve(
            PointInstance.plane(0, 0, 2, 0, 9, 9),
            Settings.defaults().withK(1).withObjective(Aim.COVERAGE).withWithin(1));
    assertThat(plan.objectiveValue()).isCloseTo(2 / 3.0, within(1e-12));
  }

  @Test
  void theCostIsLoweredAsFarAsTheAimAllows() {
    // The far pair decides the longest trip. The other site may go to its heavier customer.
    PointInstance customers = PointInstance.plane(0, 0, 10, 0, 100, 0, 104, 0).weighted(1, 1, 1, 3);
    Outcome plan = solve(customers, Settings.defaults().withK(2).withObjective(Aim.LONGEST_TRIP));
    assertThat(plan.objectiveValue()).isCloseTo(5, within(1e-9));
    assertThat(plan.cost()).isCloseTo(10 + 4, within(1e-4));
  }
}
