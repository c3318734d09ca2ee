package org.varignon.zone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Geometry;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.cost.GreatCircle;
import org.varignon.fixture.PointInstance;
import org.varignon.fixture.RandomZones;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Zone;

class AllowedAreaTest {
  private static final CostModel PLANE = CostModels.of(Costs.defaults(), 2, false);
  private static final CostModel GLOBE = CostModels.of(Costs.defaults(), 2, true);

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("cases", 30));
  }

  private static Zone box(double low, double left, double high, double right) {
    return Zone.of("box", new double[] {low, left, low, right, high, right, high, left});
  }

  private static AllowedArea outside(CostModel model, Zone... zones) {
    return AllowedArea.of(Constraints.none().withForbidden(List.of(zones)), model);
  }

  private static double[] at(double latitude, double longitude) {
    return GreatCircle.direction(latitude, longitude);
  }

  private static double[] nearest(AllowedArea area, double... place) {
    return area.nearest(place, Double.POSITIVE_INFINITY).orElseThrow();
  }

  /** Odd seeds are on the globe, across the antimeridian. */
  @ParameterizedTest
  @MethodSource("seeds")
  void itAgreesWithAnOverlayOnWhatIsAllowedAndWhatIsNearest(long seed) {
    CostModel model = seed % 2 == 0 ? PLANE : GLOBE;
    double shift = seed % 2 * 175;
    RandomZones zones = RandomZones.of(seed);
    Geometry region = zones.region();
    AllowedArea area = AllowedArea.of(zones.constraints(shift), model);
    UnaryOperator<double[]> working =
        place -> model.embed(List.of(new double[] {place[0], place[1] + shift}));
    assertThat(area.isEmpty()).isFalse();
    for (double[] place : PointInstance.random(seed, 25, 2).points()) {
      double[] from = working.apply(place);
      ToDoubleFunction<double[]> chord =
          to -> Math.sqrt(model.metric().reducedDistance(from, 0, to, 0));
      boolean allowed = RandomZones.covers(region, place);
      double gap =
          allowed
              ? 0
              : RandomZones.leastOnBorder(region, to -> chord.applyAsDouble(working.apply(to)));
      double[] nearest = nearest(area, from);
      double[] written = model.metric().unembed(nearest, 0);

      assertThat(area.contains(from)).isEqualTo(allowed);
      assertThat(chord.applyAsDouble(nearest)).isCloseTo(gap, within(1e-7 * gap + 1e-8));
      assertThat(
              RandomZones.covers(
                  region, new double[] {written[0], Math.IEEEremainder(written[1] - shift, 360)}))
          .isTrue();
      assertThat(area.mayMeet(from, gap)).isTrue();
      assertThat(area.mayMeet(from, 0.8 * gap)).isEqualTo(allowed);
    }
  }

  @Test
  void aBorderIsAllowedButNotAnEdgeThatTwoForbiddenZonesShare() {
    // The upper zone's corner lies along the lower one's edge.
    AllowedArea area = outside(PLANE, box(0, 0, 4, 10), box(4, 3, 8, 20));

    assertThat(area.contains(new double[] {0, 5})).isTrue();
    assertThat(area.contains(new double[] {4, 2})).isTrue();
    assertThat(area.contains(new double[] {4, 5})).isFalse();
    assertThat(nearest(area, 4, 5)).containsExactly(new double[] {4, 3}, within(1e-9));
  }

  @Test
  void neitherTheAntimeridianNorAPoleIsABorder() {
    AllowedArea halves = outside(GLOBE, box(-10, 170, 10, 180), box(-10, -180, 10, -175));
    AllowedArea cap = outside(GLOBE, box(80, -180, 90, 180));

    assertThat(halves.contains(at(0, 180))).isFalse();
    assertThat(nearest(halves, at(0, 179.9))).containsExactly(at(0, -175), within(1e-9));
    assertThat(cap.contains(at(90, 0))).isFalse();
    assertThat(nearest(cap, at(89, 180))).containsExactly(at(80, 180), within(1e-9));
  }

  @Test
  void allThatACrossedOutlineWindsAroundCounts() {
    AllowedArea area = outside(PLANE, Zone.of("bow tie", new double[] {0, 0, 4, 4, 4, 0, 0, 4}));

    assertThat(
            Stream.of(new double[] {0.5, 2}, new double[] {3.5, 2}, new double[] {2, 3})
                .map(area::contains))
        .containsExactly(false, false, true);
  }

  @Test
  void zonesThatCancelLeaveNoPlace() {
    Constraints inland = Constraints.none().withAllowed(List.of(box(45, 10, 46, 11)));

    assertThat(AllowedArea.of(inland.withForbidden(inland.allowed()), PLANE).isEmpty()).isTrue();
    assertThat(outside(GLOBE, box(-90, -180, 90, 180)).isEmpty()).isTrue();
    assertThat(AllowedArea.of(inland.withOnLand(true), GLOBE).isEmpty()).isFalse();
    assertThat(
            AllowedArea.of(
                    inland.withOnLand(true).withAllowed(List.of(box(30, -45, 35, -40))), GLOBE)
                .isEmpty())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "Madrid, 40.42, -3.70, true",
    "South Pole, -90, 0, true",
    "Chukotka, 67, -179.9, true",
    "Chukotka, 67, 179.9, true",
    "Vanua Levu, -16.6, 179.4, true",
    "Gran Canaria, 27.96, -15.6, true",
    "Off Gran Canaria, 28.19, -15.79, false",
    "North Pole, 90, 0, false",
    "Caspian Sea, 42, 51, false",
    "Lake Michigan, 43.5, -87, false",
    "Lake Victoria, -1, 33, false",
    "Bering Sea, 58, 180, false"
  })
  void landIsWhereTheAtlasHasIt(String name, double latitude, double longitude, boolean land) {
    assertThat(AllowedArea.kilometresFromLand(latitude, longitude) == 0).isEqualTo(land);
  }
}
