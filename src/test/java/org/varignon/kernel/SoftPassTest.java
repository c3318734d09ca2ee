package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.CostModel;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;

class SoftPassTest {
  /** A customer of weight 12 at (1, 1) is 1 from the first of these and 2 from the second. */
  private static final double[] SITES = {0, 1, 1, 3};

  private static final PointInstance ONE = PointInstance.plane(1, 1).weighted(12);

  private static SiteSums sums(
      SoftPass pass, PointInstance customers, Kernel kernel, boolean prune) {
    SiteSums sums = pass.empty();
    pass.add(Packed.block(customers.batch(), pass.model()), kernel, prune, sums);
    return sums;
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, 1",
    "2, false, 1",
    "1, true, 1",
    "1.3, false, 1",
    "1, false, 3",
    "1.3, true, 3"
  })
  void aCustomerIsSharedByInversePowersOfDistance(double exponent, boolean squared, double power) {
    CostModel model = ONE.model(Costs.defaults().withCircuity(2).withPower(power));
    double odds = Math.pow(0.5, exponent);
    double near = 12 * Math.pow(1 / (1 + odds), squared ? 2 : 1);
    double far = 12 * Math.pow(odds / (1 + odds), squared ? 2 : 1);
    for (Kernel kernel : KernelTest.kernels().toList()) {
      for (boolean full : new boolean[] {false, true}) {
        SiteSums sums =
            sums(new SoftPass(model, SITES, exponent, squared, full), ONE, kernel, true);
        // The cost is (2d)^power, so its slope is power * 2^power * d^(power - 1).
        double factor = Math.pow(2, power);
        double farSlope = far * power * factor * Math.pow(2, power - 1);
        assertThat(WeiszfeldPassTest.values(sums.ofSite(1)))
            .containsExactly(
                new double[] {far * Math.pow(4, power), far, 0, farSlope / 2, 0, -farSlope},
                within(1e-9));
        assertThat(sums.cost(0)).isCloseTo(near * factor, within(1e-9));
        assertThat(sums.nearestCost()).isCloseTo(12 * factor, within(1e-9));
        if (full) {
          assertThat(
                  new double[] {
                    sums.offset(0, 0), sums.offset(0, 1), sums.offset(1, 0), sums.offset(1, 1)
                  })
              .containsExactly(new double[] {near, 0, 0, -2 * far}, within(1e-9));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"12, 9.99, true", "12, 10.01, false", "12.2, 9.6, true", "12.2, 9.7, false"})
  void aShareBelowATrillionthCountsAsNothing(double exponent, double distance, boolean counts) {
    SoftPass pass =
        new SoftPass(Packed.PLANE, new double[] {0, 1, 1, 1 + distance}, exponent, false, false);
    for (boolean prune : new boolean[] {false, true}) {
      assertThat(sums(pass, ONE, new ScalarKernel(), prune).demand(1) > 0).isEqualTo(counts);
    }
  }

  @Test
  void aCustomerAtASiteIsWhollyItsOwnUnderAnyCostModel() {
    SoftPass pass = new SoftPass(Packed.CITY_BLOCK, new double[] {5, 5, 1, 1}, 1.3, false, false);
    SiteSums sums = Packed.run(pass, Packed.block(ONE.batch(), Packed.CITY_BLOCK));
    assertThat(sums.ofSite(1).coincidentWeight).isEqualTo(12);
    assertThat(sums.demand(0)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void manySitesInManyTilesAndBlocksShareEachCustomerOnce(double power) {
    PointInstance customers = PointInstance.random(1, 300, 2);
    CostModel model = customers.model(Costs.defaults().withPower(power));
    List<double[]> sites = List.of(PointInstance.random(2, 300, 2).points());
    SiteSums sums =
        customers.blocks(model, 2).run(new SoftPass(model, model.embed(sites), 2, false, true));
    double nearestCost = 0;
    double moment = 0;
    for (int i = 0; i < customers.size(); i++) {
      double[] point = customers.points()[i];
      double nearest =
          sites.stream().mapToDouble(site -> customers.distance(point, site)).min().orElseThrow();
      nearestCost += customers.weights()[i] * Math.pow(nearest, power);
      moment += customers.weights()[i] * point[1];
    }
    assertThat(IntStream.range(0, 300).mapToDouble(sums::demand).sum())
        .isCloseTo(customers.demand(), within(1e-8));
    assertThat(sums.nearestCost()).isCloseTo(nearestCost, within(1e-8));
    assertThat(
            IntStream.range(0, 300)
                .mapToDouble(s -> sums.offset(s, 1) + sums.demand(s) * sites.get(s)[1])
                .sum())
        .isCloseTo(moment, within(1e-7));
  }
}
