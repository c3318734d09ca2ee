package org.varignon.solve.assign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.UNLIMITED;
import static org.varignon.fixture.OnPlane.assertShare;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;
import static org.varignon.fixture.OnPlane.problemOf;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.Euclidean;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.WorkClock;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.ServiceMultipliers;
import org.varignon.solve.constrained.DistancePenalty;
import org.varignon.solve.search.Penalty;
import org.varignon.summary.Summary;

class EntropicTransportDualTest {
  /** A dual whose typical distance is 2, with a temperature of 0.5 for single places. */
  private static EntropicTransportDual dual(PointInstance customers, int k) {
    return new EntropicTransportDual(
        PLANE, problemOf(customers).summary(), null, Double.POSITIVE_INFINITY, k, 2, 0.25);
  }

  /** The dual's value at given prices, which are not improved. */
  private static double valueAt(EntropicTransportDual dual, double[] sites, double... prices) {
    return dual.maximise(
        sites, OnPlane.holding(new double[prices.length]), prices, 0, Budgets.NORMAL);
  }

  /** A demand of 1 around the origin, in places that each fill little of a site. */
  private static PointInstance hamlet() {
    return customersAt(DoubleArrays.tabulate(256, home -> -1e-9 * home))
        .weighted(DoubleArrays.tabulate(256, home -> 1 / 256.0));
  }

  @Test
  void aCellSplitsByTheSoftminOfCostPlusPrice() {
    EntropicTransportDual dual = dual(customersAt(1).weighted(6), 3);
    double odds = Math.exp(-(3 - 2) / 0.5);
    // A site without a capacity has no price.
    double value =
        dual.maximise(
            onAxis(4, 0, 90),
            OnPlane.holding(vector(5, 4, UNLIMITED)),
            vector(0, 1, 2),
            0,
            Budgets.NORMAL);
    assertNear(value, 6 * (2 - 0.5 * Math.log(1 + odds)) - 1 * 4);
    assertNear(dual.loads(), 6 * odds / (1 + odds), 6 / (1 + odds), 0);
  }

  @Test
  void aMergedCellIsFartherAndWarmerByItsSpreadAndPaysItsPenalty() {
    CostModel doubled = new CostModel(new Euclidean(2, 2), LinearTariff.INSTANCE);
    Summary cell = problemOf(PointInstance.plane(-3, -3, 3, 3)).summary().atMost(1);
    Penalty penalty = new DistancePenalty(25, 1, ServiceMultipliers.NONE, 0);
    EntropicTransportDual dual =
        new EntropicTransportDual(doubled, cell, penalty, Double.POSITIVE_INFINITY, 2, 2, 0.25);
    // Half the variance is 9, so the sites are 2 * 5 and 2 * sqrt(160 + 9) away.
    double temperature = 0.5 + 0.7 * 2 * 3;
    double excess = 26 + 0.7 * 2 * Math.sqrt(18) - 25;
    double odds = Math.exp(-(26 + excess * excess / 2 - 10) / temperature);
    double[] sites = {4, 0, 12, 4};
    valueAt(dual, sites, 0, 0);
    double share = odds / (1 + odds);
    assertThat(dual.loads()[1]).isCloseTo(2 * share, withinPercentage(1e-3));

    valueAt(dual, sites, 99, 0);
    assertThat(weiszfeldSums(dual, sites)[1].cost)
        .isCloseTo(2 * 26 + excess * excess, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "2, 4", "3, 10"})
  void itsMaximumIsJustBelowTheOptimumOfTheLinearProgramme(int seed, int k) {
    PointInstance customers = PointInstance.random(seed, 20, 2);
    double[] sites = DoubleArrays.concat(PointInstance.random(seed + 50, k, 2).points());
    double[] capacities =
        DoubleStream.generate(() -> 1.1 * customers.demand() / k).limit(k).toArray();
    EntropicTransportDual dual =
        new EntropicTransportDual(
            PLANE, problemOf(customers).summary(), null, Double.POSITIVE_INFINITY, k, 2, 0.01);
    double[] prices = new double[k];
    double value = 0;
    for (int call = 0; call < 8; call++) {
      value = dual.maximise(sites, OnPlane.holding(capacities), prices, 60, Budgets.NORMAL);
    }
    double optimum = TransportProgramme.optimum(customers, sites, capacities);
    // The entropy is worth at most the temperature times log k for each unit of demand.
    assertThat(value).isBetween(optimum - 0.02 * Math.log(k) * customers.demand(), optimum + 1e-9);
    for (int site = 0; site < k; site++) {
      assertThat(prices[site]).isNotNegative();
      assertThat(dual.loads()[site])
          .isBetween(prices[site] > 0.01 ? 0.98 * capacities[site] : 0, 1.02 * capacities[site]);
    }
  }

