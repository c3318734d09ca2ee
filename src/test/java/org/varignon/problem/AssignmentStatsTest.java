package org.varignon.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.Tariff;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.model.Costs;

class AssignmentStatsTest {
  /** The trips are 0, 1 and 3 to the first site, and 2 and 4 to the second. */
  private static final PointInstance CUSTOMERS =
      customersAt(0, 1, 3, 18, 24).weighted(1, 2, 3, 4, 10);

  private static final Assignment NEAREST = Assignment.nearest(PLANE, onAxis(0, 20));

  /**
   * The second customer has no site, the third is shared, and the last is shared and half unserved.
   */
  private static final Assignment SHARED =
      NEAREST.except(
          new Exceptions(
              new long[] {1, 2, 2, 4, 4, 4},
              new int[] {Exceptions.NO_SITE, 1, 0, Exceptions.NO_SITE, 1, 0},
              vector(1, 0.75, 0.25, 0.5, 0.3, 0.2)));

  private static AssignmentStats stats(int blocks, double longest, double... bands) {
    Tariff squared = CUSTOMERS.model(Costs.defaults().withPower(2)).tariff();
    return AssignmentStats.of(CUSTOMERS.blocks(PLANE, blocks), NEAREST, squared, bands, longest);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void sumsMatchAHandCalculationInAnyNumberOfBlocks(int blocks) {
    AssignmentStats stats = stats(blocks, 4, 0, 1.9, 2, 4);
    assertThat(List.of(stats.customers()[0], stats.customers()[1])).containsExactly(3L, 2L);
    assertNear(stats.demands(), 6, 14);
    assertNear(stats.travel(), 11, 48);
    assertNear(stats.costs(), 29, 176);
    assertNear(stats.farthest(), 3, 4);
    assertNear(vector(stats.cost(), stats.demand(), stats.maxDistance()), 205, 20, 4);
    assertNear(IntStream.range(0, 4).mapToDouble(stats::share).toArray(), 0.05, 0.15, 0.35, 1);
    assertNear(stats.shareWithin(2.5), 0.35);
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0", "0.051, 1", "0.15, 1", "0.35, 2", "0.36, 3", "0.5, 3", "0.51, 4", "1, 4"})
  void aQuantileIsAtMostATenthOfAPercentAboveTheTrueOne(double share, double distance) {
    for (double longest : vector(4, 100)) {
      AssignmentStats stats =
          AssignmentStats.ofQuantiles(CUSTOMERS.blocks(PLANE, 1), NEAREST, longest);
      assertThat(stats.quantile(share))
          .isBetween(Math.min(4, distance * 1.0001), Math.min(4, distance * 1.001));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.05",
    "0.999, 0.05",
    "1, 0.15",
    "2.99, 0.35",
    "3, 0.5",
    "3.99, 0.5",
    "4, 1",
    "9, 1"
  })
  void theShareWithinADistanceCountsTripsOfJustThatLength(double distance, double share) {
    assertNear(stats(1, 4).shareWithin(distance), share);
  }

  @Test
  void tripsBeyondTheExpectedLongestShareTheLastBin() {
    assertThat(stats(1, 2).quantile(0.35)).isEqualTo(4);
    assertNear(stats(1, 2).shareWithin(1.999), 0.15);
  }

  @Test
  void withoutATariffATripCostsItsDistance() {
    assertNear(AssignmentStats.ofDistances(CUSTOMERS.blocks(PLANE, 1), NEAREST).costs(), 11, 48);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void sharesCountAtTheirSitesAndTheRestIsUnserved(int blocks) {
    AssignmentStats stats =
        AssignmentStats.ofDistances(CUSTOMERS.blocks(PLANE, blocks), SHARED, 3, 17);
    assertNear(stats.demands(), 1 + 0.75 + 2, 2.25 + 4 + 3);
    assertNear(stats.loads(), stats.demands());
    assertNear(stats.travel(), 0.75 * 3 + 2 * 24, 2.25 * 17 + 4 * 2 + 3 * 4);
    assertNear(stats.farthest(), 24, 17);
    assertNear(vector(stats.unserved(), stats.demand()), 2 + 5, 20);
    assertNear(vector(stats.share(0), stats.share(1)), (1 + 0.75 + 4) / 20, (13 - 2) / 20.0);
  }

  @Test
  void renumberedSitesKeepTheirSharesAndLeaveTheSameDemandUnserved() {
    AssignmentStats before = AssignmentStats.ofDistances(CUSTOMERS.blocks(PLANE, 1), SHARED);
    AssignmentStats after =
        AssignmentStats.ofDistances(
            CUSTOMERS.blocks(PLANE, 2), SHARED.reordered(new int[] {1, 0}, onAxis(20, 0)));
    assertNear(after.demands(), before.demands()[1], before.demands()[0]);
    assertNear(after.travel(), before.travel()[1], before.travel()[0]);
    assertNear(after.unserved(), 7);
  }
}
