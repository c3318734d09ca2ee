package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Method;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.model.Unit;
import org.varignon.result.Outcome;

class DegenerateCasesTest {
  private static Settings settings(Method method, int k) {
    return Settings.defaults().withMethod(method).withK(k).withEffort(Effort.QUICK);
  }

  private static Outcome solveSoundly(PointInstance instance, Settings settings) {
    Outcome outcome = instance.solve(settings);
    assertThat(outcome.sites()).hasSize(settings.k().orElseThrow());
    assertThat(outcome.sites().stream().map(site -> Arrays.toString(site.coordinates())))
        .doesNotHaveDuplicates()
        .noneMatch(text -> text.contains("NaN"));
    assertThat(outcome.cost())
        .isCloseTo(instance.nearestCost(outcome), within(1e-9 * outcome.cost() + 1e-9));
    assertThat(outcome.sites().stream().mapToLong(Site::customers).sum())
        .isEqualTo(instance.size());
    assertThat(outcome.diagnostics().uncertainty()).isBetween(0.0, 1.0);
    return outcome;
  }

  @ParameterizedTest
  @EnumSource
  void identicalCustomersCostNothing(Method method) {
    assertThat(solveSoundly(PointInstance.plane(3, 4, 3, 4, 3, 4), settings(method, 1)).gap())
        .hasValue(0);
  }

  @ParameterizedTest
  @EnumSource
  void everyPlaceGetsASiteWhenKIsTheirNumber(Method method) {
    PointInstance instance =
        PointInstance.plane(0, 0, 0, 0, 1, 0, 5, 5, 9, 1).weighted(1, 2, 0, 1, 1e-9);
    assertThat(solveSoundly(instance, settings(method, 4)).cost()).isZero();
    assertThatThrownBy(() -> instance.solve(settings(method, 5)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("only 4 distinct");
  }

  @ParameterizedTest
  @EnumSource(
      names = {"NEAREST_MEAN"},
      mode = EnumSource.Mode.EXCLUDE)
  void aSiteLeavesACustomerUnlessItIsBestThere(Method method) {
    Settings fromCorner = settings(method, 1).withStart(List.of(Place.of("a", 0, 0)));
    assertThat(solveSoundly(PointInstance.paper("square"), fromCorner).cost())
        .isCloseTo(2 * Math.sqrt(2), within(1e-6));
    // Two customers at one place hold the site together, though neither could alone.
    PointInstance doubled =
        PointInstance.paper("square").plus(PointInstance.plane(0, 0).weighted(1.5));
    assertThat(solveSoundly(doubled, fromCorner).sites().get(0).coordinates())
        .containsExactly(0, 0);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"NEAREST_MEAN"},
      mode = EnumSource.Mode.EXCLUDE)
  void collinearCustomersGetTheirMedian(Method method) {
    assertThat(
            solveSoundly(PointInstance.plane(0, 0, 1, 1, 2, 2, 7, 7, 30, 30), settings(method, 1))
                .cost())
        .isCloseTo(36 * Math.sqrt(2), within(1e-4));
  }

  @ParameterizedTest
  @EnumSource
  void sitesAtOnePlaceOrWithoutCustomersAreReseeded(Method method) {
    List<Place> start = List.of(Place.of("a", 5, 5), Place.of("b", 5, 5), Place.of("c", 1e9, 1e9));
    assertThat(
            solveSoundly(PointInstance.random(1, 40, 2), settings(method, 3).withStart(start))
                .sites())
        .allMatch(site -> site.customers() > 0);
  }

  @ParameterizedTest
  @EnumSource
  void largeCoordinatesKeepTheirDigits(Method method) {
    PointInstance instance = PointInstance.random(2, 50, 2);
    double far =
        solveSoundly(instance.map(p -> new double[] {p[0] + 1e7, p[1] + 1e7}), settings(method, 3))
            .cost();
    assertThat(far).isCloseTo(instance.solve(settings(method, 3)).cost(), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @EnumSource(
      names = {"NEAREST_MEAN"},
      mode = EnumSource.Mode.EXCLUDE)
  void weightsMaySpanTwentyOneOrders(Method method) {
    PointInstance instance =
        PointInstance.plane(0, 0, 1, 0, 100, 0, 101, 0, 102, 0)
            .weighted(1e12, 1e-9, 1e-9, 1e-9, 1e-9);
    assertThat(solveSoundly(instance, settings(method, 2)).cost())
        .isCloseTo(3e-9, withinPercentage(0.1));
  }

  @Test
  void aThousandSitesAtExponent500StayFinite() {
    Settings settings =
        settings(Method.WEISZFELD, 1000).withNu(500).withMaxIterations(5).withBound(false);
    double[] costs =
        solveSoundly(
                PointInstance.random(1, 3000, 2).map(p -> new double[] {1e6 * p[0], 1e6 * p[1]}),
                settings)
            .history()
            .costs();
    assertThat(costs[costs.length - 1]).isLessThan(costs[0]);
  }

  @ParameterizedTest
  @EnumSource
  void customersOnBothSidesOfTheAntimeridianGetASiteBetweenThem(Method method) {
    double[] site =
        solveSoundly(
                PointInstance.plane(1, 179, -1, 179, 1, -179, -1, -179).onSphere(),
                settings(method, 1))
            .sites()
            .get(0)
            .coordinates();
    assertThat(new double[] {site[0], Math.abs(site[1])})
        .containsExactly(new double[] {0, 180}, within(1e-4));
  }

  @Test
  void aSiteOnACustomerOnTheSphereHasItsCoordinates() {
    Outcome outcome =
        PointInstance.plane(40.7128, -74.006, 34.0522, -118.2437, 90, 0, 90, 50)
            .weighted(10, 1, 1, 1)
            .onSphere()
            .solve(settings(Method.AUTO, 3));
    assertThat(outcome.sites().stream().map(Site::coordinates))
        .containsExactly(
            new double[] {34.0522, -118.2437},
            new double[] {40.7128, -74.006},
            new double[] {90, 0});
    assertThat(outcome.cost()).isZero();
  }

  @Test
  void milesAndCircuityScaleTheCost() {
    PointInstance instance = PointInstance.globe(1, 20);
    double kilometres = instance.solve(settings(Method.AUTO, 2)).cost();
    Costs road = Costs.defaults().withUnit(Unit.MI).withCircuity(1.2);
    assertThat(instance.solve(settings(Method.AUTO, 2).withCosts(road)).cost())
        .isCloseTo(1.2 * kilometres / 1.609344, withinPercentage(1e-7));
  }

  @Test
  void noDemandIsRefused() {
    assertThatThrownBy(
            () -> PointInstance.plane(0, 0, 1, 1).weighted(0, 0).solve(settings(Method.AUTO, 1)))
        .hasMessageContaining("weight is 0");
  }
}
