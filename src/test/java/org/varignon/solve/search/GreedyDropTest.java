package org.varignon.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;
import static org.varignon.fixture.OnPlane.problemOf;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varignon.problem.Problem;

class GreedyDropTest {
  @Test
  void theSiteWhoseCustomersLoseLeastGoesFirstUnlessItExists() {
    // Closing the sites would cost 1 * (13 - 3), 2 * 10 and 4 * (11 - 9).
    Problem problem = problemOf(customersAt(-3, 10, 21).weighted(1, 2, 4));
    double[] sites = onAxis(0, 10, 30);
    assertThat(GreedyDrop.to(problem, sites, 3, 0)).containsExactly(sites);
    assertThat(GreedyDrop.to(problem, sites, 2, 0)).containsExactly(onAxis(0, 10));
    assertThat(GreedyDrop.to(problem, sites, 1, 0)).containsExactly(onAxis(10));
    assertThat(GreedyDrop.to(problem, sites, 1, 1)).containsExactly(onAxis(0));
  }

  @Test
  void lossesAreRecomputedSoOneOfTwoTwinsStays() {
    double[] sites = onAxis(0, 1, 50, 100);
    assertThat(
            GreedyDrop.to(problemOf(customersAt(0, 1, 50, 100).weighted(5, 4, 1, 2)), sites, 2, 0))
        .containsExactly(onAxis(0, 100));
  }

  @Test
  void manyIdleSitesAllGo() {
    double[] sites = onAxis(IntStream.range(0, 40).asDoubleStream().toArray());
    assertThat(GreedyDrop.to(problemOf(customersAt(3, 17, 31)), sites, 3, 0))
        .containsExactly(onAxis(3, 17, 31));
  }
}
