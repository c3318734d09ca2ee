package org.varignon.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.CostModel;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Pass;
import org.varignon.kernel.Task;
import org.varignon.kernel.Totals;
import org.varignon.model.Costs;

class SummaryTest {
  private static Summary gridded(PointInstance instance, int blocks, int cells) {
    CostModel model = instance.model(Costs.defaults());
    Blocks packed = instance.blocks(model, blocks);
    return gridded(packed, model, cells);
  }

  private static Summary gridded(Blocks blocks, CostModel model, int cells) {
    Totals totals = Totals.of(blocks, model.dimension(), Summariser.sampleFor(cells));
    return Summariser.gridded(blocks, totals, cells, model.geographic());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 7})
  void isTheSameBitForBitInAnyOrderAndPartitioning(int dimension) {
    PointInstance instance =
        dimension == 0
            ? PointInstance.globe(1, 20_000)
            : PointInstance.random(1, 20_000, dimension);
    assertThat(gridded(instance.shuffled(2), 16, 500))
        .usingRecursiveComparison()
        .isEqualTo(gridded(instance, 1, 500));
  }

  @Test
  void keepsTheDemandTheMeanAndTheVariance() {
    PointInstance instance = PointInstance.towns(1, 30_000, 10);
    Summary whole = gridded(instance, 3, 400).atMost(1);
    double mean =
        IntStream.range(0, 30_000)
                .mapToDouble(i -> instance.weights()[i] * instance.points()[i][0])
                .sum()
            / instance.demand();
    double variance =
        IntStream.range(0, 30_000)
                .mapToDouble(
                    i ->
                        instance.weights()[i]
                            * Math.pow(
                                instance.distance(instance.points()[i], whole.centroids()), 2))
                .sum()
            / instance.demand();
    assertThat(whole.weights()[0]).isCloseTo(instance.demand(), withinPercentage(1e-9));
    assertThat(whole.centroids()[0]).isCloseTo(mean, withinPercentage(1e-9));
    assertThat(whole.variance(0)).isCloseTo(variance, withinPercentage(1e-6));
    assertThat(
            Arrays.stream(instance.points())
                .mapToDouble(point -> instance.distance(point, whole.centroids()))
                .max()
                .orElseThrow())
        .isLessThanOrEqualTo(whole.radii()[0]);
  }

  @Test
  void aFarOutlierOrAGiantCustomerDoesNotBlurTheRest() {
    PointInstance instance = PointInstance.towns(1, 50_000, 10);
    double plain = blur(gridded(instance, 1, 2000));
    assertThat(blur(gridded(instance.plus(PointInstance.plane(1e9, -1e9)), 1, 2000)))
        .isLessThan(1.3 * plain);
    assertThat(blur(gridded(instance.plus(PointInstance.plane(50, 50).weighted(1e12)), 1, 2000)))
        .isLessThan(1.3 * plain);
  }

  /** How far the ordinary customers are from their cells' centroids, about. */
  private static double blur(Summary summary) {
    return IntStream.range(0, summary.size())
        .filter(cell -> summary.weights()[cell] < 1e11)
        .mapToDouble(cell -> summary.weights()[cell] * Math.sqrt(summary.variance(cell)))
        .sum();
  }

  @Test
  void aDenseCityGetsCellsOfItsOwn() {
    PointInstance city =
        PointInstance.random(1, 40_000, 2)
            .map(p -> new double[] {5 + p[0] / 1000, 5 + p[1] / 1000});
    Summary summary = gridded(city.plus(PointInstance.random(2, 400, 2)), 1, 2000);
    long inCity =
        IntStream.range(0, summary.size())
            .filter(cell -> Math.abs(summary.centroids()[2 * cell] - 5.005) < 0.005)
            .count();
    assertThat(inCity).isGreaterThan(200);
  }

  @Test
  void manyCustomersAtFewPlacesAreSummarisedExactly() {
    Summary summary =
        gridded(
            PointInstance.random(1, 30_000, 2)
                .map(p -> new double[] {Math.floor(p[0]), Math.floor(p[1])}),
            3,
            1000);
    assertThat(summary.isExact()).isTrue();
    assertThat(summary.size()).isEqualTo(100);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ordinaryDemandTakesOnePassAfterTheTotals(boolean sphere) {
    PointInstance towns = PointInstance.towns(3, 60_000, 10);
    PointInstance instance =
        sphere ? towns.map(p -> new double[] {30 + p[0] / 10, p[1] / 10 - 100}).onSphere() : towns;
    CostModel model = instance.model(Costs.defaults());
    Blocks blocks = instance.blocks(model, 2);
    List<Pass<?>> passes = new ArrayList<>();
    Blocks counted =
        new Blocks() {
          @Override
          public long customers() {
            return blocks.customers();
          }

          @Override
          public <R extends Serializable> R run(Pass<R> pass) {
            passes.add(pass);
            return blocks.run(pass);
          }

          @Override
          public <T extends Serializable> List<T> map(int count, Task<T> task) {
            return blocks.map(count, task);
          }
        };
    assertThat(gridded(counted, model, 2000).size()).isBetween(1400, 3000);
    assertThat(passes).hasSize(2);
  }

  /**
   * The sample misses most of these customers' extremes, and the cells must hold them all the same.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void weightsOverTwelveOrdersAndStrayCustomersKeepTheirDemandAndTheirMean(int seed) {
    Random random = new Random(seed);
    PointInstance some =
        PointInstance.towns(seed, 8000, 5).plus(PointInstance.plane(1e4, 50, -3e3, -2e5));
    PointInstance instance =
        some.weighted(
            random
                .doubles(some.size())
                .map(u -> Math.pow(10, 12 * Math.pow(u, seed * seed * seed)))
                .toArray());
    Summary whole = gridded(instance, 2, 100).atMost(1);
    assertThat(whole.weights()[0])
        .isBetween(instance.demand() * (1 - 1e-6), instance.demand() * (1 + 1e-12));
    for (int axis = 0; axis < 2; axis++) {
      double mean = 0;
      for (int i = 0; i < instance.size(); i++) {
        mean += instance.weights()[i] / instance.demand() * instance.points()[i][axis];
      }
      assertThat(whole.centroids()[axis])
          .isCloseTo(mean, within(whole.errors()[0] + 1e-6 * Math.sqrt(whole.variance(0))));
    }
  }
}
