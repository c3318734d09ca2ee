package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.varignon.cost.CostModel;
import org.varignon.fixture.BruteForce;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.SoftPass;
import org.varignon.kernel.Totals;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.result.Diagnostics;
import org.varignon.result.Outcome;
import org.varignon.solve.local.Seeding;
import org.varignon.summary.Summariser;
import org.varignon.summary.Summary;

class BoundTest {
  /**
   * The bound alone, from poor sites, and without the cap at the plan's cost that the engine adds.
   */
  private static double bound(PointInstance instance, int k, int cells) {
    Problem exact = instance.problem(Costs.defaults());
    Summary summary =
        cells >= instance.size()
            ? exact.summary()
            : Summariser.gridded(
                    exact.blocks(),
                    Totals.of(
                        exact.blocks(), exact.model().dimension(), Summariser.sampleFor(cells)),
                    cells,
                    instance.geographic())
                .atMost(cells);
    Problem problem =
        new Problem(
            exact.blocks(), exact.model(), summary, instance.size(), PointInstance.silentRun());
    double[] sites =
        Seeding.complete(exact.summary(), exact.model(), new double[0], k, new SplittableRandom(1));
    return DualFixtures.bound(problem, SiteDomain.FREE, sites, 0.3).own();
  }

  @Property(tries = 40, seed = "1")
  void neverExceedsThePlanarOptimum(
      @ForAll long seed,
      @ForAll @IntRange(min = 4, max = 8) int size,
      @ForAll @IntRange(min = 1, max = 3) int k) {
    PointInstance instance = PointInstance.random(seed, size, 2);
    double optimum = BruteForce.optimum(instance, k);
    assertThat(bound(instance, k, size)).isBetween(0.8 * optimum, optimum);
    assertThat(bound(instance, k, size - 2)).isLessThanOrEqualTo(optimum);
    assertThat(bound(instance.map(p -> new double[] {p[0] + 1e7, p[1] - 1e7}), k, size))
        .isLessThanOrEqualTo(optimum + 1e-7);
  }

