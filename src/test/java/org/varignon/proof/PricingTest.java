package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Budgets;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;

/** The search for the largest gain, and the pool that its peaks join. */
class PricingTest {
  /** Two cones, of height 6 at (1.3, 2.1) and of height 4 at (9, 7). */
  private static final DualCells CONES =
      DualFixtures.cells(PointInstance.plane(1.3, 2.1, 9, 7).weighted(3, 2));

  private static final Multipliers GAIN = DualFixtures.multipliers(CONES, 2, 2);
  private static final SiteGroup ANYWHERE = DualFixtures.anywhere(CONES, DualFixtures.FREE);

  private static Peaks search(double threshold, double tolerance, int splits) {
    return DualFixtures.search(GAIN, ANYWHERE, threshold, tolerance, splits);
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
    double[] values = random.doubles(size, -1, 1).toArray();
    ReachIndex index = DualFixtures.multipliers(cells, values).index();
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
                                <= Math.max(0, values[i])
                                    + cells.extents()[i]
                                    + cells.errors()[i]
                                    + margin)
                    .toArray());
      }
    }
  }

  @Test
  void everyPeakAboveTheThresholdIsFoundToTheTolerance() {
    Peaks peaks = search(3.9, 1e-7, 200);
    assertThat(peaks.upper()).isBetween(6.0, 6 + 1e-7);
    assertThat(peaks.highest().get(0).spot().point())
        .containsExactly(vector(1.3, 2.1, 0), within(1e-7));
    assertThat(peaks.found())
        .anyMatch(peak -> Math.abs(peak.value() - 4) < 1e-7)
        .allMatch(peak -> peak.value() > 3.9);
    assertThat(search(4.1, 1e-7, 200).found())
        .isNotEmpty()
        .allMatch(peak -> peak.spot().point()[0] < 3);
  }

  @Test
  void aSearchThatIsCutShortIsLooserButStillABound() {
    double whole = search(100, 0, 200).upper();
    double unsplit = search(0, 0, 0).upper();
    assertThat(unsplit).isStrictlyBetween(6.01, whole);
    assertThat(search(0, 0, 1).upper()).isStrictlyBetween(6.001, unsplit);
    assertThat(search(0, 0.01, 200).upper()).isBetween(6.0001, 6.01);
    assertThat(search(0, 100, 200).upper()).isEqualTo(whole);
  }

  @Test
  void aSiteThatMayMoveALittleGainsMostAtTheEdgeOfItsBall() {
    // The centre is 1 from the higher cone's tip.
    Peaks peaks =
        DualFixtures.search(
            GAIN, DualFixtures.ball(false, vector(1.9, 2.9, 0), 0.25), 0, 1e-3, 200);
    assertThat(peaks.upper()).isBetween(3.75, 3.755);
    assertThat(peaks.highest().get(0).value()).isBetween(3.745, 3.75);
    assertThat(peaks.found())
        .allMatch(
            peak -> Math.hypot(peak.spot().point()[0] - 1.9, peak.spot().point()[1] - 2.9) <= 0.25);
  }

  @Test
  void aBallOnTheSphereIsMeasuredByItsChord() {
    DualCells cells = DualFixtures.cells(PointInstance.plane(60, 0).onSphere());
    SiteGroup ball = DualFixtures.ball(true, vector(0, 0, 1), 0.2);
    double most = 1 - Math.PI / 6 + 2 * Math.asin(0.1);
    assertThat(DualFixtures.search(DualFixtures.multipliers(cells, 1), ball, 0.6, 1e-3, 50).upper())
        .isBetween(most, most + 0.01);
  }

  @Test
  void listedPlacesAreEachPriced() {
    List<Spot> spots = DualFixtures.spots(vector(9, 8, 0), vector(1.3, 3.1, 0), vector(9, 8.5, 0));
    Peaks peaks = DualFixtures.search(GAIN, DualFixtures.listed(1, spots), 1.5, 0, 0);
    assertNear(peaks.upper(), 3);
    assertNear(peaks.highest().stream().mapToDouble(Peaks.Peak::value).toArray(), 3, 2);
  }

  private static List<ColumnPool> pools(SiteDomain domain, double... sites) {
    PointInstance instance = PointInstance.random(1, 40, 2);
    Problem problem = instance.problem(Costs.defaults().withCircuity(2));
    DualTerms terms =
        DualTerms.of(
            DualFixtures.scenario(problem, domain), DualFixtures.planAt(problem, domain, sites));
    List<ColumnPool> pools = terms.pools(List.of(problem.summary()));
    terms.places().spread(pools, problem.summary(), Budgets.NORMAL);
    return pools;
  }

  @Test
  void eachExistingSiteHasAPoolAndTheNewOnesShareOne() {
    SiteDomain domain = OnPlane.domain(vector(1, 2, 3, 4), vector(0, 6), vector());
    List<ColumnPool> pools = pools(domain, 1, 2, 3, 5, 6, 7, 8, 9);
    assertThat(pools).extracting(ColumnPool::sites).containsExactly(1, 1, 2);
    assertThat(pools.get(0).group().listed()).map(Spot::point).containsExactly(vector(1, 2, 0));
    assertThat(pools.get(1).group())
        .usingRecursiveComparison()
        .isEqualTo(DualFixtures.ball(false, vector(3, 4, 0), 3));
    assertThat(pools.get(1).places()).map(Spot::point).containsExactly(vector(3, 5, 0));
    assertThat(pools.get(2).places()).map(Spot::point).startsWith(vector(6, 7, 0), vector(8, 9, 0));
    assertThat(pools(domain, 1, 2, 3, 5)).hasSize(2);
  }

  @Test
  void withCandidatesThePoolHoldsEachOnceAndTwinsAreDifferentPlaces() {
    SiteDomain domain = OnPlane.domain(vector(), vector(), vector(2, 2, 2, 2, 8, 8));
    assertThat(pools(domain, 2, 2, 2, 2).get(0).places())
        .map(Spot::place)
        .containsExactlyInAnyOrder(0, 1, 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {300, Pricing.CLUSTER_CELLS})
  void tasksBoundEachGroupAsOneSearchDoes(int size) {
    Problem problem = PointInstance.towns(1, size, 5).problem(Costs.defaults());
    DualCells cells =
        DualCells.of(
            problem.summary(),
            DualFixtures.all(problem.summary().size()),
            false,
            DualFixtures.NO_COSTS);
    Multipliers gain =
        DualFixtures.multipliers(cells, new Random(1).doubles(cells.size(), 2, 4).toArray());
    List<Spot> spots =
        IntStream.range(0, 9)
            .mapToObj(
                i -> DualFixtures.spot(Arrays.copyOfRange(cells.points(), 90 * i, 90 * i + 3)))
            .toList();
    List<SiteGroup> groups =
        List.of(DualFixtures.listed(9, spots), DualFixtures.anywhere(cells, DualFixtures.FREE));
    List<Peaks> found =
        new Pricing(gain, new Pricing.Precision(1e-3, 0, 100), Budgets.NORMAL)
            .explore(groups, new double[2], Optional.of(problem.blocks()));
    for (int g = 0; g < 2; g++) {
      Peaks alone = DualFixtures.search(gain, groups.get(g), 0, 1e-3, 100);
      int sites = groups.get(g).sites();
      assertThat(found.get(g).total(sites))
          .isPositive()
          .isCloseTo(alone.total(sites), within(2e-3));
    }
  }

  @Test
  void aLonePeakIsTrimmedToTheRestAndManyEqualOnesAreLeft() {
    List<Peaks.Peak> peaks =
        List.of(
            new Peaks.Peak(DualFixtures.spot(vector(1.3, 2.1, 0)), 6),
            new Peaks.Peak(DualFixtures.spot(vector(9, 7, 0)), 4));
    PeakTrim three = PeakTrim.of(GAIN, 3, peaks, 4.5, Budgets.NORMAL);
    assertThat(three.height()).isCloseTo(4.5, within(1e-3));
    assertThat(three.trimmed().values()).containsExactly(vector(1.5, 2), within(1e-3));
    // For one site, cutting both cones costs twice what it saves.
    assertThat(PeakTrim.of(GAIN, 1, peaks, 0, Budgets.NORMAL).height()).isBetween(3.99, 6.0);
  }

  /** Some best disc has two customers on its rim, or one at its centre. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void theBestDiscIsBoundedCloselyAndAmongTheColumns(int seed) {
    PointInstance instance = PointInstance.random(seed, 40, 2);
    double[] prizes = instance.weights();
    double most = 0;
    for (double[] a : instance.points()) {
      for (double[] b : instance.points()) {
        double apart = instance.distance(a, b);
        double out = apart == 0 ? 0 : Math.sqrt(Math.max(0, 4 - apart * apart / 4)) / apart;
        double[] centre = {
          (a[0] + b[0]) / 2 + out * (a[1] - b[1]), (a[1] + b[1]) / 2 - out * (a[0] - b[0])
        };
        double held =
            IntStream.range(0, 40)
                .filter(i -> instance.distance(instance.points()[i], centre) <= 2 + 1e-13)
                .mapToDouble(i -> prizes[i])
                .sum();
        most = Math.max(most, held);
      }
    }

    CoverPricing.Priced priced =
        new DiscPricing(
                instance.model(Costs.defaults()),
                SiteDomain.FREE,
                3,
                DoubleArrays.concat(instance.points()),
                new double[40],
                2)
            .price(prizes, 0, Budgets.NORMAL);

    assertThat(priced.total() / 3).isBetween(most - 1e-12, 1.002 * most);
    assertThat(
            priced.columns().stream()
                .mapToDouble(
                    column -> Arrays.stream(column.groups()).mapToDouble(i -> prizes[i]).sum())
                .max()
                .orElseThrow())
        .isCloseTo(most, within(2e-3 * most));
  }
}
