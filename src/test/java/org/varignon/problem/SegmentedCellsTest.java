package org.varignon.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.numeric.DoubleArrays;

class SegmentedCellsTest {
  @Test
  void theBlurIsTheCostOfMovingEveryCustomerToItsGroup() {
    PointInstance customers = PointInstance.towns(1, 2000, 5);
    Problem problem = customers.problem(Costs.defaults());
    CustomerGroups groups = SegmentedCells.of(problem, problem.summary().atMost(40), 200);
    double moved =
        DoubleArrays.sum(
            customers.size(),
            i ->
                customers.weights()[i]
                    * IntStream.range(0, groups.weights().length)
                        .mapToObj(group -> problem.model().point(groups.points(), group))
                        .mapToDouble(place -> customers.distance(customers.points()[i], place))
                        .min()
                        .orElseThrow());
    assertThat(groups.blur()).isBetween(moved, moved * (1 + 1e-6));
  }
}
