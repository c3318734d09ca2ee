package org.varignon.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;
import static org.varignon.fixture.OnPlane.problemOf;

import java.time.Duration;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.Heard;
import org.varignon.fixture.PointInstance;
import org.varignon.model.StopReason;
import org.varignon.problem.Problem;

class RelocationSearchTest {
  private static final PointInstance TOWNS = customersAt(0, 1, 50, 60).weighted(2, 1, 3, 2);
  private final Heard heard = new Heard();

  private static RelocationSearch search(Problem problem, double effort, long seed, int chains) {
    return new RelocationSearch(problem.with(Budgets.of(effort, seed, chains)), FREE, null);
  }

  @Test
  void aSeedGivesOnePlanAndAnotherSeedAnother() {
    Problem problem = problemOf(PointInstance.random(1, 300, 2));
    double[] start = search(problem, 1, 0, 4).start(vector(), 25);
    Function<Integer, double[]> plan = seed -> search(problem, 0.005, seed, 4).anneal(start);
    assertThat(plan.apply(1)).isEqualTo(plan.apply(1)).isNotEqualTo(plan.apply(2));
  }

  @Test
  void itReportsProgressOnItsWayToTheOptimum() {
    RelocationSearch search = search(problemOf(TOWNS, heard), 0.05, 1, 3);
    assertNear(search.cost(search.anneal(onAxis(0, 1, 50))), 1);
    assertThat(heard.updates).map(Heard.Update::fraction).isSorted().hasSizeGreaterThan(1);
  }

  @Test
  void theBestOfManyChainsBeatsTheFirst() {
    Problem problem = problemOf(PointInstance.random(2, 200, 2));
    double[] start = search(problem, 1, 0, 4).start(vector(), 15);
    Function<Integer, Double> cost =
        chains -> {
          RelocationSearch search = search(problem, 0.05, 1, chains);
          return search.cost(search.improve(start));
        };
    assertThat(cost.apply(12)).isLessThan(cost.apply(1));
  }

  @Test
  void manySitesAreSearchedInRegionsAndKeepTheirNumbers() {
    // Each site starts beside a customer of its own.
    double[] xs = IntStream.range(0, 130).mapToDouble(i -> 10.0 * (7 * i % 130)).toArray();
    double[] start = onAxis(Arrays.stream(xs).map(x -> x + 1).toArray());
    assertNear(search(problemOf(customersAt(xs), heard), 1e-4, 1, 8).improve(start), onAxis(xs));
    assertThat(heard.details)
        .singleElement()
        .asString()
        .startsWith("search: 4 chains in 2 regions on 130 cells");
  }

  @Test
  void withNoTimeLeftTheStartDescendsToALocalOptimumAndNoFarther() {
    Problem problem = problemOf(TOWNS, heard, Duration.ZERO);
    RelocationSearch search = new RelocationSearch(problem, FREE, null);
    assertNear(search.cost(search.anneal(onAxis(-0.3, 1.2, 55))), 20);
    assertThat(problem.run().log().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @Test
  void aStartKeepsTheGivenSitesAndSpreadsTheOthers() {
    Problem problem = problemOf(customersAt(0, 2, 100, 106));
    assertThat(search(problem, 1, 1, 4).start(vector(), 2))
        .containsExactlyInAnyOrder(onAxis(1, 103));
    assertThat(search(problem, 1, 1, 4).start(onAxis(7), 3)).hasSize(6).startsWith(7, 0);
    assertThat(search(problem, 1, 1, 4).start(vector(), 4))
        .containsExactlyInAnyOrder(onAxis(0, 2, 100, 106));
  }

  @Test
  void theCostIncludesThePenalty() {
    Problem problem = problemOf(TOWNS);
    RelocationSearch search = new RelocationSearch(problem, FREE, SearchFixtures.BEYOND_THREE);
    assertNear(search.cost(onAxis(0, 50)), 21 + 2 * 49);
  }
}
