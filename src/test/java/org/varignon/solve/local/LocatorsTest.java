package org.varignon.solve.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Observed;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Assignment;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.problem.Problem;

class LocatorsTest {
  private static final Costs RECTILINEAR = Costs.defaults().withDistance(Distance.LP).withP(1);

  /** Two clusters. The first's optimum is (1, 1), and the second's its heavy customer. */
  private static final PointInstance CLUSTERS =
      PointInstance.plane(0, 0, 2, 0, 0, 2, 2, 2, 50, 0, 54, 0).weighted(1, 1, 1, 1, 3, 1);

  private static double[] cheaperOf(Observed run, double[] sites, double... probes) {
    Assignment assignment = Assignment.nearest(run.problem().model(), sites);
    return Probes.cheaperOf(
        run.problem(), assignment, sites, run.problem().full(assignment), probes);
  }

  @Test
  void eachSiteTakesTheCheaperOfItsTwoPlaces() {
    Observed run = Observed.of(CLUSTERS);
    assertThat(cheaperOf(run, vector(1, 1, 52, 0), 0, 1, 51, 0)).containsExactly(1, 1, 51, 0);
    assertThat(cheaperOf(run, vector(1, 1, 52, 0), 1, 1, 52, 0)).containsExactly(1, 1, 52, 0);
    assertNear(run.costs(), 4 * Math.sqrt(2) + 6);
  }

  @Test
  void aTieGoesToAnOptimalCustomerAndToNoOtherPlace() {
    Observed run = Observed.of(PointInstance.plane(0, 0, 4, 0));
    assertThat(cheaperOf(run, vector(1, 0), 4, 0)).containsExactly(4, 0);
    assertThat(cheaperOf(run, vector(1, 0), 2, 0)).containsExactly(1, 0);
    Observed concave =
        Observed.of(
            PointInstance.plane(0, 0, 4, 0).weighted(2, 1), Costs.defaults().withPower(0.5));
    assertThat(cheaperOf(concave, vector(0, 0), 4, 0)).containsExactly(0, 0);
  }

  @Test
  void kuhnsTestJumpsOntoAnOptimalCustomerUnlessTheSiteIsAnExistingOne() {
    Observed run = Observed.of(CLUSTERS);
    assertThat(run.locate(new NearestCustomers(0), 51, 0, 0.9, 0.9))
        .containsExactly(50, 0, 0.9, 0.9);
    assertThat(run.locate(new NearestCustomers(1), 50, 1, 0.9, 0.9))
        .containsExactly(50, 1, 0.9, 0.9);
    assertThat(run.locate(new NearestCustomers(1), 0.9, 0.9, 50, 1))
        .containsExactly(0.9, 0.9, 50, 0);
  }

  @Test
  void centroidsAreWeightedMeansRaisedToTheSphere() {
    assertNear(
        Observed.of(CLUSTERS).locate(Locator.centroids(), 0, 3, 60, 1, 900, 900),
        1,
        1,
        51,
        0,
        900,
        900);
    assertNear(
        Observed.of(PointInstance.plane(0, 0, 0, 90).weighted(3, 4).onSphere())
            .locate(Locator.centroids(), 0, 0, 1),
        0.6,
        0.8,
        0);
  }

