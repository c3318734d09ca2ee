package org.varignon.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.BruteForce;
import org.varignon.fixture.PointInstance;

class EnclosingBallTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void noPlaceIsNearerToTheFarthestPoint(int seed) {
    PointInstance points = PointInstance.random(seed, 5 * seed, 2);
    ToDoubleFunction<double[]> farthest =
        place ->
            Arrays.stream(points.points())
                .mapToDouble(point -> points.distance(point, place))
                .max()
                .orElseThrow();
    double[] centre =
        EnclosingBall.centre(
            DoubleArrays.concat(points.points()), 2, IntStream.range(0, points.size()).toArray());
    assertThat(farthest.applyAsDouble(centre))
        .isCloseTo(BruteForce.minimum(farthest), within(1e-7));
  }

  @Test
  void pointsThatRepeatOrLieOnALineHaveTheMiddleOfTheOutermost() {
    assertThat(
            EnclosingBall.centre(
                new double[] {1, 1, 1, 3, 3, 3, 1, 1, 1, 0, 0, 0, 9, 9, 9},
                3,
                new int[] {0, 1, 2, 3}))
        .containsExactly(1.5, 1.5, 1.5);
  }
}
