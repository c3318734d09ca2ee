package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;

class WeiszfeldPassTest {
  private static final double[] SITES = {1, 1, 100, 100};

  /** From site 0: one customer on it, and others at the offsets (3, 4) and (0, -2). */
  private static final PointInstance THREE =
      PointInstance.plane(1, 1, 4, 5, 1, -1).weighted(7, 10, 3);

  private static SiteSums sums(CostModel model, Assignment rule, double[] sites, boolean full) {
    return Packed.run(
        new WeiszfeldPass(model, rule, sites, full), Packed.block(THREE.batch(), model));
  }

  /** Cost, demand, coincident weight, denominator, and the negative gradient. */
  static double[] values(WeiszfeldSums sums) {
    return new double[] {
      sums.cost,
      sums.demand,
      sums.coincidentWeight,
      sums.denominator,
      sums.negativeGradient[0],
      sums.negativeGradient[1]
    };
  }

  private static void assertSums(SiteSums sums, int site, double... expected) {
    assertThat(values(sums.ofSite(site))).containsExactly(expected, within(1e-12));
  }

  @Test
  void circuityScalesAllButTheWeights() {
    CostModel roads = THREE.model(Costs.defaults().withCircuity(2));
    SiteSums sums = sums(roads, Assignment.nearest(roads, SITES), SITES, false);
    assertSums(sums, 0, 112, 20, 7, 7, 12, 10);
    assertSums(sums, 1, 0, 0, 0, 0, 0, 0);
  }

  @Test
  void squaredDistanceHasTheGradientOfAQuadratic() {
    CostModel squares = THREE.model(Costs.defaults().withPower(2));
    assertSums(
        sums(squares, Assignment.nearest(squares, SITES), SITES, false), 0, 262, 20, 7, 26, 60, 68);
  }

  @Test
  void customersChooseByOneModelAndAreSummedByAnother() {
    // In city blocks (4, 5) is 7 from site 0 and 6 from site 1; in a straight line, 5 and 6.
    double[] sites = {1, 1, 10, 5};
    SiteSums sums = sums(Packed.CITY_BLOCK, Assignment.nearest(Packed.PLANE, sites), sites, false);
    assertThat(sums.cost(0)).isCloseTo(76, within(1e-12));
    assertThat(sums.demand(1)).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void customersStayWithASiteThatMovesAway(boolean cityBlocks) {
    CostModel model = cityBlocks ? Packed.CITY_BLOCK : Packed.PLANE;
    Assignment rule = Assignment.nearest(model, new double[] {1, 0, 4, 5});
    SiteSums sums = sums(model, rule, new double[] {1, 9, 1, 5}, false);
    assertThat(new double[] {sums.cost(0), sums.cost(1), sums.demand(0), sums.demand(1)})
        .containsExactly(new double[] {7 * 8 + 3 * 10, 10 * 3, 10, 10}, within(1e-12));
  }

  @Test
  void aFullPassFindsOffsetsAndTheNearestCustomerThatHasWeight() {
    PointInstance customers = PointInstance.plane(1, 1, 4, 5, 1, 3, 1, -1).weighted(0, 10, 1, 3);
    Assignment rule = Assignment.nearest(Packed.PLANE, new double[] {100, 100, 0, 0});
    double[] moved = {100, 100, 1, 1};
    SiteSums sums =
        Packed.run(
            new WeiszfeldPass(Packed.PLANE, rule, moved, true),
            Packed.block(customers.batch(), Packed.PLANE));
    assertThat(new double[] {sums.offset(1, 0), sums.offset(1, 1)}).containsExactly(30, 36);
    // Of the two customers that are 2 away, the lower coordinates win.
    assertThat(sums.nearestCustomers(moved)).containsExactly(100, 100, 1, -1);
  }

  @Test
  void thePartitionsHashTellsEveryAssignmentApartInAnyBlocks() {
    Assignment nearest = Assignment.nearest(Packed.PLANE, SITES);
    Set<Long> hashes = new TreeSet<>();
    for (int bits = 0; bits < 8; bits++) {
      Assignment rule =
          nearest.except(
              Exceptions.whole(
                  new long[] {0, 1, 2}, new int[] {bits & 1, (bits >> 1) & 1, bits >> 2}));
      WeiszfeldPass pass = new WeiszfeldPass(Packed.PLANE, rule, SITES, true);
      long hash = THREE.blocks(Packed.PLANE, 1).run(pass).partition();
      assertThat(THREE.blocks(Packed.PLANE, 3).run(pass).partition()).isEqualTo(hash);
      hashes.add(hash);
    }
    assertThat(hashes).hasSize(8);
  }

  @ParameterizedTest
  @MethodSource("org.varignon.kernel.KernelTest#kernels")
  void fixedSitesAndExceptionsHoldWhereAnotherSiteIsNearestToTheWholeLeaf(Kernel kernel) {
    PointInstance pair = PointInstance.plane(4, 5, 1, -1).weighted(10, 3);
    Assignment nearest = Assignment.nearest(Packed.PLANE, SITES);
    Map<Assignment, Batch> ways =
        Map.of(
            nearest.with(Retention.fixed(2)),
            pair.batch(new int[] {1, 0}),
            nearest.except(Exceptions.whole(new long[] {0}, new int[] {1})),
            pair.batch());
    ways.forEach(
        (rule, batch) -> {
          WeiszfeldPass pass = new WeiszfeldPass(Packed.PLANE, rule, SITES, false);
          SiteSums sums = pass.empty();
          pass.add(Packed.block(batch, Packed.PLANE), kernel, sums);
          assertThat(new double[] {sums.demand(0), sums.demand(1)}).containsExactly(3, 10);
        });
  }
}
