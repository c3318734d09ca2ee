package org.varignon.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.onAxis;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BallIntersectionTest {
  /** Balls of radius 5 at (-x, 0) and (x, 0). */
  private static BallIntersection lens(double x) {
    BallIntersection balls = new BallIntersection(PLANE);
    balls.add(onAxis(-x, x), 0, 5);
    balls.add(onAxis(-x, x), 1, 5);
    return balls;
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "2, 0", "3, 1", "-10, 8"})
  void theExcessIsTheDistanceToTheFarthestBall(double x, double excess) {
    assertNear(lens(3).excess(onAxis(x)), excess);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1, 1",
    "9, 0, 2, 0",
    "0, 9, 0, 4",
    "1, -20, 0, -4",
    "5, 6, 1, 3",
    "-5, 6, -1, 3"
  })
  void aPlaceMovesToTheNearestPointOfTheIntersection(
      double x, double y, double nearestX, double nearestY) {
    double[] place = {x, y};
    lens(3).project(place);
    assertThat(place).containsExactly(vector(nearestX, nearestY), within(1e-3));
    assertThat(lens(3).excess(place)).isZero();
  }

  @Test
  void aNarrowCornerIsStillEntered() {
    double[] place = {1, 9};
    lens(4.5).project(place);
    assertThat(lens(4.5).excess(place)).isZero();
    assertThat(place[1]).isBetween(2.17, Math.sqrt(25 - 4.5 * 4.5));
  }

  @Test
  void withoutAnIntersectionThePlaceEndsBetweenTheBalls() {
    double[] place = {0, 9};
    lens(7).project(place);
    assertThat(place).containsExactly(vector(2, 0), within(0.05));
  }
}
