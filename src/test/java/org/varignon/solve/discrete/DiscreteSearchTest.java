package org.varignon.solve.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.Heard;
import org.varignon.fixture.TripInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Settings;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.run.Checkpoint;
import org.varignon.run.RunContext;
import org.varignon.solve.listed.ListedProblem;

/** The search and its parts, with tables so small that they take the paths of large problems. */
class DiscreteSearchTest {
  private static final Constraints NONE = Constraints.none();

  static LongStream seeds() {
    return LongStream.range(0, 24);
  }

  private static TripInstance instance(long seed, int places, int customers) {
    return seed % 2 == 0
        ? TripInstance.onRoads(seed, places, customers)
        : TripInstance.inMatrix(seed, places, customers, 0);
  }

  private static DiscreteProblem problem(TripInstance instance, Constraints limits) {
    return problem(instance, limits, 1);
  }

  static DiscreteProblem problem(TripInstance instance, Constraints limits, int k) {
    RunContext run = RunContext.start(new Heard(), Checkpoint.NONE, Budgets.NORMAL);
    Instance scenario =
        InstanceBuilder.of(
            instance.blocks(),
            instance.model(),
            Settings.defaults().withConstraints(limits),
            run,
            1);
    CustomerGroups groups =
        CustomerGroups.of(scenario.with(Limits.NONE), 1, 0, scenario.problem().summary());
    return ListedProblem.of(scenario, groups, Sites.NONE, SiteCount.exactly(k), 0, List.of())
        .problem();
  }

  private static DiscreteSearch search(DiscreteProblem problem, double entries) {
    return new DiscreteSearch(
        problem, RunContext.start(new Heard(), Checkpoint.NONE, Budgets.of(0.3, 1, 4)), entries);
  }

  private static CostTable table(DiscreteProblem problem, Random random) {
    double[] radii =
        random
            .doubles(problem.groups().length, 0, 25)
            .map(radius -> radius > 20 ? Double.POSITIVE_INFINITY : radius)
            .toArray();
    return TripLister.table(
            problem,
            IntStream.range(0, problem.places().size()).toArray(),
            radii,
            100,
            Budgets.NORMAL)
        .orElseThrow();
  }

