package org.varignon.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class DegreesTest {
  @Test
  void sinesAndCosinesMatchTheLibrarysOverTwoTurns() {
    double[] angles = new Random(1).doubles(2000, -360, 360).toArray();
    double[] sines = angles.clone();
    double[] cosines = angles.clone();
    Degrees.sines(sines, angles.length);
    Degrees.cosines(cosines, angles.length);
    for (int i = 0; i < angles.length; i++) {
      assertThat(sines[i]).isCloseTo(Math.sin(Math.toRadians(angles[i])), within(1e-15));
      assertThat(cosines[i]).isCloseTo(Math.cos(Math.toRadians(angles[i])), within(1e-15));
    }
  }

  @Test
  void rightAnglesHaveExactZerosAndAnglesPastTheCountStay() {
    double[] sines = {0, 180, -180, 360, 45};
    double[] cosines = {90, -90, 270, 45};
    Degrees.sines(sines, 4);
    Degrees.cosines(cosines, 3);
    assertThat(sines).containsExactly(new double[] {0, 0, 0, 0, 45}, within(0.0));
    assertThat(cosines).containsExactly(new double[] {0, 0, 0, 45}, within(0.0));
  }
}