  @Property(tries = 25, seed = "2")
  void neverExceedsTheOptimumOnTheGlobeWithPolesAndAntipodes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int k, @ForAll boolean poles) {
    PointInstance some = PointInstance.globe(seed, poles ? 3 : 5);
    double[] first = some.points()[0];
    PointInstance antipode = some.plus(PointInstance.plane(-first[0], first[1] + 180));
    PointInstance instance = poles ? antipode.plus(PointInstance.plane(90, 0, -90, 17)) : antipode;
    double optimum = BruteForce.optimum(instance, k);
    assertThat(bound(instance, k, 6)).isBetween(0.7 * optimum, optimum);
    assertThat(bound(instance, k, 4)).isLessThanOrEqualTo(optimum);
  }

  @Property(tries = 12, seed = "3")
  void aCoarseSummaryOfManyCustomersBoundsThemAll(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int k,
      @ForAll boolean sphere,
      @ForAll @IntRange(min = 8, max = 200) int cells) {
    PointInstance instance =
        sphere ? PointInstance.globe(seed, 1000) : PointInstance.towns(seed, 1000, 6);
    assertThat(bound(instance, k, cells))
        .isLessThanOrEqualTo(
            instance
                .solve(Settings.defaults().withK(k).withBound(false).withEffort(Effort.QUICK))
                .cost());
  }

  @Property(tries = 1000, seed = "4")
  void aCeilingIsAboveTheGainAnywhereInItsSquare(
      @ForAll long seed, @ForAll boolean sphere, @ForAll @IntRange(max = 8) int depth) {
    PointInstance wide = sphere ? PointInstance.globe(seed, 12) : PointInstance.random(seed, 12, 2);
    // Narrow cells often lie wholly inside a disc, where their curvature counts.
    double shrink = seed % 3 == 0 ? 1 : seed % 3 == 1 ? 4 : 20;
    PointInstance instance = wide.map(p -> new double[] {p[0] / shrink, p[1] / shrink});
    CostModel model = instance.model(Costs.defaults());
    Random random = new Random(seed);
    // All twelve customers are one cell, or each is its own.
    Summary summary =
        instance.problem(Costs.defaults()).summary().atMost(random.nextBoolean() ? 1 : 12);
    int[] cells = IntStream.range(0, summary.size()).toArray();
    boolean sloped = summary.size() == 1 && random.nextBoolean();
    double[] slopes =
        random.doubles(3L * cells.length, -1, 1).map(slope -> sloped ? slope : 0).toArray();
    DualCells field = DualCells.of(summary, cells, sphere, DualFixtures.NO_COSTS);
    double multiplier = random.nextDouble() * (sphere ? 4 : 10.0 / shrink);
    double[] working = model.embed(List.of(instance.points()));
    double[] own = new double[12];
    for (int at = 0; at < working.length; at++) {
      int axis = at % model.dimension();
      own[at / model.dimension()] += slopes[axis] * (working[at] - field.points()[axis]);
    }
    double[] values = Arrays.stream(cells).mapToDouble(cell -> multiplier).toArray();
    Square square = DualFixtures.covering(field).get(sphere ? random.nextInt(6) : 0);
    for (int level = 0; level < depth; level++) {
      square = square.quarters().get(random.nextInt(4));
    }
    double upper =
        DualFixtures.sloped(field, values, slopes).over(square, DualFixtures.FREE, cells).upper();
    for (int sample = 0; sample < 30; sample++) {
      double u =
          square.u() + square.half() * Math.max(-1, Math.min(1, 1.5 * random.nextGaussian()));
      double v =
          square.v() + square.half() * Math.max(-1, Math.min(1, 1.5 * random.nextGaussian()));
      double[] place = model.metric().unembed(Square.of(square.face(), u, v, 0).centre(), 0);
      double gain =
          IntStream.range(0, 12)
              .mapToDouble(
                  i ->
                      instance.weights()[i]
                          * Math.max(
                              0,
                              multiplier
                                  + own[i]
                                  - instance.distance(instance.points()[i], place)
                                      / (sphere ? 6371.0088 : 1)))
              .sum();
      assertThat(gain).isLessThanOrEqualTo(upper + 1e-11);
    }
  }

  @Test
  void aStablePlanHasNoLocationGapAndIsNotCalledOptimal() {
    Outcome outcome =
        PointInstance.paper("square")
            .planner(Settings.defaults())
            .evaluate(List.of(Place.of("a", 0.5, 0), Place.of("b", 0.5, 1)));
    assertThat(outcome.cost()).isEqualTo(2);
    assertThat(outcome.locationGap().value()).isZero();
    assertThat(outcome.lowerBound().orElseThrow()).isBetween(1.85, 1.931852);
    assertThat(outcome.stopReason()).isEqualTo(StopReason.EVALUATED);
  }

  @Test
  void poorSitesGetAsTightABoundAsGoodOnes() {
    PointInstance instance = PointInstance.towns(1, 500, 8);
    Outcome poor =
        instance
            .planner(Settings.defaults())
            .evaluate(IntStream.range(0, 5).mapToObj(i -> Place.of("s" + i, -500, i)).toList());
    assertThat(poor.lowerBound().orElseThrow())
        .isGreaterThan(0.997 * instance.solve(Settings.defaults().withK(5)).cost());
  }

  @Property(tries = 30, seed = "5")
  void theDualIsBelowTheBestCostOfAProbabilisticAssignment(
      @ForAll long seed, @ForAll boolean onCustomer) {
    PointInstance instance = PointInstance.random(seed, 10, 2);
    Problem problem = instance.problem(Costs.defaults());
    double[][] at = {onCustomer ? instance.points()[0] : new double[] {2, 3}, {7, 6}};
    double[] sites = DoubleArrays.concat(at);
    double best = 0;
    for (int s = 0; s < 2; s++) {
      int site = s;
      double[] shares =
          Arrays.stream(instance.points())
              .mapToDouble(
                  p ->
                      1
                          / (1
                              + Math.pow(
                                  instance.distance(p, at[site])
                                      / instance.distance(p, at[1 - site]),
                                  3)))
              .toArray();
      best +=
          BruteForce.minimum(
              c ->
                  IntStream.range(0, 10)
                      .mapToDouble(
                          i ->
                              shares[i]
                                  * instance.weights()[i]
                                  * instance.distance(instance.points()[i], c))
                      .sum());
    }
    assertThat(
            LocationDual.value(
                problem.model(),
                problem.blocks().run(new SoftPass(problem.model(), sites, 3, false, true)),
                sites))
        .isBetween(0.1 * best, best);
  }

  @Test
  void oneSiteIsProvenInAnyDimensionAndSeveralAreNot() {
    PointInstance instance = PointInstance.random(1, 300, 7);
    assertThat(instance.solve(Settings.defaults().withK(1)).gap().orElseThrow()).isLessThan(1e-6);
    Outcome several = instance.solve(Settings.defaults().withK(3));
    assertThat(several.lowerBound()).isEmpty();
    assertThat(several.bound().reason()).contains("two dimensions");
    assertThat(several.locationGap().value()).isLessThan(1e-6);
  }

  @Test
  void corollaryOneBracketsTheCost() {
    Outcome outcome =
        PointInstance.towns(2, 400, 5).solve(Settings.defaults().withK(4).withBound(false));
    Diagnostics diagnostics = outcome.diagnostics();
    assertThat(outcome.cost()).isBetween(diagnostics.jointDistance(), diagnostics.upperBound());
    assertThat(diagnostics.upperBound()).isLessThanOrEqualTo(4 * diagnostics.jointDistance());
  }

  /** Twelve clusters that are all but points cost what twelve customers do. */
  @Test
  void aFewTightClustersAreBoundedLikeAFewCustomers() {
    PointInstance centres = PointInstance.random(4, 12, 2);
    Random random = new Random(1);
    PointInstance instance = centres;
    for (int copy = 1; copy < 60; copy++) {
      instance =
          instance.plus(
              centres.map(
                  p ->
                      new double[] {
                        p[0] + 1e-7 * random.nextGaussian(), p[1] + 1e-7 * random.nextGaussian()
                      }));
    }
    double cost = instance.solve(Settings.defaults().withK(10).withBound(false)).cost();
    assertThat(bound(instance, 10, 500)).isBetween(0.98 * cost, cost);
  }

  @Test
  void slopesAndCurvatureWinBackMostOfWhatWideCellsLose() {
    PointInstance instance = PointInstance.towns(5, 20_000, 6);
    Outcome plan =
        instance.solve(Settings.defaults().withK(4).withBound(false).withEffort(Effort.QUICK));
    // Plain cells lose about 1.1 / m with m of them for each site, which is 2.2% here.
    assertThat(bound(instance, 4, 200)).isBetween(0.988 * plan.cost(), plan.cost());
  }

  @Test
  void theUnitsOfWeightAndLengthHaveNoBearingOnTheGap() {
    PointInstance plain = PointInstance.towns(3, 200, 5);
    double expected = bound(plain, 6, 200);
    for (double unit : new double[] {0x1p150, 0x1p-170}) {
      PointInstance heavy =
          plain.weighted(Arrays.stream(plain.weights()).map(weight -> weight * unit).toArray());
      assertThat(bound(heavy, 6, 200) / unit).isCloseTo(expected, withinPercentage(0.05));
      assertThat(bound(plain.map(p -> new double[] {p[0] * unit, p[1] * unit}), 6, 200) / unit)
          .isCloseTo(expected, withinPercentage(0.05));
    }
  }
}