  private static double cost(CostTable table, int[] open) {
    float[] paid = table.fallbacks().clone();
    for (int column : open) {
      for (int at = 0; at < table.column(column).groups().length; at++) {
        paid[table.column(column).groups()[at]] =
            Math.min(paid[table.column(column).groups()[at]], table.column(column).charges()[at]);
      }
    }
    return IntStream.range(0, paid.length).mapToDouble(group -> paid[group]).sum();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aTableNeverChargesMoreThanTheTripsCost(long seed) {
    TripInstance instance = instance(seed, 12, 30);
    Random random = new Random(seed);
    CostTable table = table(problem(instance, NONE), random);
    for (int trial = 0; trial < 20; trial++) {
      int[] open = random.ints(0, 12).distinct().limit(1 + trial % 5).toArray();
      assertThat(cost(table, open) * table.unit()).isLessThanOrEqualTo(instance.cost(open, NONE));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSwapIsPricedAsItsBestRemovalCosts(long seed) {
    Random random = new Random(seed);
    CostTable table = table(problem(instance(seed, 20, 40), NONE, 1 + (int) seed % 6), random);
    Interchange plan =
        new Interchange(table, random.ints(0, 20).distinct().limit(1 + seed % 6).toArray());
    for (int column : random.ints(60, 0, 20).toArray()) {
      int[] open = plan.plan();
      double best = Double.POSITIVE_INFINITY;
      for (int slot = 0;
          slot < open.length && Arrays.stream(open).noneMatch(each -> each == column);
          slot++) {
        int[] swapped = open.clone();
        swapped[slot] = column;
        best = Math.min(best, cost(table, swapped));
      }
      assertThat(plan.cost() + plan.price(column)).isCloseTo(best, within(1e-8));
      if (Double.isFinite(best)) {
        plan.swapIn(column);
        assertThat(plan.cost())
            .isCloseTo(best, within(1e-8))
            .isCloseTo(cost(table, plan.plan()), within(1e-8));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFullPlaceCollectsFromTheGroupsThatPayMostForTheirWeight(long seed) {
    Random random = new Random(seed);
    DiscreteProblem problem = problem(instance(seed, 25, 60), NONE.withCapacity(6));
    CostTable table = table(problem, random);
    double[] weights = problem.weights();
    double[] multipliers =
        Arrays.stream(weights)
            .map(weight -> (weight + 0.1) * random.nextDouble(20) / table.unit())
            .toArray();
    Gains gains = new Gains(table, multipliers);
    for (int column = 0; column < table.size(); column++) {
      double[] surplus = new double[weights.length];
      for (int at = 0; at < table.column(column).groups().length; at++) {
        surplus[table.column(column).groups()[at]] =
            multipliers[table.column(column).groups()[at]] - table.column(column).charges()[at];
      }
      double[] shares = new double[weights.length];
      double room = 6;
      double greedy = 0;
      for (int group :
          IntStream.range(0, weights.length)
              .filter(g -> surplus[g] > 0)
              .boxed()
              .sorted(Comparator.comparing(g -> -surplus[g] / weights[g]))
              .toList()) {
        shares[group] = weights[group] == 0 ? 1 : Math.min(1, room / weights[group]);
        room -= shares[group] * weights[group];
        greedy += shares[group] * surplus[group];
        shares[group] *= -1;
      }
      double[] residuals = new double[weights.length];
      gains.serve(column, residuals, new double[0], new double[0]);
      assertThat(gains.of(new int[] {column}, 0)[0]).isCloseTo(greedy, within(1e-7));
      assertThat(residuals).containsExactly(shares, within(1e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void shortListsStillGiveTheOptimumAndABoundBelowIt(long seed) {
    TripInstance instance = instance(seed, 16, 40);
    int k = 4 + (int) seed % 3;
    DiscreteSearch.Round found = search(problem(instance, NONE, k), 2000).from(new int[0]);
    double optimum = instance.optimum(k, NONE);
    assertThat(Arrays.stream(found.radii()).anyMatch(Double::isFinite)).isTrue();
    assertThat(instance.cost(found.plan().open(), NONE)).isCloseTo(optimum, withinPercentage(1e-4));
    assertThat(found.floor().own()).isBetween(0.9 * optimum, optimum);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPoolOfSomePlacesIsPricedAgainstAll(long seed) {
    TripInstance instance = instance(seed, 130, 60);
    DiscreteProblem problem = problem(instance, NONE, 2);
    DiscreteSearch search = search(problem, 2000);
    assertThat(new PlacePool(problem, 2, search.entries()).isWhole()).isFalse();
    DiscreteSearch.Round found = search.from(new int[0]);
    double optimum = instance.optimum(2, NONE);
    assertThat(found.floor().own()).isBetween(0.7 * optimum, optimum);
    assertThat(instance.cost(found.plan().open(), NONE)).isLessThan(1.05 * optimum);
  }

  @Test
  void whereAllPlacesAreTooManyToPriceThereIsAGoodPlanAndNoBound() {
    TripInstance instance = TripInstance.onRoads(5, 300, 200);
    DiscreteSearch search = search(problem(instance, NONE, 2), 100);
    DiscreteSearch.Round found = search.from(new int[0]);
    assertThat(search.canBound(2)).isFalse();
    assertThat(found.floor().isKnown()).isFalse();
    assertThat(instance.cost(found.plan().open(), NONE))
        .isLessThan(1.05 * instance.optimum(2, NONE));
  }

  @Test
  void aSeedingKeepsWhatItIsGivenAsFarAsThereIsRoom() {
    TripInstance instance = instance(1, 10, 30);
    DiscreteProblem problem = problem(instance, NONE);
    assertThat(DiscreteSeeding.of(problem, new int[] {7, 2}, 10, new SplittableRandom(1)))
        .startsWith(7, 2)
        .hasSize(10)
        .doesNotHaveDuplicates();
    assertThat(DiscreteSeeding.of(problem, new int[] {5, 1, 2, 3}, 3, new SplittableRandom(1)))
        .containsExactly(5, 1, 2);
  }
}
