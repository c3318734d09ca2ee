package org.varignon.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.vector;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.PointInstance;

class KdTreeTest {
  @ParameterizedTest
  @CsvSource({"1, 2, 1", "2, 2, 1", "2, 1, 5", "200, 1, 3", "200, 2, 1", "200, 3, 8", "60, 5, 60"})
  void findsWhatSortingAllPointsFinds(int size, int dimension, int count) {
    PointInstance instance = PointInstance.random(size, size, dimension);
    double[][] places = PointInstance.random(7, 20, dimension).points();
    KdTree tree = new KdTree(DoubleArrays.concat(instance.points()), dimension);
    for (int index = 0; index < places.length; index++) {
      double[] place = places[index];
      int[] expected =
          IntStream.range(0, size)
              .boxed()
              .sorted(
                  Comparator.comparingDouble(i -> instance.distance(instance.points()[i], place)))
              .limit(count)
              .mapToInt(Integer::intValue)
              .toArray();
      assertThat(tree.nearest(DoubleArrays.concat(places), index, count)).containsExactly(expected);
    }
  }

  @Test
  void aPlaceOnASplittingPlaneFindsItsNeighboursOnBothSides() {
    assertThat(new KdTree(vector(0, 4, 5), 1).nearest(vector(4), 0, 3)).containsExactly(1, 2, 0);
  }

  @Test
  void noPointsHaveNoNearest() {
    assertThat(new KdTree(vector(), 2).nearest(vector(1, 1), 0, 3)).isEmpty();
  }

  @Test
  void aTieGoesToTheMedianAlongTheWidestAxis() {
    // All are 5 from (-20, 30). The median by y is point 1, and by x it is point 0.
    double[] tall = {-16, 27, -15, 30, -17, 34};
    assertThat(new KdTree(tall, 2).nearest(vector(-20, 30), 0, 1)).containsExactly(1);
    assertThat(new KdTree(tall, 2).nearest(vector(-20, 30), 0, 2)).startsWith(1);
    double[] wide = {27, -16, 30, -15, 34, -17};
    assertThat(new KdTree(wide, 2).nearest(vector(30, -20), 0, 1)).containsExactly(1);
  }
}
