package org.varignon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;

import java.util.Collections;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.cost.GreatCircle;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.fixture.Observed;
import org.varignon.fixture.PointInstance;
import org.varignon.kernel.Assignment;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.problem.Problem;
import org.varignon.result.Bound;
import org.varignon.result.Diagnostics;

/** The bounds and checks that take the assignment as given. */
class FixedAssignmentTest {
  private static final Costs PLAIN = Costs.defaults();
  private static final Costs RECTILINEAR = PLAIN.withDistance(Distance.LP).withP(1);
  private static final String CONFIRMED = "confirm the sites to a tolerance";

  private static Bound bound(Observed run, double[] sites, double... farthest) {
    return LocationBound.of(
        run.problem(), Assignment.nearest(run.problem().model(), sites), farthest);
  }

  private static double onSphere(PointInstance instance, double farthestDegrees) {
    Observed run = Observed.of(instance.onSphere());
    double degree = GreatCircle.EARTH_RADIUS_KM * Math.toRadians(1);
    Double value = bound(run, vector(1, 0, 0, -1, 0, 0), farthestDegrees * degree, 0).value();
    return value == null ? Double.NaN : value / degree;
  }

  @Test
  void theDualSharesOutTheResidualThatTheCoincidentWeightLeaves() {
    // The gradient is (3, 4), and half of it is cancelled. The offsets sum to (6, 20).
    Observed run = Observed.of(PointInstance.plane(0, 0, 2, 0, 0, 5).weighted(2.5, 3, 4));
    double dual = (26 - 0.5 * (3 * 6 + 4 * 20) / 9.5) / (1 + 2.5 / 9.5);
    assertThat(bound(run, vector(0, 0, 99, 99), 5, 0).value())
        .isCloseTo(dual * (1 - 4 * 11 * Math.ulp(1.0)), within(2e-14));
  }

  @Test
  void onTheSphereTheGradientCountsOverTheFarthestOrTwiceTheMeanDistance() {
    assertNear(onSphere(PointInstance.plane(0, 10, 0, -20).weighted(2, 3), 20), 80 - 1 * 20);
    assertNear(
        onSphere(PointInstance.plane(0, 0, 0, 1, 0, -1, 0, 40).weighted(0.5, 4, 4, 1), 40),
        48 - 0.5 * 2 * 48 / 9.5);
    assertNear(onSphere(PointInstance.plane(0, 45, 0, -45), 45), 90);
    assertThat(onSphere(PointInstance.plane(0, 46, 0, -46), 46)).isNaN();
  }

  @Test
  void aCostThatNeedNotBeConvexHasAReasonAndNoBound() {
    PointInstance one = PointInstance.plane(1, 1);
    assertThat(bound(Observed.of(one, PLAIN.withPower(0.5)), vector(0, 0), 2))
        .isEqualTo(Bound.absent("a power below 1 makes the cost non-convex"));
    assertThat(LocationBound.whyNotConvex(one.model(PLAIN.withDistance(Distance.MAHALANOBIS))))
        .contains("Mahalanobis distances change with the clusters");
    assertThat(LocationBound.whyNotConvex(one.onSphere().model(PLAIN.withPower(2))))
        .contains("this cost is not convex on the sphere");
  }

  @Test
  void morrissBoundIsTheSmoothCostLessTheGradientsReachAndTheSmoothing() {
    WeiszfeldSums sums = new WeiszfeldSums(2);
    sums.cost = 1000;
    sums.demand = 3;
    sums.negativeGradient[0] = 1;
    sums.negativeGradient[1] = -2;
    // The extent 10 is 5 along an axis. Smoothing adds 1 to a distance of at most 40.
    CostModel squared = CostModels.of(PLAIN.withPower(2).withCircuity(2), 2, false);
    double rounding = 1e-8 + 3 * 4 * Math.ulp(1600.0);
    assertThat(MorrisBound.bound(squared, sums, 10, 0.25))
        .isCloseTo(1000 - 3 * 5 - 3 * (41 * 41 - 1600) - rounding, within(3e-13));
    CostModel fare = CostModels.of(PLAIN.withFareDistance(41).withCircuity(2), 2, false);
    assertThat(MorrisBound.bound(fare, sums, 10, 0.25))
        .isCloseTo(1000 - 3 * 5 - 3 * (0.25 + 1), within(1e-7));
  }

  @Test
  void morrissBoundNearsTheBestCostOfEachSiteFromPoorPlaces() {
    // The centroids are (1, 0) and (100, 2), where the costs are 12 and 8.
    Observed run =
        Observed.of(
            PointInstance.plane(0, 0, 4, 0, 100, 0, 100, 4).weighted(3, 1, 1, 1),
            PLAIN.withPower(2));
    assertThat(bound(run, vector(4, 3, 103, 0), 5, 5).value()).isBetween(20 - 1e-4, 20.0);
    assertThat(bound(run.large(), vector(4, 3, 103, 0), 5, 5).value()).isBetween(19.7, 19.99);
    assertThat(run.iterations()).isZero();
  }

