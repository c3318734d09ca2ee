package org.varignon.solve.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.OnPlane;

/** Assignments to sites that stay, against trying every one. */
class FixedSitesTest {
  private static final int GROUPS = 9;
  private static final int SITES = 3;

  static LongStream seeds() {
    return LongStream.range(0, 40);
  }

  /** Loads differ from weights, and every other one has a band. */
  private record Case(Demand demand, double[] capacities, double[][] distances) {
    static Case of(long seed) {
      Random random = new Random(seed * 31);
      double[] weights = random.doubles(GROUPS, 1, 9).toArray();
      double[] loads = random.ints(GROUPS, 1, 9).asDoubleStream().toArray();
      double mean = Arrays.stream(loads).sum() / SITES;
      int bands = (int) seed % 2;
      return new Case(
          new Demand(
              weights,
              loads,
              loads,
              true,
              Arrays.copyOf(new double[] {5}, bands),
              Arrays.copyOf(new double[] {0.25 * Arrays.stream(weights).sum()}, bands),
              Switching.NONE),
          random.doubles(SITES, 0.9 * mean, 1.3 * mean).toArray(),
          Stream.generate(() -> random.doubles(SITES, 0, 10).toArray())
              .limit(GROUPS)
              .toArray(double[][]::new));
    }

    FixedSites sites() {
      int[][] all =
          Stream.generate(() -> IntStream.range(0, SITES).toArray())
              .limit(GROUPS)
              .toArray(int[][]::new);
      return new FixedSites(demand, OnPlane.holding(capacities), all, distances, 5);
    }

    double cost(int[] slots) {
      double[] loads = new double[SITES];
      double cost = 0;
      double beyond = 0;
      for (int group = 0; group < GROUPS; group++) {
        loads[slots[group]] += demand.loads()[group];
        cost += demand.weights()[group] * distances[group][slots[group]];
        beyond += distances[group][slots[group]] > 5 ? demand.weights()[group] : 0;
      }
      boolean fits = IntStream.range(0, SITES).allMatch(site -> loads[site] <= capacities[site]);
      return fits && (demand.bands() == 0 || beyond <= demand.allowances()[0])
          ? cost
          : Double.POSITIVE_INFINITY;
    }

    double optimum() {
      return IntStream.range(0, (int) Math.pow(SITES, GROUPS))
          .mapToDouble(
              code ->
                  cost(
                      IntStream.iterate(code, rest -> rest / SITES)
                          .limit(GROUPS)
                          .map(rest -> rest % SITES)
                          .toArray()))
          .min()
          .orElseThrow();
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theEnumerationFindsTheOptimumOrProvesThatThereIsNone(long seed) {
    Case problem = Case.of(seed);
    CostTable table = problem.sites().table();
    double optimum = problem.optimum();

    AssignmentEnumeration.Result found =
        AssignmentEnumeration.below(
            1e3 / table.unit(),
            table,
            DiscretePlan.unassigned(table.places()),
            1e8,
            Budgets.NORMAL);

    assertThat(found.bound() * table.unit())
        .isBetween(Math.min(1e3, optimum) * (1 - 1e-6), optimum);
    assertThat(
            found.plan().slots().length == 0
                ? Double.POSITIVE_INFINITY
                : problem.cost(found.plan().slots()))
        .isCloseTo(optimum, withinPercentage(1e-4));
    assertThat(
            AssignmentEnumeration.below(
                        1e3 / table.unit(),
                        table,
                        DiscretePlan.unassigned(table.places()),
                        SitePrices.work(table) + 1,
                        Budgets.NORMAL)
                    .bound()
                * table.unit())
        .as("cut short")
        .isLessThanOrEqualTo(optimum);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aChainAloneReachesTheOptimumFromAPoorStart(long seed) {
    Case problem = Case.of(seed);
    CostTable table = problem.sites().table();
    double optimum = problem.optimum();

    DiscretePlan plan =
        AllocationChain.run(
            table,
            new DiscretePlan(table.places(), new int[GROUPS], 0, 0, 0),
            3e5,
            Budgets.NORMAL.withSeed(seed));

    assertThat(problem.cost(plan.slots())).isCloseTo(optimum, withinPercentage(1e-4));
    assertThat(plan.isFeasible() ? plan.cost() : Double.POSITIVE_INFINITY)
        .isCloseTo(optimum, withinPercentage(1e-4));
  }

  @Test
  void theMemberEjectedIsTheCheapestThatMakesRoomAndFitsElsewhere() {
    // The second is too light to make room, and the third too heavy for the last site.
    double[] weights = {2, 1, 3, 2, 2};
    int[][] sites = {{0, 1}, {1, 2}, {1, 2}, {1, 2}, {1, 2}};
    double[][] distances = {{20, 0}, {0, 0.1}, {0, 0.1}, {0, 2}, {0, 3}};
    FixedSites problem =
        new FixedSites(
            new Demand(
                weights, weights, weights, true, new double[0], new double[0], Switching.NONE),
            OnPlane.holding(new double[] {2, 8, 2}),
            sites,
            distances,
            1);

    assertThat(
            problem.improve(List.of(new int[] {0, 1, 1, 1, 1}), Budgets.NORMAL.scaled(0)).slots())
        .containsExactly(1, 1, 1, 2, 1);
  }
}
