package org.varignon.solve.assign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;
import static org.varignon.fixture.OnPlane.problemOf;

import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.Problem;

class CapacitatedAssignmentTest {
  private static AssignmentStats assign(
      PointInstance customers, double[] sites, double... capacities) {
    Problem problem = problemOf(customers);
    return AssignmentStats.ofDistances(
        problem.blocks(),
        new CapacitatedAssignment(
                problem.with(problem.budget().scaled(0.2)),
                sites,
                OnPlane.holding(capacities),
                OnPlane.limits(capacities, vector()),
                1e3)
            .assign(new double[0], Optional.empty()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void withEqualWeightsItMeetsTheLinearProgramme(int seed) {
    PointInstance customers = PointInstance.of(PointInstance.random(seed, 24, 2).points());
    double[] sites = {1, 1, 2, 3, 9, 9};
    AssignmentStats stats = assign(customers, sites, 10, 8, 6);
    assertThat(stats.demands()).containsExactly(10, 8, 6);
    assertThat(stats.cost())
        .isCloseTo(
            TransportProgramme.optimum(customers, sites, vector(10, 8, 6)), withinPercentage(1e-6));
  }

  @Test
  void aSmallCustomerMovesIfThatIsCheaperThanMovingTheLargeOneAtTheBorder() {
    // Moving the large one would cost 9 * 1, and the small one 1 * 2.
    assertNear(assign(customersAt(4, 4.5).weighted(1, 9), onAxis(0, 10), 9, 9).cost(), 6 + 9 * 4.5);
  }

  @Test
  void fractionalWeightsMayFillASiteExactly() {
    PointInstance customers = customersAt(1, 2, 3).weighted(0.5, 0.5, 0.5);
    assertThat(assign(customers, onAxis(0, 10), 1, 9).demands()).containsExactly(1, 0.5);
    assertThat(assign(customers, onAxis(0, 10), 1, 0.5).demands()).containsExactly(1, 0.5);
    assertThat(assign(customersAt(1, 2, 3), onAxis(0, 10), 2, 9).demands()).containsExactly(2, 1);
  }

  @Test
  void manyCustomersAreRepairedFromAStripAlongTheBorder() {
    int size = 50_001;
    PointInstance customers = customersAt(IntStream.range(0, size).asDoubleStream().toArray());
    AssignmentStats stats = assign(customers, onAxis(0, size - 1), 20_000, size);
    assertThat(stats.demands()[0]).isBetween(19_990.0, 20_000.0);
    assertThat(stats.cost())
        .isCloseTo((19_999.0 * 20_000 + 30_000.0 * 30_001) / 2, withinPercentage(0.02));
  }
}
