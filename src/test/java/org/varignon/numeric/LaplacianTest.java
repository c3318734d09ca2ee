package org.varignon.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LaplacianTest {
  @Test
  void solvesOneAxisOfARandomSystemAndLeavesTheOther() {
    Random random = new Random(1);
    double[] diagonal = {2, 0, 0.5, 0, 0, 1};
    double[] x = random.doubles(12).toArray();
    double[] b = x.clone();
    Laplacian system = new Laplacian(diagonal);
    for (int node = 0; node < 6; node++) {
      b[2 * node + 1] *= diagonal[node];
    }
    for (int edge = 0; edge < 14; edge++) {
      int from = edge % 6;
      int to = (from + 1 + random.nextInt(5)) % 6;
      double weight = 1 + random.nextDouble();
      system.link(from, to, weight);
      b[2 * from + 1] += weight * (x[2 * from + 1] - x[2 * to + 1]);
      b[2 * to + 1] += weight * (x[2 * to + 1] - x[2 * from + 1]);
    }
    system.factor().solve(b, 1, 2);
    assertNear(b, x);
    assertThat(diagonal).containsExactly(2, 0, 0.5, 0, 0, 1);
  }

  @Test
  void nodesJoinedByAHugeWeightShareOneAccurateValue() {
    Laplacian system = new Laplacian(vector(1, 3));
    system.link(0, 1, 1e18);
    double[] b = {2, 6};
    system.factor().solve(b, 0, 1);
    assertNear(b, 2, 2);
  }

  @Test
  void aNodeWithNoEquationGetsZero() {
    double[] b = {5, 6};
    new Laplacian(vector(0, 2)).factor().solve(b, 0, 1);
    assertThat(b).containsExactly(0, 3);
  }
}
