package org.varignon.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Block;
import org.varignon.kernel.BlockPacker;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Totals;
import org.varignon.numeric.DoubleArrays;

class LoadClassesTest {
  private static final int SIZE = 5000;
  private static final PointInstance CUSTOMERS = PointInstance.towns(1, SIZE, 4);

  private static Summary summary(double[] weights, double[] loads, int blocks) {
    Batch batch = new Batch(0, SIZE, CUSTOMERS.batch().coordinates(), weights, null, loads);
    List<Block> packed = new ArrayList<>();
    new BlockPacker(List.of(batch).iterator(), OnPlane.PLANE.metric(), SIZE / blocks)
        .forEachRemaining(packed::add);
    LocalBlocks all = new LocalBlocks(packed);
    return Summariser.of(all, Totals.of(all, 2), 600, false);
  }

  private static double[] loads() {
    Random random = new Random(2);
    return DoubleArrays.tabulate(SIZE, i -> i % 50 == 0 ? 0 : Math.exp(random.nextGaussian()));
  }

  @Test
  void thePartsAddUpToTheWeightsAndLoadsAndNeverToMore() {
    double[] loads = loads();
    Summary classes = summary(CUSTOMERS.weights(), loads, 1).classes().orElseThrow();
    for (Summary cells : List.of(classes, classes.atMost(40))) {
      double load =
          DoubleArrays.sum(
              cells.size(), cell -> cells.weights()[cell] * cells.leastLoadRatio(cell));
      assertThat(Arrays.stream(cells.weights()).sum() / CUSTOMERS.demand())
          .isBetween(1 - 1e-6, 1.0);
      assertThat(load / Arrays.stream(loads).sum()).isBetween(1 - 1e-6, 1.0);
      // Each part stands where its customer does, so the load's centroid is kept too.
      assertThat(
              DoubleArrays.sum(
                  cells.size(), cell -> cells.loads()[cell] * cells.centroids()[2 * cell]))
          .isCloseTo(
              DoubleArrays.sum(SIZE, i -> loads[i] * CUSTOMERS.points()[i][0]),
              withinPercentage(1e-4));
    }
  }

  @Test
  void theCellsAreTheSameInAnyBlocks() {
    assertThat(summary(CUSTOMERS.weights(), loads(), 7).classes().orElseThrow().centroids())
        .isEqualTo(summary(CUSTOMERS.weights(), loads(), 1).classes().orElseThrow().centroids());
  }

  @Test
  void loadWithoutWeightIsLeftOutOfTheClassesSoPricesDoNotUseThem() {
    double[] weights = DoubleArrays.tabulate(SIZE, i -> i % 2);
    Summary summary = summary(weights, loads(), 1);
    double[] loads = loads();
    assertThat(Arrays.stream(summary.classes().orElseThrow().loads()).sum())
        .isCloseTo(DoubleArrays.sum(SIZE, i -> weights[i] * loads[i]), withinPercentage(1e-4));
    assertThat(summary.forPrices(100).isInClasses()).isFalse();
    assertThat(summary(CUSTOMERS.weights(), loads(), 1).forPrices(100).isInClasses()).isTrue();
  }

  @Test
  void loadsInProportionToTheWeightsNeedNoClasses() {
    assertThat(
            summary(
                    CUSTOMERS.weights(),
                    Arrays.stream(CUSTOMERS.weights()).map(weight -> 0.35 * weight).toArray(),
                    1)
                .classes())
        .isEmpty();
  }
}
