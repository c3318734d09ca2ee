package org.varignon.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.UNLIMITED;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.existingAt;
import static org.varignon.fixture.OnPlane.limits;
import static org.varignon.fixture.OnPlane.onAxis;
import static org.varignon.fixture.OnPlane.problemOf;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.Heard;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;

class CapacitySearchTest {
  private static CapacitySearch search(
      PointInstance customers, SiteDomain domain, Limits limits, double effort, Duration... time) {
    Problem problem = problemOf(customers, new Heard(), time);
    return new CapacitySearch(
        problem.with(problem.budget().scaled(effort).withSeed(1)),
        domain,
        limits,
        List.of(new DemandCells(problem.summary(), 1, null)));
  }

  private static CapacitySearch.Priced descend(
      CapacitySearch search, double[] start, int rounds, double toBeat) {
    CapacityChain chain = search.chain(start, search.problem().summary().size(), 0.001);
    return chain.descend(
        new ScenarioDuals(chain), start, new double[start.length / 2], rounds, toBeat);
  }

  private static Limits capacity(double capacity) {
    return limits(UNLIMITED, 0, UNLIMITED, capacity);
  }

  /** Both starts put two sites in the heavy town, and no descent takes one to the far customer. */
  private static CapacitySearch.Priced searchTowns(double effort, Duration... time) {
    PointInstance towns = customersAt(0, 1, 100, 400).weighted(10, 10, 10, 1);
    return search(towns, FREE, capacity(25), effort, time).run(onAxis(0, 1, 100));
  }

  @Test
  void relocationLeavesALocalOptimumGivenEffortAndTime() {
    assertThat(Arrays.stream(searchTowns(0.1).sites()).max().orElseThrow())
        .isCloseTo(400, within(0.1));
    assertThat(searchTowns(0.1).cost()).isCloseTo(10, within(1.0));
    assertThat(searchTowns(0).cost()).isCloseTo(300, within(5.0));
    assertThat(searchTowns(1, Duration.ZERO).cost()).isGreaterThan(290);
  }

  @Test
  void theEvenStartPutsNewSitesAtTheMiddlesOfEqualRunsOfDemand() {
    PointInstance customers = customersAt(0, 1, 2, 3, 4, 5).weighted(1, 1, 3, 1, 1, 5);
    CapacitySearch search =
        search(
            customers,
            existingAt(7, 0),
            OnPlane.limits(UNLIMITED, List.of(), 1, vector(1), vector()),
            1);
    assertThat(
            search.spread(
                search.problem().summary(),
                onAxis(7, 9, 9, 9),
                search.problem().summary().loads(),
                0.5))
        .containsExactly(onAxis(7, 1, 3, 5));
  }

  @Test
  void aDescentEndsAtTheMediansOfTheCustomersThatFit() {
    // The first site holds three of the four customers on the left.
    CapacitySearch search = search(customersAt(0, 2, 4, 6, 20, 22), FREE, capacity(3), 1);
    CapacitySearch.Priced found = descend(search, onAxis(1, 17), 30, UNLIMITED);
    assertThat(found.sites()).containsExactly(onAxis(2, 20), within(0.05));
    assertThat(found.loads()).containsExactly(vector(3, 3), within(0.05));
    assertThat(found.cost()).isCloseTo(4 + 16, within(0.1));
  }

  @Test
  void aDescentStopsAtItsLastRoundOrWhenItCannotWin() {
    CapacitySearch search = search(PointInstance.random(1, 30, 2), FREE, capacity(999), 1);
    double[] start = onAxis(0, 1, 2);
    assertThat(descend(search, start, 1, UNLIMITED).sites()).isEqualTo(start);
    assertThat(descend(search, start, 30, -1e9).sites())
        .isEqualTo(descend(search, start, 2, UNLIMITED).sites())
        .isNotEqualTo(descend(search, start, 30, UNLIMITED).sites());
  }

  @Test
  void anExistingSiteStepsNoFartherThanItMay() {
    CapacitySearch search =
        search(customersAt(10), existingAt(0, 2), limits(vector(9), vector()), 1);
    assertNear(search.run(onAxis(0)).sites(), 2, 0);
  }
}
