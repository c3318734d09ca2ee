package org.varignon.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.limits;
import static org.varignon.fixture.OnPlane.onAxis;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.OnPlane;
import org.varignon.kernel.Assignment;

class CheckedPlanTest {
  private static final Assignment NEAREST = Assignment.nearest(PLANE, onAxis(0, 20));
  private static final int[] PLACES = {SiteDomain.ANYWHERE, SiteDomain.ANYWHERE};

  /** The loads are 4 and 6, the longest trip is 4, and 40% of the demand is within 2. */
  private static final AssignmentStats STATS =
      AssignmentStats.ofDistances(customersAt(1, 24).weighted(4, 6).blocks(PLANE, 1), NEAREST, 2);

  @ParameterizedTest
  @CsvSource({
    "6, 4, 0.4, 0, 0",
    "5, 4, 0.4, 1, 0.1",
    "3, 4, 0.4, 4, 0.4",
    "6, 3.2, 0.4, 0, 0.25",
    "6, 4, 0.7, 0, 0.3",
    "5, 3.2, 0.7, 1, 0.65"
  })
  void theShortfallSumsTheRelativeMisses(
      double capacity, double maxDistance, double share, double overload, double shortfall) {
    CheckedPlan solution =
        CheckedPlan.of(
            NEAREST,
            PLACES,
            STATS,
            limits(maxDistance, share, 2, capacity),
            OnPlane.holding(vector(capacity, capacity)),
            Today.Departure.NONE);
    assertThat(
            vector(
                solution.cost(),
                solution.loading().overload(),
                solution.maxDistance(),
                solution.shares()[0],
                solution.shortfall()))
        .containsExactly(vector(28, overload, 4, 0.4, shortfall), within(1e-10));
    assertThat(solution.isFeasible()).isEqualTo(shortfall == 0);
  }

  @Test
  void theFullestSiteIsThatWithTheLeastRoomForItsSize() {
    CheckedPlan solution =
        CheckedPlan.of(
            NEAREST,
            PLACES,
            STATS,
            limits(9, 0, 2, 9),
            OnPlane.holding(vector(5, 12)),
            Today.Departure.NONE);
    assertThat(solution.loading().fullest()).isEqualTo(0.8);
    assertThat(solution.shares()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"9, 0.1, true", "4, 0.2, true", "5, 0.2, false", "6, 0.2, false", "1, 0.3, false"})
  void aSmallerShortfallWinsAndThenALowerCost(double cost, double shortfall, boolean better) {
    CheckedPlan held =
        new CheckedPlan(
            NEAREST, PLACES, 5, Loading.FREE, 0, new double[] {1}, Today.Departure.NONE, 0, 0.2);
    CheckedPlan rival =
        new CheckedPlan(
            NEAREST,
            PLACES,
            cost,
            Loading.FREE,
            0,
            new double[] {1},
            Today.Departure.NONE,
            0,
            shortfall);
    assertThat(rival.isBetterThan(held)).isEqualTo(better);
    assertThat(held.orBetter(rival)).isSameAs(better ? rival : held);
  }

  @Test
  void theLoadThatSitesLackCountsAsAMiss() {
    SiteTerms[] terms = {new SiteTerms(9, 5, 0, 0), new SiteTerms(9, 5, 0, 0)};
    CheckedPlan solution =
        CheckedPlan.of(NEAREST, PLACES, STATS, Limits.NONE, terms, Today.Departure.NONE);
    assertThat(solution.loading().leanest()).isEqualTo(0.8);
    assertThat(solution.shortfall()).isCloseTo(1 / 10.0, within(1e-10));
  }

  @Test
  void theCostHasTheSitesSurchargesAndFixedCosts() {
    SiteTerms[] terms = {new SiteTerms(9, 0, 2, 100), new SiteTerms(9, 0, 3, 0)};
    assertThat(
            CheckedPlan.of(NEAREST, PLACES, STATS, Limits.NONE, terms, Today.Departure.NONE).cost())
        .isEqualTo(28 + 4 * 2 + 100 + 6 * 3);
  }
}
