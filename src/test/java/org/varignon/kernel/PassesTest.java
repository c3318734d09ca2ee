package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;

/** Holds the pruned, vectorised passes to the scalar kernel and to the papers' formulas. */
class PassesTest {
  private static PointInstance instance(long seed, int size, int dimension) {
    return dimension == 0
        ? PointInstance.globe(seed, size)
        : PointInstance.random(seed, size, dimension);
  }

  /** Sites at random places, of which the first is on a customer. */
  private static List<double[]> sites(PointInstance instance, long seed, int k, int dimension) {
    List<double[]> sites =
        new ArrayList<>(Arrays.asList(instance(seed + 1, k, dimension).points()));
    sites.set(0, instance.points()[0]);
    return sites;
  }

  @Test
  void testsRunOnTheVectorKernel() {
    assertThat(Kernels.chosen()).isInstanceOf(VectorKernel.class);
  }

  @Property(tries = 60, seed = "1")
  void weiszfeldPassesMatchTheDefinition(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 1500) int size,
      @ForAll @IntRange(min = 1, max = 30) int k,
      @ForAll @IntRange(max = 5) int dimension) {
    PointInstance instance = instance(seed, size, dimension);
    CostModel model = instance.model(Costs.defaults());
    List<double[]> sites = sites(instance, seed, k, dimension);
    WeiszfeldPass pass = WeiszfeldPass.nearest(model, model.embed(sites));
    for (Kernel kernel : List.of(new ScalarKernel(), new VectorKernel())) {
      SiteSums sums = pass.empty();
      pass.add(instance.blocks(model, 1).blocks().get(0), kernel, sums);
      assertMatches(sums, instance, sites, Double.POSITIVE_INFINITY, false);
    }
  }

  @Property(tries = 60, seed = "2")
  void softPassesMatchTheDefinition(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 900) int size,
      @ForAll @IntRange(min = 1, max = 70) int k,
      @ForAll @IntRange(max = 4) int dimension,
      @ForAll @IntRange(max = 5) int choice) {
    PointInstance instance = instance(seed, size, dimension);
    CostModel model = instance.model(Costs.defaults());
    List<double[]> sites = sites(instance, seed, k, dimension);
    double exponent = new double[] {1, 2, 5.5, 7.3, 40, 500}[choice];
    SoftPass pass = new SoftPass(model, model.embed(sites), exponent, choice == 0, false);
    for (Kernel kernel : List.of(new ScalarKernel(), new VectorKernel())) {
      SiteSums sums = pass.empty();
      pass.add(
          instance.blocks(model, 1).blocks().get(0), kernel, kernel instanceof VectorKernel, sums);
      assertMatches(sums, instance, sites, exponent, choice == 0);
    }
  }

  private static void assertMatches(
      SiteSums sums,
      PointInstance instance,
      List<double[]> sites,
      double exponent,
      boolean squared) {
    double[][] expected = new double[sites.size()][4];
    for (int i = 0; i < instance.size(); i++) {
      double[] point = instance.points()[i];
      double[] distances =
          sites.stream()
              .mapToDouble(site -> Arrays.equals(site, point) ? 0 : instance.distance(point, site))
              .toArray();
      double least = Arrays.stream(distances).min().orElseThrow();
      double[] odds =
          Arrays.stream(distances)
              .map(d -> d == least ? 1 : Math.pow(least / d, exponent))
              .toArray();
      double total = Arrays.stream(odds).sum();
      for (int site = 0; site < odds.length; site++) {
        double weight = instance.weights()[i] * Math.pow(odds[site] / total, squared ? 2 : 1);
        expected[site][0] += weight;
        expected[site][1] += weight * distances[site];
        expected[site][2] += distances[site] == 0 ? 0 : weight / distances[site];
        expected[site][3] +=
            distances[site] == 0 ? 0 : weight * (point[0] - sites.get(site)[0]) / distances[site];
      }
    }
    double slack = 1e-9 * instance.demand();
    for (int site = 0; site < sites.size(); site++) {
      WeiszfeldSums terms = sums.ofSite(site);
      assertThat(terms.demand).isCloseTo(expected[site][0], within(slack));
      assertThat(terms.cost)
          .isCloseTo(expected[site][1], within(slack * (instance.geographic() ? 2e4 : 10)));
      if (!instance.geographic()) {
        assertThat(terms.denominator)
            .isCloseTo(expected[site][2], within(slack + 1e-9 * expected[site][2]));
        assertThat(terms.negativeGradient[0]).isCloseTo(expected[site][3], within(slack));
      }
    }
    assertThat(sums.ofSite(0).coincidentWeight).isCloseTo(instance.weights()[0], within(slack));
  }

  @Property(tries = 20, seed = "3")
  void theNegativeGradientOnTheSphereMatchesFiniteDifferences(@ForAll long seed) {
    PointInstance instance = PointInstance.globe(seed, 203);
    CostModel model = instance.model(Costs.defaults());
    Block block = instance.blocks(model, 1).blocks().get(0);
    double[] site = {1, 0, 0};
    SiteSums sums = WeiszfeldPass.nearest(model, site).empty();
    WeiszfeldPass.nearest(model, site).add(block, new VectorKernel(), sums);
    DoubleUnaryOperator cost =
        north ->
            IntStream.range(0, 203)
                .mapToDouble(
                    i ->
                        instance.weights()[i]
                            * instance.distance(
                                instance.points()[i], new double[] {Math.toDegrees(north), 0}))
                .sum();
    assertThat(sums.ofSite(0).negativeGradient[2])
        .isCloseTo((cost.applyAsDouble(-1e-6) - cost.applyAsDouble(1e-6)) / 2e-6, within(1.0));
  }
}
