package org.varignon.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.gradientOf;
import static org.varignon.fixture.Numerics.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.numeric.DoubleArrays;

class MetricTest {
  /** Point 1 is 3, -4 and 12 away from site 1. */
  private static final double[][] POINT = {{4, -2, 15}, {1, 2, 3}};

  private static final Mahalanobis SHAPED = new Mahalanobis(2, 1.5, vector(1, 0, 0, 1, 2, 1, 1, 1));

  /** A point as number 1 of an array, after a decoy. */
  private static double[] second(double[] point, int dimension) {
    return DoubleArrays.concat(
        new Random(1).doubles(dimension).toArray(), Arrays.copyOf(point, dimension));
  }

  private static WeiszfeldSums terms(Metric metric, double[] points, double[] sites) {
    WeiszfeldSums terms = new WeiszfeldSums(metric.dimension());
    double reduced = metric.reducedDistance(points, 1, sites, 1);
    metric.addWeiszfeldTerms(points, 1, sites, 1, reduced, metric.distance(reduced), 7, terms);
    return terms;
  }

  static Stream<Arguments> planar() {
    return Stream.of(
        Arguments.of(new Euclidean(1, 1.5), 3),
        Arguments.of(new Euclidean(2, 1.5), 5),
        Arguments.of(new Euclidean(3, 1.5), 13),
        Arguments.of(new Euclidean(2, 1.5).smoothed(1).smoothed(5.5), 6),
        Arguments.of(new Lp(3, 1, 1.5, 0), 19),
        Arguments.of(new Lp(2, 3, 1.5, 0), Math.cbrt(91)),
        Arguments.of(
            new Lp(2, 1.5, 1.5, 0).smoothed(2),
            Math.pow(Math.pow(11, 0.75) + Math.pow(18, 0.75), 2 / 3.0)),
        Arguments.of(Mahalanobis.unfitted(2, 1.5).smoothed(3), 5));
  }

  @ParameterizedTest
  @MethodSource("planar")
  void distanceIsTheTextbookOneAndTheTermsHoldItsNegativeGradient(Metric metric, double length) {
    int n = metric.dimension();
    double[] points = second(POINT[0], n);
    double[] sites = second(POINT[1], n);
    assertThat(metric.scale()).isEqualTo(1.5);
    assertThat(metric.inputDimension()).isEqualTo(n);
    assertNear(metric.distance(points, 1, sites, 1), 1.5 * length);
    assertNear(metric.toReduced(1.5 * length), metric.reducedDistance(points, 1, sites, 1));
    WeiszfeldSums terms = terms(metric, points, sites);
    double[] expected =
        gradientOf(
            site -> -7 * metric.distance(points, 1, second(site, n), 1),
            Arrays.copyOf(POINT[1], n));
    assertThat(terms.negativeGradient).containsExactly(expected, within(1e-6));
    // A lone customer's Weiszfeld step ends on it.
    for (int axis = 0; axis < n; axis++) {
      assertNear(
          terms.negativeGradient[axis] / (terms.denominator + terms.axisDenominator[axis]),
          POINT[0][axis] - POINT[1][axis]);
    }
  }

  static Stream<Metric> norms() {
    return Stream.of(
        new Euclidean(3, 1.5),
        new Lp(3, 1, 1.5, 0),
        new Lp(3, 1.5, 1.5, 0),
        new Lp(2, 4, 1.5, 0),
        Mahalanobis.unfitted(2, 1.5),
        SHAPED);
  }

  @ParameterizedTest
  @MethodSource("norms")
  void theDualNormOfOneCustomersGradientIsItsWeight(Metric metric) {
    int n = metric.dimension();
    WeiszfeldSums terms = terms(metric, second(POINT[0], n), second(POINT[1], n));
    assertNear(metric.dualNorm(1, terms.negativeGradient), 7);
    assertThat(metric.dualNorm(1, new double[n])).isZero();
  }

  @Test
  void halfwayIsHalfTheDistanceUnlessSitesHaveTheirOwnNorms() {
    for (Metric metric :
        List.of(new Euclidean(2, 3), new Euclidean(2, 3).smoothed(1), new Lp(2, 3, 3, 0))) {
      assertNear(metric.distance(metric.halfway(metric.toReduced(10))), 5);
    }
    assertThat(SHAPED.halfway(10)).isZero();
  }

