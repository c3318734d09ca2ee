package org.varignon.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.varignon.cost.CostModel;
import org.varignon.fixture.Heard;
import org.varignon.fixture.Instances;
import org.varignon.fixture.OnPlane;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Effort;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.run.Stopping;

class InstanceTest {
  private static final PointInstance THREE = PointInstance.plane(0, 0, 3, 4, 6, 8, 6, 8);
  private static final Place A = Place.of("A", 0, 0);
  private static final Place B = Place.of("B", 5, 5);

  @Test
  void moreEffortGetsALargerBudget() {
    assertThat(
            Stream.of(Effort.QUICK, Effort.NORMAL, Effort.THOROUGH)
                .map(effort -> of(THREE, Settings.defaults().withEffort(effort)).budget().effort()))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void theLimitsTakeEachSitesOwnCapacityOrElseTheCommonOne() {
    Limits limits =
        with(Constraints.none()
                .withCapacity(9)
                .withMaxDistance(7)
                .withService(0.5, 2)
                .withExisting(List.of(A.withCapacity(1)))
                .withCandidates(List.of(B, Place.of("C", 1, 1).withCapacity(3))))
            .limits();
    assertThat(limits)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> a.equals(b) || Math.abs(a - b) < 1e-13, Double.class)
        .ignoringFields("minLoads.listed")
        .isEqualTo(
            OnPlane.limits(7, OnPlane.band(0.5, 2), 9, new double[] {1}, new double[] {9, 3}));
  }

  @Test
  void theObjectiveAddsTheCostOfTheSites() {
    CheckedPlan two =
        CheckedPlan.free(THREE.problem(Costs.defaults()), new Placement(new double[4], 10));
    assertThat(with(Constraints.none().withSiteCost(3)).objective())
        .matches(Objective::pricesSites)
        .returns(16.0, objective -> objective.value(two));
    assertThat(with(Constraints.none()).objective().pricesSites()).isFalse();
  }

  @Test
  void thereIsRoomForASiteAtEachDistinctPlaceOrUnderCapacitiesForEachCustomer() {
    PlaceChecks.checkRoom(with(Constraints.none()), 3);
    PlaceChecks.checkRoom(with(Constraints.none().withCapacity(1)), 4);
    assertThatThrownBy(() -> PlaceChecks.checkRoom(with(Constraints.none()), 4))
        .hasMessage(
            "-k is 4, but there are only 3 distinct customer places. Give a -k of at most 3.");
    assertThatThrownBy(
            () ->
                PlaceChecks.checkRoom(
                    with(Constraints.none().withExisting(List.of(A)).withCandidates(List.of(B))),
                    3))
        .hasMessage(
            "-k is 3, but there is only 1 distinct candidate besides the 1 existing sites. Give a -k of at most 2.");
  }

  @Test
  void aPlaceIndexNamesAnExistingSiteOrACandidate() {
    Instance instance =
        with(Constraints.none().withExisting(List.of(A)).withCandidates(List.of(B)));
    assertThat(Stream.of(0, 1, SiteDomain.ANYWHERE).map(instance::place))
        .containsExactly(Optional.of(A), Optional.of(B), Optional.empty());
  }

  @Test
  void theDefaultToleranceIsAShareOfTheTypicalDistance() {
    PointInstance pair = PointInstance.plane(0, 0, 6, 8);
    Settings scaled = Settings.defaults().withCosts(Costs.defaults().withCircuity(2));
    assertThat(of(pair, scaled).stopping(0.1, 7)).isEqualTo(new Stopping(0.1 * 5 * 2, 7));
    assertThat(of(pair, scaled).stopping(0, 7)).isEqualTo(new Stopping(0, 7));
    assertThat(of(pair, scaled.withTolerance(3).withMaxIterations(4)).stopping(0.1, 7))
        .isEqualTo(new Stopping(3, 4));
  }

  @Test
  void costsThatWouldOverflowAreRefused() {
    assertThat(
            of(PointInstance.plane(0, 0, 1e100, 0).weighted(1, 1e100), Settings.defaults())
                .totals()
                .customers())
        .isEqualTo(2);
    for (PointInstance huge :
        List.of(
            PointInstance.plane(0, 0, -2e100, 0),
            PointInstance.plane(0, 0, 1, 0).weighted(1, 2e100))) {
      assertThatThrownBy(() -> of(huge, Settings.defaults())).hasMessageContaining("overflow");
    }
    assertThatThrownBy(
            () ->
                of(
                    PointInstance.plane(0, 0, 1e29, 0).weighted(1e20, 1),
                    Settings.defaults().withCosts(Costs.defaults().withPower(10))))
        .hasMessageContaining("overflow");
  }

  @Test
  void aSiteMustHaveTheCustomersKindOfCoordinates() {
    CostModel globe = THREE.onSphere().model(Costs.defaults());
    assertThat(Instance.embed(globe, List.of(Place.of("A", 90, -180), Place.of("B", -90, 360))))
        .hasSize(6);
    for (Place off :
        List.of(Place.of("A", -90.1, 0), Place.of("A", 0, -180.1), Place.of("A", 0, 360.1))) {
      assertThatThrownBy(() -> Instance.embed(globe, List.of(off)))
          .hasMessageContaining("Give a latitude from -90 to 90");
    }
    assertThatThrownBy(() -> Instance.embed(globe, List.of(Place.of("A", 1))))
        .hasMessage("Site 'A' has 1 coordinates, and the customers have 2. Give it the same ones.");
  }

  private static Instance with(Constraints constraints) {
    return of(THREE, Settings.defaults().withConstraints(constraints));
  }

  private static Instance of(PointInstance customers, Settings settings) {
    return Instances.of(customers, settings, new Heard());
  }
}
