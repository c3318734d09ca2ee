package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.cost.Mahalanobis;
import org.varignon.cost.Metric;

class BoxWalkTest {
  /** One leaf, whose box runs from (10, 20) to (12, 22). */
  private static final Block BOX = Packed.plane(10, 20, 12, 22);

  private static List<List<Integer>> candidates(
      Block block, Metric metric, BoxWalk.Rule rule, int[] order, double... sites) {
    List<List<Integer>> leaves = new ArrayList<>();
    new BoxWalk(block, metric, sites, rule)
        .walk(
            order,
            (node, kept, count) -> leaves.add(Arrays.stream(kept, 0, count).boxed().toList()));
    return leaves;
  }

  /** Whether a second site matters in the box, beside a first. */
  private static boolean matters(Metric metric, BoxWalk.Rule rule, double... sites) {
    return candidates(BOX, metric, rule, BoxWalk.inOrder(2), sites).get(0).contains(1);
  }

  @ParameterizedTest
  @CsvSource({
    "13, 21, true", "13.001, 21, false", "9, 21, true", "8.999, 21, false",
    "11, 23, true", "11, 23.001, false", "11, 19, true", "11, 18.999, false"
  })
  void aSiteIsDroppedOnceItsBisectorMissesTheBox(double x, double y, boolean kept) {
    assertThat(matters(Packed.PLANE.metric(), BoxWalk.NEAREST, 11, 21, x, y)).isEqualTo(kept);
  }

  @Test
  void aSiteThatLosesOnlyByRoundingIsKept() {
    assertThat(matters(Packed.PLANE.metric(), BoxWalk.NEAREST, 11, 21, 13 + 1e-13, 21)).isTrue();
    assertThat(matters(Packed.CITY_BLOCK.metric(), BoxWalk.NEAREST, 11, 21, 14 + 1e-13, 21))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "15, 21, true", "15.001, 21, false", "7, 21, true", "6.999, 21, false",
    "13, 24, true", "13, 24.001, false", "11, 17, true", "11, 16.999, false"
  })
  void withoutBisectorsASiteIsDroppedBeyondTheOthersFarthestCorner(
      double x, double y, boolean kept) {
    // The farthest corner from (10.5, 21.5) is (12, 20), 3 away.
    assertThat(matters(Packed.CITY_BLOCK.metric(), BoxWalk.NEAREST, 10.5, 21.5, x, y))
        .isEqualTo(kept);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 14, true",
    "0, 0, 14.01, false",
    "1, 0, 15, true",
    "1, 0, 15.01, false",
    "1, 2, 17, true",
    "1, 2, 17.01, false"
  })
  void aPriceOnTheNearSiteAndSlackEachKeepFartherSites(
      double price, double slack, double x, boolean kept) {
    double[] sites = {11, 21, x, 21};
    BoxWalk.Rule rule =
        Assignment.priced(Packed.CITY_BLOCK, sites, new double[] {price, 0}, new double[0])
            .rule(slack, false);
    assertThat(matters(Packed.CITY_BLOCK.metric(), rule, sites)).isEqualTo(kept);
  }

  @Test
  void nothingIsDroppedIfBoxesDoNotBoundTheMetric() {
    Metric shaped = new Mahalanobis(2, 1, new double[] {1, 0, 0, 1, 1, 0, 0, 1});
    assertThat(matters(shaped, BoxWalk.NEAREST, 11, 21, 99, 99)).isTrue();
  }

  @Test
  void leavesComeInOrderEachWithItsOwnSitesInTheGivenOrder() {
    // Customers at 0 and 1 make one leaf, and those at 20 and 21 another.
    int[] nodes = {0, 4, 2, 0, 2, 0, 2, 4, 0};
    double[] boxes = {0, 21, 0, 1, 20, 21};
    Block block =
        new Block(
            new double[][] {{0, 1, 20, 21}},
            new double[4],
            new double[0],
            0,
            BoxWalk.inOrder(4),
            new int[0],
            new int[0],
            nodes,
            boxes,
            "");
    assertThat(
            candidates(
                block,
                Packed.LINE.metric(),
                BoxWalk.NEAREST,
                new int[] {3, 2, 1, 0},
                0,
                20,
                21,
                31))
        .containsExactly(List.of(0), List.of(2, 1));
  }
}
