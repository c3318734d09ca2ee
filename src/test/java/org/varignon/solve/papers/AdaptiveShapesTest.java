package org.varignon.solve.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.Mahalanobis;
import org.varignon.fixture.Observed;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.StopReason;
import org.varignon.problem.Problem;
import org.varignon.run.Stopping;

class AdaptiveShapesTest {
  private static final Costs SHAPES = Costs.defaults().withDistance(Distance.MAHALANOBIS);

  /** About the origin, the scatter by Weiszfeld coefficients is 8 along x and 2 along y. */
  private static final PointInstance CROSS = PointInstance.plane(4, 0, -4, 0, 0, 1, 0, -1);

  private static double[] forms(CostModel model) {
    return ((Mahalanobis) model.metric()).forms();
  }

  private static ShapePass.Sums sums(
      PointInstance instance, double exponent, boolean squared, double... sites) {
    Problem problem = Observed.of(instance, SHAPES).problem();
    return problem.blocks().run(new ShapePass(problem.model(), sites, exponent, squared));
  }

  @Test
  void aPurePassGivesEachCustomerToItsNearestSiteAndTheFirstOfEquals() {
    PointInstance instance = PointInstance.plane(4, 6, 1, 2, 2, 2, 11, 2).weighted(10, 7, 0, 1);
    ShapePass.Sums sums = sums(instance, Double.POSITIVE_INFINITY, false, 99, 99, 1, 2, 21, 2);
    assertNear(Arrays.stream(sums.costs()).sum(), 60);
    assertNear(sums.counts(), 0, 3, 0);
    assertNear(sums.scatters()[1], 18 + 10, 24, 24, 32);
    assertNear(sums.terms()[1].negativeGradient, 7, 8);
    assertNear(sums.terms()[1].coincidentWeight, 7);
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, 0.75, 0.25",
    "2, false, 0.9, 0.1",
    "1, true, 0.5625, 0.0625",
    "26, false, 1, 0"
  })
  void aSoftPassSharesACustomerByItsProbabilitiesAndDropsNegligibleOnes(
      double exponent, boolean squared, double near, double far) {
    ShapePass.Sums sums =
        sums(PointInstance.plane(2, 0, 0, 0).weighted(5, 1), exponent, squared, 0, 0, 8, 0);
    assertNear(sums.counts(), near + 1, far);
    assertNear(sums.scatters()[1], 5 * far * 6, 0, 0, 0);
    assertNear(sums.terms()[1].demand, 5 * far);
    assertNear(Arrays.stream(sums.costs()).sum(), 10);
  }

  @Test
  void aFormIsTheInverseOfTheScatterWithAPriorAndHasDeterminantOne() {
    // Three customers along (1, 1) and the prior give the variances 3.5 and 0.5.
    double unit = 1 / Math.sqrt(7);
    assertNear(
        AdaptiveShapes.form(vector(5, 5, 5, 5), 2, 3), 4 * unit, -3 * unit, -3 * unit, 4 * unit);
    assertNear(AdaptiveShapes.form(new double[4], 2, 3), 1, 0, 0, 1);
    assertNear(AdaptiveShapes.form(vector(0, 0, 0, 2), 2, 1e6), 20, 0, 0, 0.05);
  }

  @Test
  void aRandomShapeIsStretchedAlongAGaussianDirection() {
    SplittableRandom random = new SplittableRandom(1);
    double[] forms =
        forms(AdaptiveShapes.randomShapes(CROSS.model(SHAPES), 2, new SplittableRandom(1)));
    for (int at = 0; at < 8; at += 4) {
      double x = random.nextGaussian();
      double y = random.nextGaussian();
      assertNear(
          vector(forms[at] * x + forms[at + 1] * y, forms[at + 2] * x + forms[at + 3] * y),
          x / Math.sqrt(7),
          y / Math.sqrt(7));
    }
  }

  @Test
  void fittingOnlyShapesLeavesEvenIdleSitesWhereTheyAre() {
    Observed run = Observed.of(CROSS, SHAPES);
    AdaptiveShapes.Shaped shaped =
        AdaptiveShapes.pure(false, new Stopping(99, 2)).run(run.problem(), vector(0, 0, 99, 0));
    // Four customers and the prior give the variances 3.7 and 1.3.
    double ratio = Math.sqrt(3.7 / 1.3);
    assertNear(forms(shaped.model()), 1 / ratio, 0, 0, ratio, 1, 0, 0, 1);
    assertNear(run.costs(), 10, 8 / Math.sqrt(ratio) + 2 * Math.sqrt(ratio));
    assertNear(run.fractions(), 0, 0.5);
    assertNear(shaped.cost(), run.costs()[1]);
    assertThat(run.states("shapes").get(0).sites()).containsExactly(vector(0, 0, 99, 0));
    assertThat(run.stopReason()).isEqualTo(StopReason.MAX_ITERATIONS);
    AdaptiveShapes.pure(false, new Stopping(99, 99)).run(run.problem(), vector(0, 0));
    assertThat(run.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(run.iterations()).isBetween(2 + 5, 2 + 20);
  }

  @ParameterizedTest
  @CsvSource({"Infinity, 15", "2, 10"})
  void pureStepsAreOverRelaxedAndSoftOnesAreNot(double exponent, double x) {
    AdaptiveShapes method = new AdaptiveShapes(i -> exponent, false, true, new Stopping(0, 2));
    assertNear(method.run(PointInstance.plane(10, 0).problem(SHAPES), vector(0, 0)).sites(), x, 0);
  }

  @Test
  void anIdleSiteIsRefilledAndTheToleranceCountsFromTheThirdIteration() {
    Observed run = Observed.of(CROSS.plus(PointInstance.plane(30, 0)), SHAPES);
    assertThat(
            AdaptiveShapes.pure(true, new Stopping(1e9, 9))
                .run(run.problem(), vector(0, 0, 99, 99))
                .sites())
        .endsWith(30, 0);
    assertThat(run.iterations()).isEqualTo(3);
    Observed late = Observed.of(CROSS, SHAPES).outOfTime();
    assertThat(
            AdaptiveShapes.pure(true, new Stopping(0, 9)).run(late.problem(), vector(0, 0)).cost())
        .isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource({"9e-7, true, true", "2e-6, true, false", "-9e-3, false, true", "-2e-2, false, false"})
  void theCostSettlesToNineDigitsOnASmallProblemAndToFiveOnALargeOne(
      double change, boolean small, boolean settled) {
    assertThat(AdaptiveShapes.hasSettled(1000 + change, 1000, small)).isEqualTo(settled);
  }
}
