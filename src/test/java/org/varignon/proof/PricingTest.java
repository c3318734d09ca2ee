package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.SiteDomain;
import org.varignon.run.Budget;
import org.varignon.summary.Summary;

/** The search for the largest gain, and the pool that its peaks join. */
class PricingTest {
  /** Two cones, of height 6 at (1.3, 2.1) and of height 4 at (9, 7). */
  private static final DualCells CONES =
      DualFixtures.cells(PointInstance.plane(1.3, 2.1, 9, 7).weighted(3, 2));

  private static final PricingRegion ANYWHERE = DualFixtures.anywhere(CONES);

  private static PeakSearch search(
      double threshold, double tolerance, int splits, Budget deadline) {
    double[] radii = {2, 2};
    return new PeakSearch(
        CONES,
        radii,
        new ReachIndex(CONES, radii),
        DualFixtures.FREE,
        threshold,
        tolerance,
        splits,
        deadline);
  }

  private static PeakSearch search(double threshold) {
    return search(threshold, 1e-7, 200, Budgets.NORMAL);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 17, 150})
  void theIndexFindsJustTheCellsThatReachAPlace(int size) {
    Random random = new Random(size);
    double[][] points =
        PointInstance.random(1, size, 3)
            .map(p -> vector(p[0] - 5, p[1] / 5, p[2] / 5 - 3))
            .points();
    Arrays.sort(points, Arrays::compare);
    DualCells cells =
        DualFixtures.cells(
            false,
            DoubleArrays.concat(points),
            new double[size],
            new double[size],
            random.doubles(size).toArray(),
            random.doubles(size).toArray());
    double[] radii = random.doubles(size, -1, 1).toArray();
    ReachIndex index = new ReachIndex(cells, radii);
    for (double[] place :
        PointInstance.random(2, 60, 3)
            .map(p -> vector(2 * p[0] - 10, p[1] - 4, p[2] - 7))
            .points()) {
      for (double margin : vector(0, 2.5, Double.POSITIVE_INFINITY)) {
        assertThat(index.reaching(place, margin))
            .isEqualTo(
                IntStream.range(0, size)
                    .filter(
                        i ->
                            PointInstance.of(place).distance(points[i], place)
                                <= Math.max(0, radii[i])
                                    + cells.extents()[i]
                                    + cells.errors()[i]
                                    + margin)
                    .toArray());
      }
    }
  }

  @Test
  void everyPeakAboveTheThresholdIsFoundToTheTolerance() {
    Peaks peaks = ANYWHERE.explore(search(3.9));
    assertThat(peaks.upper()).isBetween(6.0, 6 + 1e-7);
    assertThat(peaks.highest(1).get(0).spot().point())
        .containsExactly(vector(1.3, 2.1, 0), within(1e-7));
    assertThat(peaks.found())
        .anyMatch(peak -> Math.abs(peak.value() - 4) < 1e-7)
        .allMatch(peak -> peak.value() > 3.9);
    assertThat(ANYWHERE.explore(search(4.1)).found())
        .isNotEmpty()
        .allMatch(peak -> peak.spot().point()[0] < 3);
  }

  @Test
  void aSearchThatIsCutShortIsLooserButStillABound() {
    Peaks late = ANYWHERE.explore(search(0, 0, 200, Budgets.LATE));
    assertThat(late.found()).isEmpty();
    double unsplit = ANYWHERE.explore(search(0, 0, 0, Budgets.NORMAL)).upper();
    // Squares are split until their corners are within a fifth of the radius of their centres.
    assertThat(unsplit).isBetween(6.01, 6 + 3 * 0.4).isLessThan(late.upper());
    assertThat(ANYWHERE.explore(search(0, 0, 1, Budgets.NORMAL)).upper())
        .isStrictlyBetween(6.001, unsplit);
    assertThat(ANYWHERE.explore(search(0, 0.01, 200, Budgets.NORMAL)).upper())
        .isBetween(6.0001, 6.01);
    assertThat(ANYWHERE.explore(search(100)).upper()).isEqualTo(late.upper());
    assertThat(ANYWHERE.explore(search(0, 100, 200, Budgets.NORMAL)).upper())
        .isEqualTo(late.upper());
  }

  @Test
  void aSiteThatMayMoveALittleGainsMostAtTheEdgeOfItsBall() {
    // The centre is 1 from the higher cone's tip.
    Peaks peaks =
        DualFixtures.ball(false, vector(1.9, 2.9, 0), 0.25)
            .explore(search(0, 1e-3, 200, Budgets.NORMAL));
    assertThat(peaks.upper()).isBetween(3.75, 3.755);
    assertThat(peaks.highest(1).get(0).value()).isBetween(3.745, 3.75);
    assertThat(peaks.found())
        .allMatch(
            peak -> Math.hypot(peak.spot().point()[0] - 1.9, peak.spot().point()[1] - 2.9) <= 0.25);
  }

  @Test
  void aBallOnTheSphereIsMeasuredByItsChord() {
    DualCells cells = DualFixtures.cells(PointInstance.plane(60, 0).onSphere());
    PeakSearch search =
        new PeakSearch(
            cells,
            vector(1),
            new ReachIndex(cells, vector(1)),
            DualFixtures.FREE,
            0.6,
            1e-3,
            50,
            Budgets.NORMAL);
    double most = 1 - Math.PI / 6 + 2 * Math.asin(0.1);
    assertThat(DualFixtures.ball(true, vector(0, 0, 1), 0.2).explore(search).upper())
        .isBetween(most, most + 0.01);
  }

  @Test
  void listedPlacesAreEachPriced() {
    Peaks peaks =
        new PricingRegion.Listed(
                DualFixtures.spots(vector(9, 8, 0), vector(1.3, 3.1, 0), vector(9, 8.5, 0)))
            .explore(search(1.5));
    assertNear(peaks.upper(), 3);
    assertNear(peaks.highest(5).stream().mapToDouble(Peaks.Peak::value).toArray(), 3, 2);
  }

  private static List<ColumnPool> pools(SiteDomain domain, double... sites) {
    PointInstance instance = PointInstance.random(1, 40, 2);
    return ColumnPool.of(
        new DualTerms(
            DualFixtures.scenario(instance.problem(Costs.defaults().withCircuity(2)), domain), 0),
        sites,
        DualFixtures.summary(instance),
        CONES);
  }

  @Test
  void eachExistingSiteHasAPoolAndTheNewOnesShareOneWithTwelveMorePlacesEach() {
    SiteDomain domain = SiteDomain.of(vector(1, 2, 3, 4), vector(0, 6), vector(), 2);
    List<ColumnPool> pools = pools(domain, 1, 2, 3, 5, 6, 7, 8, 9);
    assertThat(pools).extracting(ColumnPool::sites).containsExactly(1, 1, 2);
    assertThat(pools.get(0).region())
        .usingRecursiveComparison()
        .isEqualTo(
            new PricingRegion.Listed(List.of(new Spot(vector(1, 2, 0), DualFixtures.FREE, 0))));
    assertThat(pools.get(1).region())
        .usingRecursiveComparison()
        .isEqualTo(DualFixtures.ball(false, vector(3, 4, 0), 3));
    assertThat(pools.get(1).places()).map(Spot::point).containsExactly(vector(3, 5, 0));
    assertThat(pools.get(2).region()).isEqualTo(ANYWHERE);
    assertThat(pools.get(2).places())
        .map(Spot::point)
        .hasSize(26)
        .startsWith(vector(6, 7, 0), vector(8, 9, 0));
    assertThat(pools(domain, 1, 2, 3, 5)).hasSize(2);
  }

  @Test
  void withCandidatesThePoolHoldsNothingElse() {
    ColumnPool pool = pools(SiteDomain.of(vector(), vector(), vector(2, 2, 8, 8), 2), 2, 2).get(0);
    assertThat(pool.places()).map(Spot::point).containsOnly(vector(2, 2, 0), vector(8, 8, 0));
    assertThat(((PricingRegion.Listed) pool.region()).places())
        .map(Spot::point)
        .containsExactly(vector(2, 2, 0), vector(8, 8, 0));
  }

  @ParameterizedTest
  @CsvSource({"10, 289", "2000, 140"})
  void pruningKeepsThePlansSitesAndAtMost160WithinADepthOfTheTop(double depth, int least) {
    ColumnPool pool = new ColumnPool(2, ANYWHERE, new ArrayList<>(), false);
    IntStream.range(0, 300).forEach(j -> pool.places().add(DualFixtures.spot(j)));
    assertThat(pool.prune(IntStream.range(0, 300).asDoubleStream().toArray(), depth))
        .isEqualTo(new ColumnPool.Top(299, 598));
    assertThat(pool.places().stream().mapToInt(place -> (int) place.point()[0]).toArray())
        .isEqualTo(IntStream.range(0, 300).filter(j -> j < 2 || j >= least).toArray());
  }

  @Test
  void aPoolOfTwoSitesTakesItsTwentySixHighestPeaks() {
    ColumnPool pool = new ColumnPool(2, ANYWHERE, new ArrayList<>(), false);
    List<Peaks.Peak> added =
        pool.add(
            new Peaks(
                0,
                IntStream.range(0, 40)
                    .mapToObj(j -> new Peaks.Peak(DualFixtures.spot(vector(j)), j))
                    .toList()));
    assertThat(added).hasSize(26);
    assertThat(pool.places())
        .map(Spot::point)
        .hasSize(26)
        .startsWith(vector(39))
        .endsWith(vector(14));
  }

  @ParameterizedTest
  @ValueSource(ints = {300, Pricing.CLUSTER_CELLS})
  void tasksBoundEachRegionAsOneSearchDoes(int size) {
    PointInstance instance = PointInstance.towns(1, size, 5);
    Summary summary = DualFixtures.summary(instance);
    DualCells cells = DualCells.of(summary, DualFixtures.all(summary.size()), false);
    double[] radii = new Random(1).doubles(cells.size(), 2, 4).toArray();
    List<PricingRegion> regions =
        List.of(
            new PricingRegion.Listed(
                IntStream.range(0, 9)
                    .mapToObj(i -> DualFixtures.spot(DualCells.lift(cells.points(), 30 * i, 3)))
                    .toList()),
            DualFixtures.anywhere(cells));
    List<Peaks> found =
        new Pricing(new Multipliers(cells, radii), 1e-3, 100, Budgets.NORMAL)
            .explore(instance.problem(Costs.defaults()).blocks(), regions, new double[2]);
    PeakSearch whole =
        new PeakSearch(
            cells,
            radii,
            new ReachIndex(cells, radii),
            DualFixtures.FREE,
            0,
            1e-3,
            100,
            Budgets.NORMAL);
    for (int r = 0; r < 2; r++) {
      Peaks alone = regions.get(r).explore(whole);
      assertThat(found.get(r).upper()).isPositive().isCloseTo(alone.upper(), within(2e-3));
      assertThat(regions.get(r).split(whole, 4)).hasSize(4);
    }
  }

  @Test
  void aLonePeakIsTrimmedToTheRestAndManyEqualOnesAreLeft() {
    Multipliers multipliers = new Multipliers(CONES, vector(2, 2));
    List<Peaks.Peak> peaks =
        List.of(
            new Peaks.Peak(DualFixtures.spot(vector(1.3, 2.1, 0)), 6),
            new Peaks.Peak(DualFixtures.spot(vector(9, 7, 0)), 4));
    PeakTrim three = new PeakTrim(multipliers, 3, peaks);
    assertThat(three.bestHeight(4.5)).isCloseTo(4.5, within(1e-3));
    assertNear(three.trimmedTo(4.5).radii(), 1.5, 2);
    assertNear(three.charge(3), 3 * 3 + 3 + 1);
    // For one site, cutting both cones costs twice what it saves.
    assertThat(new PeakTrim(multipliers, 1, peaks).bestHeight(0)).isBetween(3.99, 6.0);
  }
}
