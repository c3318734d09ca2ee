package org.varignon.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Tracing a rule, and what is then done with its polygons. */
class TracerTest {
  private static final Frame FRAME = new Frame(0, 0, 16, 8, false);

  private static Geometry shape(String text) throws ParseException {
    return new WKTReader().read(text);
  }

  /** Label 1 wins in a disc. Its borders are curved, so no label is ever ruled out near them. */
  private static Rule disc(double x, double y, double radius) {
    return new Rule() {
      @Override
      public int labelCount() {
        return 2;
      }

      @Override
      public boolean hasIslands() {
        return true;
      }

      @Override
      public double[] scores(double[] place, int[] labels) {
        return Arrays.stream(labels)
            .mapToDouble(label -> label == 0 ? radius : distance(place))
            .toArray();
      }

      private double distance(double[] place) {
        return Math.hypot(place[0] - x, place[1] - y);
      }

      @Override
      public Contenders contenders(Patch patch, int[] labels) {
        double[][] places = patch.places();
        double[] middle = places[places.length / 2];
        double reach = Math.hypot(places[0][0] - middle[0], places[0][1] - middle[1]);
        double beyond = distance(middle) - radius;
        return new Contenders(
            Math.abs(beyond) <= reach ? labels : new int[] {beyond > 0 ? 0 : 1},
            Math.min(1, 2 * reach / (distance(middle) + reach)));
      }
    };
  }

  @Test
  void aStraightBorderKeepsOnlyItsEndsAndALoserGetsNothing() throws ParseException {
    ScoreRule rule = new ScoreRule((x, y) -> 0, (x, y) -> 5.3 + y / 2 - x, (x, y) -> 1);
    List<Geometry> regions = Tracer.regions(FRAME, rule, 0.01);
    assertThat(
            regions
                .get(0)
                .norm()
                .equalsExact(shape("POLYGON ((0 0, 0 8, 9.3 8, 5.3 0, 0 0))"), 1e-6))
        .isTrue();
    assertThat(regions.get(1).getArea()).isCloseTo(128 - 58.4, within(1e-5));
    assertThat(regions.get(2).isEmpty()).isTrue();
  }

  @Test
  void aCellThatItsSketchFitsIsHalvedOnlyIfItMayHideAnIsland() {
    int[] work = new int[2];
    for (int i = 0; i < 2; i++) {
      ScoreRule rule = ScoreRule.bySign((x, y) -> 5.3 - x);
      rule.islands = i == 1;
      Tracer.regions(FRAME, rule, 0.01);
      work[i] = rule.placesScored;
    }
    // Four sides take about 30 places each. Only patches of an eighth have a relative size below 1.
    assertThat(work[0]).isLessThan(150);
    assertThat(work[1]).isGreaterThan(2 * work[0]);
  }

  @ParameterizedTest
  @CsvSource({"3, 1, 0.016", "3, 0.001, 0.004", "0.001, 0.001, 0.000004"})
  void aCircleIsDrawnWithinTheToleranceAndASmallOneMoreFinely(
      double radius, double flatness, double error) {
    List<Geometry> regions = Tracer.regions(FRAME, disc(7.1, 4.2, radius), flatness);
    Geometry centre = regions.get(1).getFactory().createPoint(new Coordinate(7.1, 4.2));
    assertThat(regions.get(1).getBoundary().distance(centre)).isCloseTo(radius, within(error));
    assertThat(regions.get(1).getNumPoints()).isLessThan(1000);
    assertThat(regions.get(0).getArea() + regions.get(1).getArea()).isCloseTo(128, within(1e-9));
  }

  @Test
  void oneRuleAlwaysGivesTheSamePointsInTheSameOrder() {
    Rule rule = new ScoreRule(ScoreRule.site(2, 1), ScoreRule.site(13, 3), ScoreRule.site(7, 7));
    List<Geometry> first = Tracer.regions(FRAME, rule, 0.01);
    for (int i = 0; i < 5; i++) {
      assertThat(Tracer.regions(FRAME, rule, 0.01)).isEqualTo(first);
    }
  }

  @Test
  void shellsRunAnticlockwiseAndHolesClockwise() throws ParseException {
    List<List<Coordinate[]>> rings =
        Rings.of(
            shape(
                "MULTIPOLYGON (((0 0, 0 9, 9 0, 0 0), (1 1, 2 1, 1 2, 1 1)), ((20 0, 21 0, 20 1, 20 0)))"));
    assertThat(rings.stream().flatMap(List::stream).map(ring -> ring[1]))
        .containsExactly(new Coordinate(9, 0), new Coordinate(1, 2), new Coordinate(21, 0));
  }

  @Test
  void whatLiesEastOf180MovesATurnWest() throws ParseException {
    Geometry cut = Antimeridian.cut(shape("POLYGON ((170 0, 185 0, 185 5, 170 5, 170 0))"));
    assertThat(
            cut.equalsTopo(
                shape(
                    "MULTIPOLYGON (((170 0, 180 0, 180 5, 170 5, 170 0)), ((-180 0, -175 0, -175 5, -180 5, -180 0)))")))
        .isTrue();
    Geometry touching = shape("POLYGON ((170 0, 180 0, 180 5, 170 0))");
    assertThat(Antimeridian.cut(touching)).isSameAs(touching);
    assertThat(Antimeridian.cut(shape("POLYGON ((190 0, 195 0, 195 5, 190 0))")).getNumGeometries())
        .isEqualTo(1);
  }
}
