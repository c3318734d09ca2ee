package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.varignon.result.DemandMap;

class PrincipalPlaneTest {
  /** Around (10, 20, 30): 10 either way along (3, 4, 0), 5 along (4, -3, 0), and 1 along z. */
  private static final double[][] CROSS = {
    {16, 4, 14, 6, 10, 10}, {28, 12, 17, 23, 20, 20}, {30, 30, 30, 30, 31, 29}
  };

  private final PrincipalPlane plane =
      new PrincipalPlane(new DemandMap(CROSS, new double[] {1, 1, 1, 1, 2, 2}, true));

  @Test
  void theShareOfVarianceCountsWeight() {
    assertThat(plane.varianceShare()).isCloseTo(250.0 / 254, within(1e-12));
  }

  @Test
  void placesAreMeasuredFromTheMeanAlongTheTwoWidestAxes() {
    double[][] flat = plane.project(CROSS);
    assertThat(Arrays.stream(flat[0]).map(Math::abs).toArray())
        .containsExactly(new double[] {10, 10, 0, 0, 0, 0}, within(1e-9));
    assertThat(Arrays.stream(flat[1]).map(Math::abs).toArray())
        .containsExactly(new double[] {0, 0, 5, 5, 0, 0}, within(1e-9));
    assertThat(plane.project(new double[] {20, 25, 99}))
        .containsExactly(new double[] {flat[0][0], flat[1][2]}, within(1e-9));
  }

  @Test
  void demandOnALineHasNoSecondAxisAndOnePlaceHasNone() {
    PrincipalPlane line =
        new PrincipalPlane(
            new DemandMap(new double[][] {{0, 1}, {0, 2}, {0, 2}}, new double[] {1, 1}, true));
    assertThat(line.project(new double[] {7, -3, 1})[1]).isZero();
    PrincipalPlane point =
        new PrincipalPlane(new DemandMap(new double[][] {{1}, {2}, {3}}, new double[] {5}, true));
    assertThat(point.varianceShare()).isEqualTo(1);
    assertThat(point.project(new double[3])).containsExactly(new double[2], within(0.0));
  }
}
