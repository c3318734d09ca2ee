package org.varignon.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.assertShare;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.BruteForce;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.WorkClock;
import org.varignon.problem.Placement;
import org.varignon.problem.SiteCosts;
import org.varignon.problem.SiteDomain;
import org.varignon.run.Budget;

class AnnealingChainTest {
  /** Two sites share the first town, and no descent takes one to the last. */
  private static final PointInstance TOWNS = customersAt(0, 1, 50, 60).weighted(2, 1, 3, 2);

  private static AnnealingChain chain(
      PointInstance customers,
      SiteDomain domain,
      double[] start,
      long seed,
      long work,
      double first,
      double last,
      Budget deadline) {
    return new AnnealingChain(
        SearchFixtures.cells(customers),
        start,
        domain,
        SiteCosts.NONE,
        seed,
        work,
        first,
        last,
        deadline);
  }

  @ParameterizedTest
  @CsvSource({"0, false, 20", "20000, true, 20", "20000, false, 1"})
  void itLeavesALocalOptimumGivenWorkAndTime(long work, boolean late, double cost) {
    Placement result =
        chain(TOWNS, FREE, onAxis(0, 1, 50), 1, work, 0, 0, late ? Budgets.LATE : Budgets.NORMAL)
            .run();
    assertNear(result.cost(), cost);
    assertNear(SearchFixtures.cost(TOWNS, result.sites()), cost);
  }

  @Test
  void itStopsWhenNothingCanMoveOrNothingCanBeSaved() {
    double[] two = onAxis(0, 50);
    long endless = Long.MAX_VALUE;
    assertNear(
        chain(TOWNS, OnPlane.fixedAt(two), two, 1, endless, 0, 0, Budgets.NORMAL).run().cost(), 21);
    assertNear(
        chain(TOWNS, FREE, onAxis(0, 0, 0, 0), 1, endless, 0, 0, Budgets.NORMAL).run().cost(), 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void itFindsTheOptimumOfAFewCustomers(int seed) {
    PointInstance customers = PointInstance.random(seed, 6, 2);
    assertThat(
            chain(customers, FREE, onAxis(0, 1, 2), seed, 100_000, 0.01, 0, Budgets.NORMAL)
                .run()
                .cost())
        .isCloseTo(BruteForce.optimum(customers, 3), withinPercentage(1e-4));
  }

  @Test
  void aChainThatEndsColdReturnsItsBestAndOneThatEndsHotNeedNot() {
    Function<Double, List<Double>> costs =
        last ->
            LongStream.range(0, 30)
                .mapToObj(
                    seed ->
                        chain(TOWNS, FREE, onAxis(0, 1, 50), seed, 8000, 1e6, last, Budgets.NORMAL)
                            .run()
                            .cost())
                .toList();
    assertThat(costs.apply(0.0)).containsOnly(1.0);
    assertThat(costs.apply(1e6)).contains(1.0, 20.0);
  }

  @ParameterizedTest
  @CsvSource({"0, 10", "250, 8", "1000, 2"})
  void theTemperatureFallsLinearlyAndScalesWithTheCostOfASite(long done, double temperature) {
    assertNear(
        chain(TOWNS, FREE, onAxis(0), 1, 1000, 0.5, 0.1, Budgets.LATE).temperature(done, 60, 3),
        temperature);
  }

  @Test
  void aRiseIsAcceptedWithTheMetropolisProbability() {
    SplittableRandom random = new SplittableRandom(1);
    List<Double> thresholds =
        Stream.generate(() -> AnnealingChain.acceptanceThreshold(4, random)).limit(4000).toList();
    assertShare(thresholds, threshold -> 2 < threshold, Math.exp(-0.5));
    assertShare(thresholds, threshold -> 8 < threshold, Math.exp(-2));
  }

  @Test
  void itStopsAtItsDeadlineWithWorkLeft() {
    PointInstance customers = PointInstance.random(1, 200, 2);
    double[] start = onAxis(1, 3, 5, 7, 9);
    WorkClock.assertStopsAtItsDeadline(
        budget ->
            assertThat(chain(customers, FREE, start, 1, 100_000_000, 0.01, 0, budget).run().cost())
                .isLessThan(SearchFixtures.cost(customers, start)));
  }
}