  @Test
  void weiszfeldsLocatorTakesTwentyStepsOrStopsAtItsToleranceAndEndsWithKuhnsTest() {
    Observed full = Observed.of(CLUSTERS);
    assertThat(full.locate(Locator.weiszfeld(0), 0.3, 0.9, 51, 0))
        .containsExactly(vector(1, 1, 50, 0), within(1e-6))
        .endsWith(50, 0);
    assertThat(full.iterations()).isEqualTo(20 + 1);
    for (Observed cut : List.of(Observed.of(CLUSTERS), Observed.of(CLUSTERS).outOfTime())) {
      cut.locate(Locator.weiszfeld(cut.problem().run().isSpent() ? 0 : 10), 0.3, 0.9, 51, 0);
      assertThat(cut.iterations()).isEqualTo(1 + 1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void weightedMediansAreThoseThatSortingFindsInAFewPasses(int n) {
    PointInstance instance =
        PointInstance.random(n, 200, n)
            .map(p -> Arrays.stream(p).map(x -> Math.pow(x - 6, 3)).toArray());
    Observed run = Observed.of(instance, RECTILINEAR);
    double[] sites = new double[2 * n];
    Arrays.fill(sites, 0, n, 1e6);
    double[] expected = sites.clone();
    for (int a = 0; a < n; a++) {
      int axis = a;
      expected[n + axis] =
          Arrays.stream(instance.points())
              .mapToDouble(p -> p[axis])
              .filter(
                  x ->
                      IntStream.range(0, 200)
                              .filter(i -> instance.points()[i][axis] <= x)
                              .mapToDouble(i -> instance.weights()[i])
                              .sum()
                          >= instance.demand() / 2)
              .min()
              .orElseThrow();
    }
    assertThat(run.locate(new WeightedMedians(), sites)).containsExactly(expected);
    assertThat(run.iterations()).isBetween(3, 6);
  }

  @Test
  void anEvenSplitTakesTheLowerMedianAndWeightlessCustomersDoNotCount() {
    Observed run =
        Observed.of(PointInstance.plane(-9, -9, 0, 7, 4, 3).weighted(0, 1, 1), RECTILINEAR);
    assertThat(run.locate(new WeightedMedians(), 20, 20)).containsExactly(0, 3);
    assertThat(run.iterations()).isEqualTo(2 + 1);
  }

  @Test
  void morrissScheduleStartsCoarseOnlyForConvexCostsWithCorners() {
    // The typical distance to one site is 3.
    PointInstance pair = PointInstance.plane(0, 0, 6, 0);
    assertNear(
        MorrisSmoothing.of(pair.problem(RECTILINEAR), 1, 0).lengths(),
        3e-2,
        3e-4,
        3e-6,
        3e-8,
        3e-10);
    assertNear(
        MorrisSmoothing.of(pair.problem(Costs.defaults()), 1, 0).lengths(), 3e-6, 3e-8, 3e-10);
    assertNear(
        MorrisSmoothing.of(pair.problem(RECTILINEAR.withPower(0.5)), 1, 0).lengths(),
        3e-6,
        3e-8,
        3e-10);
    assertNear(MorrisSmoothing.of(Observed.of(pair).large().problem(), 1, 0).lengths(), 3e-4);
  }

  @Test
  void morrissMethodEndsAtOptimaOnAndOffCustomersAndLeavesExistingSites() {
    Observed run = Observed.of(CLUSTERS);
    assertThat(run.locate(MorrisSmoothing.of(run.problem(), 2, 0), 0.3, 0.9, 53, 1))
        .containsExactly(vector(1, 1, 50, 0), within(1e-6))
        .endsWith(50, 0);
    assertThat(run.locate(MorrisSmoothing.of(run.problem(), 2, 1), 0.3, 0.9, 53, 1))
        .containsExactly(0.3, 0.9, 50, 0);
    Observed solved = Observed.of(PointInstance.plane(50, 0, 54, 0).weighted(3, 1));
    assertThat(solved.locate(MorrisSmoothing.of(solved.problem(), 1, 0), 50, 0))
        .containsExactly(50, 0);
    assertThat(solved.iterations()).isZero();
  }

  private static double[] minimise(Observed run, double precision, int passes, double... start) {
    Problem smooth =
        run.problem()
            .with(run.problem().model().smoothed(run.problem().model().geographic() ? 1e-9 : 3));
    return new MorrisSmoothing(vector(3), precision, passes, 0)
        .minimise(smooth, Assignment.nearest(smooth.model(), start), start, site -> true);
  }

  @Test
  void theFirstStepIsMorrissFormulaFive() {
    // With the constant 9, offsets of 0 and 4 count as 3 and 5.
    Observed run = Observed.of(PointInstance.plane(0, 4, 4, 0).weighted(3, 5), RECTILINEAR);
    assertNear(
        minimise(run, 0, 2, 99, 99, 0, 0), 99, 99, 4 * 1 / (1 + 1.0), 4 * 0.6 / (0.6 + 5 / 3.0));
    assertThat(run.iterations()).isEqualTo(2);
    // The step promises about 11, which is less than a fifth of the cost, 64.
    assertThat(minimise(run, 0.2, 9, 0, 0)).containsExactly(0, 0);
    assertThat(minimise(run.outOfTime(), 0, 9, 0, 0)).containsExactly(0, 0);
  }

  @Test
  void onTheSphereMorrissStepStaysOnTheSurface() {
    Observed run =
        Observed.of(
            PointInstance.plane(0, Math.toDegrees(1)).onSphere(), Costs.defaults().withPower(2));
    assertNear(minimise(run, 0, 2, 1, 0, 0), Math.sqrt(0.5), Math.sqrt(0.5), 0);
  }
}
