package org.varignon.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;
import static org.varignon.fixture.OnPlane.problemOf;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.varignon.kernel.Assignment;

class ProblemTest {
  private final Problem problem = problemOf(customersAt(0, 2, 100, 106).weighted(3, 3, 1, 1));

  @Test
  void theLengthScaleIsTheMeanSpreadOfThatManyGroupsAndNeverZero() {
    assertThat(problem.lengthScale(2)).isCloseTo((6 * 1 + 2 * 3) / 8.0, within(1e-6));
    assertThat(problemOf(customersAt(0, 6)).lengthScale(2)).isCloseTo(3, within(1e-6));
    assertThat(problemOf(customersAt(5)).lengthScale(2)).isOne();
  }

  @Test
  void twentyThousandCustomersAreStillSmall() {
    assertThat(
            Stream.of(20_000, 20_001)
                .map(
                    size ->
                        new Problem(
                            problem.blocks(), PLANE, problem.summary(), size, problem.run())))
        .map(Problem::isSmall)
        .containsExactly(true, false);
  }

  @Test
  void cellsCanStandInForTheCustomers() {
    Problem coarse = problem.onCells(2);
    assertThat(coarse.customers()).isEqualTo(2);
    assertThat(coarse.nearest(onAxis(1)).cost()).isCloseTo(2 * 102, within(1e-6));
    assertThat(problem.aside().run().log()).isNotSameAs(problem.run().log());
  }

  @Test
  void heldCustomersStayWithTheirSitesWhenTheSitesChangePlaces() {
    Assignment before = Assignment.nearest(problem.model(), onAxis(0, 100));
    assertNear(problem.full(before).cost(), 12);
    assertNear(problem.held(before, onAxis(100, 0)).cost(), 3 * 198 + 206);
  }

  @Test
  void pointsAreAssignedInTheirOwnOrder() {
    CellAssignment assigned =
        CellAssignment.of(onAxis(9, 2, 13), Assignment.nearest(PLANE, onAxis(0, 10)));
    assertThat(assigned.sites()).containsExactly(1, 0, 1);
    assertNear(assigned.reducedDistances(), 1, 4, 9);
  }
}