  @Test
  void manyAxesAllCount() {
    assertThat(
            new Euclidean(4, 1)
                .reducedDistance(
                    vector(9, 9, 9, 9, 2, 4, 6, 8), 1, vector(7, 7, 7, 7, 1, 2, 3, 4), 1))
        .isEqualTo(30);
  }

  @Test
  void anAxisOnWhichACustomerIsLevelAddsNothing() {
    WeiszfeldSums terms = terms(new Lp(2, 1, 1, 0), vector(0, 0, 5, 2), vector(0, 0, 1, 2));
    assertThat(terms.negativeGradient).containsExactly(7, 0);
    assertThat(terms.axisDenominator).containsExactly(1.75, 0);
  }

  @Test
  void stepsAreDampedBeyondMorrissRangeOfConvergence() {
    assertThat(new Euclidean(2, 1).damping()).isEqualTo(1);
    assertThat(new Lp(2, 1.5, 1, 0).damping()).isEqualTo(1);
    assertThat(new Lp(2, 4, 1, 0).damping()).isEqualTo(3);
  }

  @Test
  void eachMetricDeclaresWhatTheKernelsMayAssume() {
    Metric[] metrics = {
      new Euclidean(2, 1),
      new Elliptic(2, 1, vector(4, 2, 2, 10)),
      new GreatCircle(1),
      new Lp(2, 1, 1, 0),
      Mahalanobis.unfitted(2, 1),
      SHAPED
    };
    assertThat(metrics)
        .extracting(Metric::isChord)
        .containsExactly(true, true, true, false, false, false);
    assertThat(metrics)
        .extracting(Metric::keepsCoordinates)
        .containsExactly(true, false, false, false, false, false);
    assertThat(metrics)
        .extracting(Metric::variesBySite)
        .containsExactly(false, false, false, false, true, true);
    assertThat(metrics)
        .extracting(Metric::growsAlongAxes)
        .containsExactly(true, true, true, true, true, false);
    for (int i = 0; i < 5; i++) {
      assertThat(metrics[i].forSites(new int[] {1, 0})).isSameAs(metrics[i]);
    }
  }

  @Test
  void aShapeBelongsToItsSiteAndFollowsItWhenSitesAreRenumbered() {
    double[] sites = {1, 2, 1, 2};
    assertNear(SHAPED.distance(POINT[0], 0, sites, 0), 1.5 * 5);
    assertNear(SHAPED.distance(POINT[0], 0, sites, 1), 1.5 * Math.sqrt(18 - 24 + 16));
    Mahalanobis renumbered = (Mahalanobis) SHAPED.forSites(new int[] {1, 0, 1});
    assertThat(renumbered.forms()).containsExactly(2, 1, 1, 1, 1, 0, 0, 1, 2, 1, 1, 1);
    assertThat(renumbered.scale()).isEqualTo(1.5);
  }

  @Test
  void planarPointsAreCopiedAndEllipticOnesGoThroughTheCholeskyFactor() {
    double[] points = new double[4];
    new Euclidean(2, 3).embed(vector(5, 7), points, 1);
    assertThat(points).containsExactly(0, 0, 5, 7);
    assertThat(new Euclidean(2, 3).unembed(points, 1)).containsExactly(5, 7);
    // This matrix is U'U for U = ((2, 1), (0, 3)).
    Metric elliptic = new Elliptic(2, 1, vector(4, 2, 2, 10));
    elliptic.embed(vector(5, 7), points, 1);
    assertNear(points, 0, 0, 17, 21);
    assertNear(elliptic.unembed(points, 1), 5, 7);
  }

  @Test
  void anEllipticMatrixIsRefusedByWhatIsWrongAndNotByItsSize() {
    String remedy =
        " Give the 4 entries, row by row, of a symmetric positive definite 2 by 2 matrix.";
    assertThatThrownBy(() -> new Elliptic(2, 1, vector(1, 0, 1)))
        .hasMessage("--matrix has 3 entries." + remedy);
    assertThatThrownBy(() -> new Elliptic(2, 1, vector(2, 1, 0, 2)))
        .hasMessage("--matrix is not symmetric." + remedy);
    assertThatThrownBy(() -> new Elliptic(2, 1, vector(1e9, 0, 0, 1e-9)))
        .hasMessage("--matrix is not positive definite." + remedy);
    assertThat(new Elliptic(2, 1, vector(1e-20, 0, 0, 1e-20)).dimension()).isEqualTo(2);
  }
}