  @Test
  void withNoTimeToMoveMorrissBoundIsThatOfTheGivenSite() {
    // The cost is 20 and the gradient 4 along one axis, and the farthest customer is at 4.
    Observed run = Observed.of(PointInstance.plane(-2, 0, 4, 0), PLAIN.withPower(2)).outOfTime();
    assertThat(bound(run, vector(0, 0), 4).value()).isCloseTo(20 - 4 * 4, within(1e-4));
    assertThat(
            bound(Observed.of(PointInstance.plane(0, 0, 4, 6), RECTILINEAR), vector(0, 0), 10)
                .value())
        .isBetween(10 - 1e-5, 10.0);
  }

  private static double descent(PointInstance instance) {
    Problem problem = Observed.of(instance, PLAIN.withFareDistance(5)).problem();
    return FareCheck.steepestDescent(
        problem, Assignment.nearest(problem.model(), vector(-99, 0, 0, 0)), 5, 0.25);
  }

  @ParameterizedTest
  @CsvSource({
    "4.75, 10, 5", // inside its fare circle, it does not resist
    "4.8, 10, 4", // on the circle, it cancels the part of (3, 4) along its own axis
    "5.25, 10, 4",
    "5, 1, 4.472135955", // but only up to its weight
    "5.3, 10, 8.062257748", // outside, all its weight counts
    "-5, 10, 5", // moving into a circle saves nothing
    "5, 0, 5"
  })
  void aCustomerOnItsFareCircleResistsOnlyMovesAwayFromIt(double west, double weight, double norm) {
    assertThat(descent(PointInstance.plane(6, 8, -west, 0).weighted(5, weight)))
        .isCloseTo(norm / (5 + weight), within(1e-9));
  }

  @Test
  void twoCirclesTogetherCanBlockEveryDirectionButOnlySixtyFourCount() {
    assertThat(descent(PointInstance.plane(0, 9, 3, -4, -4, -3).weighted(1, 2, 2)))
        .isCloseTo(0, within(1e-12));
    PointInstance crowd =
        PointInstance.of(Collections.nCopies(70, vector(-5, 0)).toArray(double[][]::new));
    assertNear(descent(crowd.plus(PointInstance.plane(9, 0).weighted(100))), (100 - 64) / 170.0);
  }

  @Test
  void onTheSphereOnlyTheTangentPartOfAGradientCounts() {
    Problem problem =
        Observed.of(PointInstance.plane(0, 60, 0, -30).weighted(3, 1).onSphere()).problem();
    double fare = GreatCircle.EARTH_RADIUS_KM * Math.PI / 6;
    assertNear(
        FareCheck.steepestDescent(
            problem, Assignment.nearest(problem.model(), vector(1, 0, 0)), fare, 1),
        0.5);
  }

  private static Optional<String> verdict(Observed run) {
    return FareCheck.verdict(
        run.problem(), Assignment.nearest(run.problem().model(), vector(0, 0)));
  }

  @Test
  void theVerdictIsMoreLenientOnALargeProblemAndAbsentWithoutAFare() {
    PointInstance nearlyBalanced = PointInstance.plane(9, 0, -9, 0).weighted(1.005, 0.995);
    Observed run = Observed.of(nearlyBalanced, PLAIN.withFareDistance(5));
    assertThat(verdict(run).orElseThrow()).contains("can still lower the cost, by up to 0.005 ");
    assertThat(verdict(run.large()).orElseThrow())
        .contains(CONFIRMED, "saves at most 0.005 ", "within 0.005 of the fare distance");
    Observed onTheEdge = Observed.of(PointInstance.plane(5.000004, 0), PLAIN.withFareDistance(5));
    assertThat(verdict(onTheEdge).orElseThrow()).contains(CONFIRMED, "at most 0.000001 ");
    assertThat(verdict(Observed.of(nearlyBalanced))).isEmpty();
  }

  @Test
  void theDiagnosticsAreThePapersFormulasSummedByWeight() {
    // The probabilities are 3/4 and 1/4 for the first customer, and halves for the second.
    Diagnostics found =
        Uncertainty.of(
            Observed.of(PointInstance.plane(1, 0, 2, 0).weighted(2, 3)).problem(),
            vector(0, 0, 4, 0));
    assertNear(found.jointDistance(), 2 * 0.75 + 3 * 1);
    assertNear(found.upperBound(), 2 * 0.75 / 0.625 + 3 * 1 / 0.5);
    assertNear(found.uncertainty(), (2 * 2 * Math.sqrt(3) / 4 + 3) / 5);
    assertThat(found.exact()).isTrue();
  }

  @Test
  void beyondThirtyMillionPairsTheSummaryStandsIn() {
    Problem few = PointInstance.plane(-1, 0, 3, 0).problem(PLAIN);
    Diagnostics merged =
        Uncertainty.of(
            new Problem(few.blocks(), few.model(), few.summary().atMost(1), 1L << 30, few.run()),
            vector(0, 0));
    assertThat(merged).isEqualTo(new Diagnostics(2, 2, 1, false));
    assertThat(
            Uncertainty.of(
                new Problem(few.blocks(), few.model(), few.summary(), 1L << 30, few.run()),
                vector(0, 0)))
        .isEqualTo(new Diagnostics(4, 4, 1, true));
  }
}
