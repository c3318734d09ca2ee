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
import org.varignon.model.Costs;

class AssignmentStatsTest {
  /** The trips are 0, 1 and 3 to the first site, and 2 and 4 to the second. */
  private static final PointInstance CUSTOMERS =
      customersAt(0, 1, 3, 18, 24).weighted(1, 2, 3, 4, 10);

  private static final Assignment NEAREST = Assignment.nearest(PLANE, onAxis(0, 20));

  private static AssignmentStats stats(int blocks, double longest, double... bands) {
    Tariff squared = CUSTOMERS.model(Costs.defaults().withPower(2)).tariff();
    return AssignmentStats.of(CUSTOMERS.blocks(PLANE, blocks), NEAREST, squared, bands, longest);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void sumsMatchAHandCalculationInAnyNumberOfBlocks(int blocks) {
    AssignmentStats stats = stats(blocks, 4, 0, 1.9, 2, 4);
    assertThat(List.of(stats.customers(0), stats.customers(1))).containsExactly(3L, 2L);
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
}
