package org.varignon.homerange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.varignon.answer.SampleAnswer;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.cost.GreatCircle;
import org.varignon.kernel.Batch;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Unit;
import org.varignon.report.Plans;
import org.varignon.result.Outcome;

class LocalProjectionTest {
  private final List<double[]> places =
      Plans.scatter(new Random(1), 200, new double[] {55, 170}, new double[] {65, 195});
  private final Batch batch = Plans.batch(places);
  private final LocalProjection projection =
      LocalProjection.around(LocalProjection.directionSum(batch), Unit.KM);

  @Test
  void aCellOfTheGraticuleKeepsItsAreaFarFromTheCentre() {
    double[][] corners = {{20, 150}, {20, 150.1}, {20.1, 150.1}, {20.1, 150}, {20, 150}};
    Coordinate[] ring = new Coordinate[corners.length];
    for (int i = 0; i < ring.length; i++) {
      double[] point = projection.project(Place.of("corner", corners[i])).coordinates();
      ring[i] = new Coordinate(point[0], point[1]);
    }
    double band = Math.sin(Math.toRadians(20.1)) - Math.sin(Math.toRadians(20));
    double area = Math.pow(GreatCircle.EARTH_RADIUS_KM, 2) * Math.toRadians(0.1) * band;
    assertThat(Area.ofRing(ring)).isCloseTo(area, withinPercentage(0.001));
  }

  @Test
  void aRestoredPlanAssignsLatitudesAndLongitudesAsThePlaneDid() {
    CostModel plane = CostModels.of(Costs.defaults(), 2, false);
    List<double[]> points =
        places.stream().map(p -> projection.project(Place.of("", p)).coordinates()).toList();
    Outcome planar = Plans.nearest(plane, points.subList(0, 5), points);
    Outcome restored = projection.restore(planar);

    int[][] sites = new int[2][batch.size()];
    double[][] distances = new double[2][batch.size()];
    planar.assignment().assign(projection.project(batch), sites[0], distances[0]);
    restored.assignment().assign(batch, sites[1], distances[1]);
    assertThat(sites[1]).isEqualTo(sites[0]);
    assertThat(distances[1]).containsExactly(distances[0], within(1e-9));
    for (int j = 0; j < 5; j++) {
      double[] expected = {places.get(j)[0], Math.IEEEremainder(places.get(j)[1], 360)};
      assertThat(restored.sites().get(j).coordinates()).containsExactly(expected, within(1e-9));
    }
  }

  @Test
  void aPointOnTheOtherSideOfTheWorldIsRefused() {
    assertThatThrownBy(() -> projection.project(Place.of("stray", 0, 0)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("(0.0, 0.0) is over 10,000 km from the centre");
  }

  @Test
  void theCentreIsTheMeanDirectionToAHundredthOfADegree() {
    Batch two = Plans.batch(List.of(new double[] {10, 20.004}, new double[] {30.248, 20.004}));
    LocalProjection around = LocalProjection.around(LocalProjection.directionSum(two), Unit.MI);
    assertThat(around.centre()).containsExactly(new double[] {20.12, 20}, within(1e-9));
    assertThat(around.radius()).isCloseTo(3958.76, within(0.01));
  }

  /** A point's distance from the origin is its chord: the radius, at 60 degrees. */
  @Test
  void eastIsXAndNorthIsY() {
    LocalProjection equator = LocalProjection.around(new double[] {1, 0, 0}, Unit.KM);
    double radius = GreatCircle.EARTH_RADIUS_KM;
    assertThat(equator.forward(new double[] {0, 60}))
        .containsExactly(new double[] {radius, 0}, within(1e-9));
    assertThat(equator.inverse(new double[] {0, radius}))
        .containsExactly(new double[] {60, 0}, within(1e-9));
  }

  @Test
  void aProjectedPlaceKeepsItsLimits() {
    Place place = projection.project(Place.of("den", 60, 180).withMaxMove(5).withCapacity(9));
    assertThat(place.name()).isEqualTo("den");
    assertThat(place.maxMove()).isEqualTo(5);
    assertThat(place.capacity()).hasValue(9);
  }

  @Test
  void demandAndStartingPlacesAreRestoredToo() {
    Outcome restored = projection.restore(new SampleAnswer().withLimitedFirstSite(400).outcome());
    assertThat(projection.forward(restored.siteResults().get(0).origin()))
        .containsExactly(new double[] {7, 16}, within(1e-6));
    assertThat(restored.siteResults().get(1).origin()).isNull();
    double[][] demand = restored.demand().coordinates();
    assertThat(projection.forward(new double[] {demand[0][1], demand[1][1]}))
        .containsExactly(new double[] {40, 20}, within(1e-6));
  }
}
