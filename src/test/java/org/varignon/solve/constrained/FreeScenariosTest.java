package org.varignon.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.fixture.OnPlane.customersAt;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.ScenarioCustomers;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Zone;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.run.Budget;
import org.varignon.solve.assign.Assigner;
import org.varignon.solve.search.RelocationSearch;

/** One set of free sites for several demands. */
class FreeScenariosTest {
  private static final PointInstance TOWNS = PointInstance.towns(1, 300, 6);
  private static final int K = 4;
  private static final double SHARE = TOWNS.demand() / K;

  /** The same customers, of whom those in the west want more and all others less. */
  private static final PointInstance WEST =
      TOWNS.weighted(
          DoubleArrays.tabulate(
              TOWNS.size(), i -> TOWNS.weights()[i] * (TOWNS.points()[i][0] < 40 ? 1.3 : 0.8)));

  private static Settings quick(int k, Constraints limits) {
    return Settings.defaults()
        .withK(k)
        .withEffort(Effort.QUICK)
        .withBound(false)
        .withConstraints(limits);
  }

  /** The plan of the penalty method alone, from sites that ignore the limits. */
  private static CheckedPlan search(Instance instance) {
    RelocationSearch free = new RelocationSearch(instance.problem(), instance.domain(), null);
    double[] start =
        free.anneal(free.start(instance.domain().anchors(), instance.settings().k().orElseThrow()));
    return new ConstrainedSearch(instance.aside(0.25, Budget.Goal.BEST))
        .run(instance.atCheapest(instance.domain().sitesAt(instance.model(), start)));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void twoSitesOnALineCostWhatTheBestPairOfCustomersDoes(long seed) {
    Random random = new Random(seed);
    double[] xs = random.doubles(24, 0, 10).map(x -> x * x).sorted().toArray();
    List<double[]> demands =
        List.of(Arrays.copyOfRange(xs, 0, 16), xs, Arrays.copyOfRange(xs, 10, 24));
    double[] factors = random.doubles(3, 0.1, 3).toArray();
    // On a line, some best plan has its sites at medians, and so at customers.
    double best = Double.POSITIVE_INFINITY;
    for (double left : xs) {
      for (double right : xs) {
        best =
            Math.min(
                best,
                DoubleArrays.sum(3, at -> factors[at] * bestCut(demands.get(at), left, right, 12)));
      }
    }
    ScenarioCustomers customers =
        new ScenarioCustomers(demands.stream().map(OnPlane::customersAt).toList(), factors);
    CheckedPlan found = search(customers.instance(quick(2, Constraints.none().withCapacity(12))));
    assertThat(found.isFeasible()).isTrue();
    assertThat(found.cost()).isCloseTo(best, withinPercentage(0.1));
  }

  /** The least cost of sending the first customers to one site and the rest to the other. */
  private static double bestCut(double[] xs, double left, double right, int capacity) {
    return IntStream.rangeClosed(xs.length - capacity, capacity)
        .mapToDouble(
            cut -> DoubleArrays.sum(xs.length, i -> Math.abs(xs[i] - (i < cut ? left : right))))
        .min()
        .orElseThrow();
  }

  @Test
  void aTownThatOverflowsAtItsPeakGetsASecondSiteThatItsMeanWouldNotNeed() {
    // For the mean, the best sites are at 0, 100 and 110. At the peak, 5 would then travel 100.
    PointInstance calm = customersAt(0, 100, 110).weighted(1, 4, 4);
    PointInstance peak = customersAt(0, 0, 0, 100, 110).weighted(5, 5, 5, 4, 4);
    Instance instance =
        new ScenarioCustomers(List.of(calm, peak), 3, 1)
            .instance(quick(3, Constraints.none().withCapacity(10)));
    assertThat(new Assigner(instance).assign(search(instance.scenarios().mean()).sites()).cost())
        .isGreaterThan(499);
    assertThat(search(instance).cost()).isCloseTo((3 + 1) * 4 * 10, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1e-6})
  void aServiceLevelHoldsInAScenarioHoweverUnlikely(double factor) {
    // The third site saves most at -200. The other scenario needs it within 30 of 300.
    PointInstance likely = customersAt(-200, 0, 100, 300).weighted(9, 90, 90, 1);
    PointInstance other = customersAt(0, 300).weighted(5, 1);
    CheckedPlan found =
        search(
            new ScenarioCustomers(List.of(likely, other), 1, factor)
                .instance(quick(3, Constraints.none().withService(0.85, 30))));
    assertThat(found.isFeasible()).isTrue();
    assertThat(found.cost()).isCloseTo(9 * 200, withinPercentage(0.1));
  }

  @Test
  void smallStepsKeepTheCustomersThatEachScenarioNeedsWithinReach() {
    PointInstance line = customersAt(0, 10);
    Instance instance =
        new ScenarioCustomers(List.of(line.weighted(9, 1), line.weighted(1, 9)), 1, 0.01)
            .instance(quick(1, Constraints.none().withService(0.8, 7)));
    CheckedPlan found =
        new ConstrainedSearch(instance).polish(instance.atCheapest(OnPlane.sitesAt(6)));
    assertThat(found.sites().points()).containsExactly(OnPlane.onAxis(3), within(1e-4));
  }

  @Test
  void manySitesServeScenariosThatHaveNoCustomersInSomeRegions() {
    PointInstance all = PointInstance.random(1, 700, 2);
    PointInstance corner =
        PointInstance.random(2, 60, 2).map(point -> new double[] {point[0] / 5, point[1] / 5});
    Settings settings = quick(110, Constraints.none().withCapacity(1.4 * all.demand() / 110));
    Instance instance = new ScenarioCustomers(List.of(all, corner), 1, 1).instance(settings);
    CheckedPlan found = search(instance);
    assertThat(found.isFeasible()).isTrue();
    Instance mean = instance.scenarios().mean();
    assertThat(found.cost()).isLessThan(new Assigner(instance).assign(search(mean).sites()).cost());
  }

  static Stream<Named<Settings>> limits() {
    Constraints full = Constraints.none().withCapacity(1.2 * SHARE);
    Settings settings = quick(K, full);

    Zone town = Zone.of("town", new double[] {65, 35, 65, 55, 85, 55, 85, 35});
    return Stream.of(
        Named.of("capacity", settings),
        Named.of("minimum load", quick(K, Constraints.none().withMinLoad(0.78 * SHARE))),
        Named.of("longest trip", quick(K, full.withMaxDistance(30))),
        Named.of("service", quick(K, Constraints.none().withService(0.97, 25))),
        Named.of("service and capacity", quick(K, full.withService(0.96, 27))),
        Named.of("split", quick(K, full.withSplit(true))),
        Named.of(
            "unserved",
            quick(K, full.withCapacity(0.9 * SHARE))
                .withCosts(Costs.defaults().withUnservedCost(30))),
        Named.of(
            "supplier",
            settings.withCosts(
                Costs.defaults()
                    .withSuppliers(List.of(Place.of("plant", 0, 0)))
                    .withInboundRate(0.3))),
        Named.of(
            "existing",
            quick(K, full.withExisting(List.of(Place.of("old", 50, 50).withMaxMove(10))))),
        Named.of("zone", quick(K, full.withForbidden(List.of(town)))));
  }

  @ParameterizedTest
  @MethodSource("limits")
  void copiesOfOneDemandCostWhatItDoesAloneTimesTheirFactors(Settings settings) {
    CheckedPlan alone = search(new ScenarioCustomers(List.of(TOWNS), 1).instance(settings));
    CheckedPlan both =
        search(new ScenarioCustomers(List.of(TOWNS, TOWNS), 0.5, 2).instance(settings));
    assertThat(both.isFeasible()).isTrue();
    assertThat(both.cost()).isCloseTo(2.5 * alone.cost(), withinPercentage(1));
  }

  @ParameterizedTest
  @MethodSource("limits")
  void unlikeDemandsAllMeetTheLimits(Settings settings) {
    Instance instance = new ScenarioCustomers(List.of(TOWNS, WEST), 2, 0.1).instance(settings);
    CheckedPlan found = search(instance);
    assertThat(found.isFeasible()).isTrue();
    assertThat(instance.domain().allows(instance.model(), found.sites())).isTrue();
  }

  @Test
  void theCostsOfSitesAndOfMovesCountOnce() {
    // Two sites hold the peak. A third at 10 saves 10 times the factors.
    PointInstance towns = customersAt(0, 10, 100);
    ScenarioCustomers customers =
        new ScenarioCustomers(List.of(towns.weighted(2, 1, 1), towns.weighted(3, 1, 4)), 2, 1);
    Constraints full = Constraints.none().withCapacity(4);
    Settings anyK = Settings.defaults().withEffort(Effort.QUICK).withBound(false);
    assertThat(customers.solve(anyK.withConstraints(full.withSiteCost(29))).totalCost())
        .isCloseTo(3 * 29, within(1e-3));
    assertThat(customers.solve(anyK.withConstraints(full.withSiteCost(31))).totalCost())
        .isCloseTo(2 * 31 + 30, within(1e-3));
    // Moving the second site to 100 saves 2 * 1 + 4.
    Settings today = quick(2, full).withStart(List.of(Place.of("a", 0, 0), Place.of("b", 99, 0)));
    assertThat(customers.solve(today.withMoveCost(5)).totalCost()).isCloseTo(30 + 5, within(1e-3));
    assertThat(customers.solve(today.withMoveCost(7)).totalCost()).isCloseTo(30 + 6, within(1e-3));
  }
}
