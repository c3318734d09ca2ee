package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.fixture.PointInstance;

class BlockTreeTest {
  static Stream<Named<PointInstance>> customers() {
    PointInstance square = PointInstance.random(1, 700, 2);
    return Stream.of(
        Named.of("one customer", PointInstance.plane(3, 4)),
        Named.of("a square", square),
        Named.of("five dimensions", PointInstance.random(2, 300, 5)),
        Named.of("one place", square.map(p -> new double[] {1, 2})),
        Named.of("few places", square.map(p -> new double[] {Math.floor(p[0] / 4), 0})),
        Named.of("a pile below", square.map(p -> new double[] {Math.max(9, p[0]), 0})),
        Named.of("a pile above", square.map(p -> new double[] {Math.min(1, p[0]), 0})),
        Named.of("great skew", square.map(p -> new double[] {Math.exp(30 * p[0]), p[1]})));
  }

  @ParameterizedTest
  @MethodSource("customers")
  void everyCustomerKeepsItsValuesAndLiesInOneLeafOfTightBoxes(PointInstance instance) {
    int[] servedBy = IntStream.range(0, instance.size()).map(i -> i % 7).toArray();
    Block block = BlockTree.build(instance.batch(servedBy), 8);

    assertThat(Arrays.stream(block.rows()).sorted().toArray())
        .isEqualTo(IntStream.range(0, instance.size()).toArray());
    double[] point = new double[block.dimension()];
    for (int i = 0; i < block.size(); i++) {
      int row = block.rows()[i];
      block.point(i, point);
      assertThat(point).isEqualTo(instance.points()[row]);
      assertThat(block.weights()[i]).isEqualTo(instance.weights()[row]);
      assertThat(block.segments()[i]).isEqualTo(servedBy[row]);
    }
    assertThat(checkNode(block, 0, 0, instance.size())).isEqualTo(block.nodeCount());
    assertThat(block.boxes()).hasSize(2 * block.dimension() * block.nodeCount());
  }

  /** Checks a subtree, and returns the number of the node after it. */
  private static int checkNode(Block block, int node, int from, int to) {
    assertThat(new int[] {block.from(node), block.to(node)}).containsExactly(from, to);
    for (int axis = 0; axis < block.dimension(); axis++) {
      var values = Arrays.stream(block.columns()[axis], from, to).summaryStatistics();
      assertThat(block.low(node, axis)).isEqualTo(values.getMin());
      assertThat(block.high(node, axis)).isEqualTo(values.getMax());
    }
    int second = block.secondChild(node);
    assertThat(second == 0).as("is a leaf").isEqualTo(to - from <= 8);
    if (second == 0) {
      return node + 1;
    }
    assertThat(checkNode(block, node + 1, from, block.from(second))).isEqualTo(second);
    return checkNode(block, second, block.from(second), to);
  }

  @Test
  void theChildrenOfANodeDoNotOverlapIfNoCustomersCoincide() {
    Block block = BlockTree.build(PointInstance.towns(3, 2000, 5).batch(), 8);
    for (int node = 0; node < block.nodeCount(); node++) {
      int second = block.secondChild(node);
      if (second > 0) {
        assertThat(
                block.high(node + 1, 0) < block.low(second, 0)
                    || block.high(node + 1, 1) < block.low(second, 1))
            .isTrue();
      }
    }
  }

  @Test
  void customersAtOnePlaceAreHalved() {
    Block block = BlockTree.build(Packed.line(0, new double[32]), 8);
    assertThat(block.nodes())
        .containsExactly(0, 32, 4, 0, 16, 3, 0, 8, 0, 8, 16, 0, 16, 32, 6, 16, 24, 0, 24, 32, 0);
  }

  @Test
  void customersFallIntoBucketsAtTheMediansOfASampleAndKeepTheirOrder() {
    // Every 32nd customer is sampled. The first cut sees 31 of those 40, and falls on number 15.
    // That leaves 0 to 14, whose median is 7, and 15 to 39, whose median is 27.
    Buckets buckets = Buckets.of(new double[][] {Packed.upTo(1300)}, 1280, 640);
    assertThat(buckets.starts()).containsExactly(0, 7 * 32, 15 * 32, 27 * 32, 1280);
    assertThat(buckets.order()).isEqualTo(IntStream.range(0, 1280).toArray());
  }

  @Test
  void lessThanALeafIsOneBucket() {
    Buckets buckets = Buckets.of(new double[][] {{3, 1, 2}}, 3, 4);
    assertThat(buckets.starts()).containsExactly(0, 3);
    assertThat(buckets.order()).containsExactly(0, 1, 2);
  }

  @ParameterizedTest
  @CsvSource({"0, 15, 1, 15", "2, 99, 2, 20", "7, 0, 3, 10", "2, 12, 2, 12"})
  void theNearestPointOfABoxIsClampedAlongEachAxis(double x, double y, double atX, double atY) {
    double[] nearest = new double[2];
    Packed.plane(1, 20, 3, 10).nearestInBox(0, new double[] {-1, -1, x, y}, 1, nearest);
    assertThat(nearest).containsExactly(atX, atY);
  }
}
