package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.varignon.fixture.Heard;
import org.varignon.fixture.Instances;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Assignment;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Settings;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Loading;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Today;
import org.varignon.result.Bound;
import org.varignon.solve.Solver;

/** Drives the choice of K with a solver whose costs are a formula. */
class SiteCountSearchTest {
  private static final PointInstance CUSTOMERS = PointInstance.random(1, 300, 2);

  private final List<Integer> tried = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 17, 100, 299, 300})
  void theFewestSitesAreFoundInFewTrials(int fewest) {
    assertThat(search(Constraints.none(), fewest, k -> 0).fewest().siteCount()).isEqualTo(fewest);
    assertThat(tried)
        .doesNotHaveDuplicates()
        .hasSizeLessThanOrEqualTo(1 + (int) (2.5 * Math.log(fewest) / Math.log(2)));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 40})
  void numbersThatArgumentRulesOutAreNeverTried(int least) {
    Constraints capacity = Constraints.none().withCapacity(CUSTOMERS.demand() / (least - 0.5));
    assertThat(search(capacity, 1, k -> 0).fewest().siteCount()).isEqualTo(least);
    assertThat(tried).containsExactly(least);
  }

  @Test
  void whenNoNumberWillDoTheFailureSaysWhetherThatIsProven() {
    assertThatThrownBy(() -> search(Constraints.none().withCapacity(1), 1, k -> 0).fewest())
        .hasMessageStartingWith("Impossible");
    assertThat(tried).isEmpty();
    assertThatThrownBy(() -> search(Constraints.none().withCapacity(1e9), 301, k -> 0).fewest())
        .hasMessageStartingWith("No plan found: the best plan of 300 sites");
  }

  @Test
  void aKnownSolutionIsNeverExceededUnlessItHasTooManySites() {
    SiteCountSearch search = search(Constraints.none(), 200, k -> 0);
    search.offer(solution(9, 0, true));
    search.offer(solution(301, 0, true));
    assertThat(search.fewest().siteCount()).isEqualTo(9);
    assertThat(tried).allMatch(k -> k < 9);
  }

  @ParameterizedTest
  @CsvSource({
    "1,0.5,1000",
    "1,0.5,30",
    "1,0.5,0.7",
    "1,0.5,0.01",
    "1,1,3",
    "1,0.2,2",
    "12,0.5,100",
    "12,0.5,1"
  })
  void theLeastTotalCostIsThatOfAnEnumeration(int fewest, double exponent, double siteCost) {
    IntToDoubleFunction cost = k -> 1000 / Math.pow(k, exponent);
    int best =
        IntStream.rangeClosed(fewest, 300)
            .boxed()
            .min(Comparator.comparingDouble(k -> cost.applyAsDouble(k) + k * siteCost))
            .orElseThrow();
    assertThat(
            search(Constraints.none().withSiteCost(siteCost), fewest, cost).cheapest().siteCount())
        .isEqualTo(best);
  }

  private SiteCountSearch search(Constraints constraints, int fewest, IntToDoubleFunction cost) {
    Solver solver =
        Mockito.mock(
            Solver.class,
            call -> {
              if (call.getArgument(0) instanceof CheckedPlan trial) {
                return new Solver.Result(trial, Bound.of(0));
              }
              int k = call.<SiteCount>getArgument(1).k();
              tried.add(k);
              return new Solver.Result(
                  solution(k, cost.applyAsDouble(k), k >= fewest), Bound.TURNED_OFF);
            });
    return new SiteCountSearch(
        Instances.of(CUSTOMERS, Settings.defaults().withConstraints(constraints), new Heard()),
        instance -> solver);
  }

  private static CheckedPlan solution(int k, double cost, boolean feasible) {
    return new CheckedPlan(
        Assignment.nearest(CUSTOMERS.model(Costs.defaults()), new double[2 * k]),
        OnPlane.sitesAt(new double[k]).places(),
        cost,
        new Loading(feasible ? 0 : 1, feasible ? 1 : 2, 0, 1),
        0,
        new double[] {1},
        Today.Departure.NONE,
        0,
        feasible ? 0 : 1);
  }
}
