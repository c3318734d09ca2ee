package org.varignon.solve.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.WorkClock.assertStopsAtItsDeadline;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.TripInstance;
import org.varignon.fixture.WorkClock;
import org.varignon.model.Constraints;
import org.varignon.run.Budget;

/** Each loop of the discrete search, with far more work to do than its deadline allows. */
class InnerLoopsTest {
  private static final double WORK = 1e7;
  private static final int K = 10;
  private static final int[] OPEN = IntStream.range(0, K).toArray();
  private static final TripInstance MATRIX = TripInstance.inMatrix(1, 60, 200, 0);
  private static final DiscreteProblem PLAIN =
      DiscreteSearchTest.problem(MATRIX, Constraints.none(), K);
  private static final DiscreteProblem TIGHT =
      DiscreteSearchTest.problem(
          MATRIX, Constraints.none().withCapacity(1.05 * MATRIX.demand() / K), K);

  private static int[] places(DiscreteProblem problem) {
    return IntStream.range(0, problem.places().size()).toArray();
  }

  private static double[] radii(DiscreteProblem problem) {
    return Arrays.stream(problem.weights()).map(weight -> Double.POSITIVE_INFINITY).toArray();
  }

  private static CostTable table(DiscreteProblem problem) {
    return TripLister.table(problem, places(problem), radii(problem), 500, Budgets.NORMAL)
        .orElseThrow();
  }

  private static DiscretePlan inTurn() {
    return new DiscretePlan(
        OPEN, IntStream.range(0, TIGHT.groups().length).map(group -> group % K).toArray(), 0, 0, 0);
  }

  @Test
  void aChainOfSwapsStopsAtItsDeadline() {
    CostTable table = table(PLAIN);
    assertStopsAtItsDeadline(
        budget ->
            assertThat(
                    new SwapChains(table, List.of(OPEN), List.of(), 10, (long) WORK, budget)
                        .run(0)
                        .open())
                .hasSize(K)
                .doesNotHaveDuplicates());
  }

  @Test
  void anAllocationChainStopsAtItsDeadline() {
    CostTable table = table(TIGHT);
    assertStopsAtItsDeadline(
        budget ->
            assertThat(AllocationChain.run(table, inTurn(), WORK, budget).unserved()).isZero());
  }

  @Test
  void theOscillationStopsAtItsDeadline() {
    CostTable table = table(TIGHT).fixedAt(OPEN);
    assertStopsAtItsDeadline(
        budget ->
            assertThat(StrategicOscillation.run(table, inTurn(), WORK, budget).unserved())
                .isZero());
  }

  @Test
  void theVolumeAscentStopsAtItsDeadlineWithAValidBound() {
    CostTable table = table(PLAIN);
    double upper = SwapChains.descend(table, OPEN, Budgets.NORMAL).cost() / table.unit();
    assertStopsAtItsDeadline(
        budget ->
            assertThat(
                    new VolumeAscent(table, OPEN, new double[PLAIN.groups().length], 1)
                        .run(upper, WORK, PointInstance.silentRun().with(budget))
                        .bound())
                .isLessThanOrEqualTo(upper));
  }

  @Test
  void theSearchForACoverStopsAtItsDeadline() {
    // Each place covers about a sixth of the groups, so ten of them leave some out.
    TripInstance unweighted =
        new TripInstance(
            MATRIX.trips(),
            MATRIX.stops(),
            Arrays.stream(MATRIX.weights()).map(weight -> 1).toArray(),
            MATRIX.siteStops(),
            MATRIX.costs());
    DiscreteProblem covering =
        DiscreteSearchTest.problem(unweighted, Constraints.none(), K).covering(stop -> 3.5);
    assertStopsAtItsDeadline(
        budget -> assertThat(CoverSearch.from(covering, OPEN, WORK, budget).covers()).isFalse());
  }

  @Test
  void theEnumerationStopsAtItsDeadline() {
    // There is almost no room to spare.
    Random random = new Random(1);
    double[] loads = random.doubles(60, 1, 9).toArray();
    double[] capacities = new double[K];
    Arrays.fill(capacities, 1.002 * Arrays.stream(loads).sum() / K);
    CostTable table =
        new FixedSites(
                new Demand(loads, loads, loads, true, new double[0], new double[0], Switching.NONE),
                OnPlane.holding(capacities),
                Stream.generate(() -> OPEN).limit(loads.length).toArray(int[][]::new),
                Stream.generate(() -> random.doubles(K, 0, 10).toArray())
                    .limit(loads.length)
                    .toArray(double[][]::new),
                5)
            .table();
    double upper = 1e4 / table.unit();
    assertStopsAtItsDeadline(
        budget ->
            assertThat(
                    AssignmentEnumeration.below(
                            upper, table, DiscretePlan.unassigned(OPEN), WORK, budget)
                        .bound())
                .isLessThan(upper));
  }

  @Test
  void theListingOfTripsGivesUpAtItsDeadline() {
    DiscreteProblem large =
        DiscreteSearchTest.problem(TripInstance.inMatrix(1, 500, 3000, 0), Constraints.none(), K);
    for (double deadline : new double[] {0, 1e5, 1e6}) {
      WorkClock clock = new WorkClock();
      Budget budget = new Budget(1, 1, 1, Budget.Goal.BEST, deadline, clock);
      assertThat(TripLister.table(large, places(large), radii(large), 500, budget)).isEmpty();
      // Each thread may fill one more page.
      assertThat(clock.work()).isBetween(deadline, 2 * deadline + 2e5);
    }
  }

  @Test
  void searchesOfRoadsThatRunAsTasksGiveUpAtTheirDeadline() {
    DiscreteProblem roads =
        DiscreteSearchTest.problem(TripInstance.onGrid(100, 1000), Constraints.none(), K);
    WorkClock clock = new WorkClock();
    Budget budget = new Budget(1, 1, 1, Budget.Goal.BEST, 1e6, clock);
    assertThat(TripLister.table(roads, places(roads), radii(roads), 500, budget)).isEmpty();
    // Each thread may end the searches that it is in. All of them would take 8 million steps.
    assertThat(clock.work())
        .isBetween(1e6, 1e6 + 3e4 * (1 + Runtime.getRuntime().availableProcessors()));
  }
}