  @Test
  void oneCallRaisesAPriceByHalfAndTwoTypicalDistancesAtMost() {
    double[] prices = {10};
    dual(customersAt(0).weighted(6), 1)
        .maximise(onAxis(1), OnPlane.holding(3), prices, 200, Budgets.NORMAL);
    assertThat(prices[0]).isCloseTo(1.5 * 10 + 2 * 2, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 200, 201})
  void aCellSplitsAmongItsEightCheapestSites(int k) {
    double[] xs = IntStream.range(0, k).mapToDouble(site -> 0.01 * (7 * site % k)).toArray();
    EntropicTransportDual dual = dual(hamlet(), k);
    valueAt(dual, onAxis(xs), new double[k]);
    assertThat(
            IntStream.range(0, k).filter(site -> dual.loads()[site] > 0).map(site -> 7 * site % k))
        .containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7);
  }

  @ParameterizedTest
  @CsvSource({"200, 1", "201, 0"})
  void aFarSiteWithALowPriceIsSeenUnlessSitesAreVeryMany(int k, double load) {
    double[] prices = DoubleStream.generate(() -> 1000).limit(k).toArray();
    prices[k - 1] = 0;
    EntropicTransportDual dual = dual(hamlet(), k);
    valueAt(dual, onAxis(IntStream.range(0, k).asDoubleStream().toArray()), prices);
    assertNear(dual.loads()[k - 1], load);
  }

  @Test
  void theWeiszfeldSumsWeighEachCellByItsShare() {
    EntropicTransportDual dual = dual(customersAt(-20, 2).weighted(1, 6), 2);
    valueAt(dual, onAxis(0, 4), 0, 0);
    long before = dual.work();
    WeiszfeldSums second = weiszfeldSums(dual, onAxis(0, 7))[1];
    double share = 1 / (1 + Math.exp(4 / 0.5));
    assertNear(
        vector(second.demand, second.cost, second.negativeGradient[0]),
        3 + share,
        15 + 27 * share,
        -3 - share);
    assertThat(dual.work() - before).isEqualTo(2 * 4);
  }

  @Test
  void aSitesCellsAreDrawnByTheirCost() {
    EntropicTransportDual dual = dual(customersAt(0, 1, 100).weighted(3, 2, 1), 3);
    valueAt(dual, onAxis(0, 100, 500), 0, 0, 0);
    SplittableRandom random = new SplittableRandom(1);
    Function<Integer, List<Double>> draws =
        site ->
            Stream.generate(() -> dual.places()[2 * dual.drawCell(site, random)])
                .limit(2000)
                .toList();
    // Each unit of demand counts a tenth of the typical distance more.
    assertShare(draws.apply(0), x -> x == 0, 3 * 0.2 / (3 * 0.2 + 2 * 1.2));
    assertThat(draws.apply(1)).containsOnly(100.0);
    assertShare(draws.apply(2), x -> x == 100, 1 / 3.0);
  }

  @Test
  void theAscentStopsAtItsDeadlineWithEvaluationsLeft() {
    PointInstance customers = PointInstance.towns(1, 4000, 9);
    double[] sites = DoubleArrays.concat(PointInstance.towns(2, 40, 9).points());
    double[] capacities = new double[40];
    Arrays.fill(capacities, 1.01 * customers.demand() / capacities.length);
    WorkClock.assertStopsAtItsDeadline(
        budget ->
            assertThat(
                    dual(customers, 40)
                        .maximise(sites, OnPlane.holding(capacities), new double[40], 1000, budget))
                .isPositive());
  }

  private static WeiszfeldSums[] weiszfeldSums(EntropicTransportDual dual, double[] sites) {
    WeiszfeldSums[] sums = new WeiszfeldSums[sites.length / 2];
    Arrays.setAll(sums, site -> new WeiszfeldSums(2));
    dual.addWeiszfeldSums(sites, 1, sums);
    return sums;
  }
}
