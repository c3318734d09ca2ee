package org.varignon.homerange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Unit;
import org.varignon.report.Plans;
import org.varignon.result.Outcome;

class HomeRangeTest {
  private static final CostModel PLANE = CostModels.of(Costs.defaults(), 2, false);
  private static final List<double[]> ORIGIN = List.of(new double[2]);

  private final Random random = new Random(5);

  private List<double[]> around(List<double[]> centres, int count, double deviation) {
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] centre = centres.get(i % centres.size());
      points.add(
          new double[] {
            random.nextGaussian(centre[0], deviation), random.nextGaussian(centre[1], deviation)
          });
    }
    return points;
  }

  private static Blocks pack(Batch batch) {
    return LocalBlocks.pack(List.of(batch).iterator(), PLANE.metric());
  }

  private static List<Contour> contours(
      List<double[]> sites, List<double[]> points, double... shares) {
    return HomeRange.of(
            pack(Plans.batch(points)), Plans.nearest(PLANE, sites, points), null, shares)
        .contours();
  }

  /** A share s of a standard normal cloud lies within the radius whose square is -2 ln(1 - s). */
  @Test
  void aNormalCloudHasTheAreasThatTheoryGives() {
    for (Contour contour : contours(ORIGIN, around(ORIGIN, 200_000, 1), 0.5, 0.95)) {
      assertThat(contour.area())
          .isCloseTo(-2 * Math.PI * Math.log(1 - contour.level()), withinPercentage(1.5));
      assertThat(contour.share()).isBetween(contour.level(), contour.level() + 0.002);
    }
  }

  @Test
  void polygonsHoldTheSharesAskedForAndNest() {
    for (int k = 1; k <= 8; k++) {
      List<double[]> sites =
          Plans.scatter(random, k, new double[] {7e5, 4e6}, new double[] {7e5 + 3000, 4e6 + 2000});
      List<double[]> points = around(sites, 300, 150);
      List<Contour> contours = contours(sites, points, 0.95, 0.5, 1);
      assertThat(contours).extracting(Contour::level).containsExactly(0.5, 0.95, 1.0);
      for (Contour contour : contours) {
        GeometryFactory factory = contour.region().getFactory();
        long inside =
            points.stream()
                .filter(
                    p -> contour.region().covers(factory.createPoint(new Coordinate(p[0], p[1]))))
                .count();
        assertThat(contour.region().isValid()).isTrue();
        assertThat(contour.share())
            .isEqualTo(inside / 300.0)
            .isBetween(contour.level(), contour.level() + 0.015);
      }
      assertThat(contours.get(1).region().contains(contours.get(0).region())).isTrue();
    }
  }

  @Test
  void centresFarApartGetAnIslandEach() {
    List<double[]> sites =
        List.of(new double[] {0, 0}, new double[] {1e4, 3e3}, new double[] {50, 20});
    Contour contour = contours(sites, around(sites, 900, 1), 0.5).get(0);
    assertThat(contour.region().getNumGeometries()).isEqualTo(3);
    assertThat(contour.share()).isCloseTo(0.5, within(0.01));
  }

  @Test
  void sharesCountWeight() {
    List<double[]> points = List.of(new double[] {1, 0}, new double[] {0, 2}, new double[] {-3, 0});
    Batch batch = new Batch(0, 3, Plans.batch(points).coordinates(), new double[] {1, 1, 8}, null);
    List<Contour> contours =
        HomeRange.of(pack(batch), Plans.nearest(PLANE, ORIGIN, points), null, 0.15, 0.5).contours();
    assertThat(contours).extracting(Contour::share).containsExactly(0.2, 1.0);
    assertThat(contours.get(1).area()).isCloseTo(9 * Math.PI, withinPercentage(0.5));
  }

  @Test
  void pointsThatAllSitOnTheCentreAreHeldByATinyContour() {
    Contour contour = contours(ORIGIN, around(ORIGIN, 5, 0), 0.5).get(0);
    assertThat(contour.share()).isEqualTo(1);
    assertThat(contour.area()).isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource({"46, 7", "-17, 180", "89.9, 30", "-90, 0"})
  void geographicContoursHaveTheAreasAndSharesOfThePlane(double latitude, double longitude) {
    List<double[]> centre = List.of(new double[] {latitude, longitude});
    LocalProjection projection =
        LocalProjection.around(LocalProjection.directionSum(Plans.batch(centre)), Unit.KM);
    List<double[]> sites = List.of(new double[] {-30, 5}, new double[] {25, -10});
    List<double[]> points = around(sites, 1000, 15);
    Outcome outcome = projection.restore(Plans.nearest(PLANE, sites, points));
    List<Contour> planar = contours(sites, points, 0.5, 0.95);
    List<Contour> spherical =
        HomeRange.of(pack(Plans.batch(points)), outcome, projection, 0.5, 0.95).contours();
    for (int i = 0; i < 2; i++) {
      assertThat(spherical.get(i).area()).isCloseTo(planar.get(i).area(), withinPercentage(0.5));
      assertThat(spherical.get(i).share()).isCloseTo(planar.get(i).level(), within(0.005));
    }
  }

  @Test
  void levelsOutOfRangeAreRefused() {
    assertThatThrownBy(() -> HomeRange.checkLevels(0.5, 1.2))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("--levels has 120%. Give shares above 0% and at most 100%.");
    assertThatThrownBy(() -> HomeRange.checkLevels(Double.NaN))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(HomeRange::checkLevels).hasMessageContaining("from 1 to 20");
  }

  @Test
  void twentyLevelsAboveZeroAreTheMost() {
    HomeRange.checkLevels(random.doubles(20).toArray());
    assertThatThrownBy(() -> HomeRange.checkLevels(random.doubles(21).toArray()))
        .hasMessage("--levels has 21 values. Give from 1 to 20.");
    assertThatThrownBy(() -> contours(ORIGIN, ORIGIN, 0))
        .hasMessage("--levels has 0%. Give shares above 0% and at most 100%.");
  }

  /** One point makes a circle of radius 10, which leaves the data's frame on the far side. */
  @ParameterizedTest
  @CsvSource({"10, 0", "-10, 0", "0, 10", "0, -10"})
  void theFrameWidensUntilItHoldsTheWholeContour(double x, double y) {
    List<double[]> point = List.of(new double[] {x, y});
    HomeRange range =
        HomeRange.of(pack(Plans.batch(point)), Plans.nearest(PLANE, ORIGIN, point), null, 1);
    assertThat(range.contours().get(0).jointDistance()).isBetween(10.01, 10.013);
    assertThat(range.contours().get(0).area()).isCloseTo(100 * Math.PI, withinPercentage(0.5));
    // Margins of 4 times the data's size are the first that reach 10 across its narrow side.
    assertThat(Math.max(range.frame().width(), range.frame().height())).isEqualTo(90);
  }
}
