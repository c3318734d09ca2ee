package org.varignon.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.assertNear;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.FREE;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.candidatesAt;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.cost.CostModel;
import org.varignon.fixture.OnPlane;
import org.varignon.model.Costs;

class SiteDomainTest {
  /** A fixed site at 0, one at 10 that may move by 2, and candidates at 20, 30 and 50. */
  private static final SiteDomain MIXED =
      OnPlane.domain(onAxis(0, 10), vector(0, 2), onAxis(20, 30, 50));

  @ParameterizedTest
  @CsvSource({"0, true, false", "1, false, true", "2, false, false"})
  void aSiteIsFixedOrContinuousOrOnACandidate(int site, boolean fixed, boolean continuous) {
    assertThat(MIXED.isFixed(site)).isEqualTo(fixed);
    assertThat(MIXED.isContinuous(site)).isEqualTo(continuous);
  }

  @Test
  void withoutCandidatesANewSiteStandsAnywhere() {
    SiteDomain domain = OnPlane.fixedAt(onAxis(3, 4));
    assertThat(domain.maxMoves()).containsExactly(0, 0);
    assertThat(domain.isContinuous(2)).isTrue();

    assertThat(domain.sitesAt(PLANE, onAxis(3, 4, 5)).places()[2]).isEqualTo(SiteDomain.ANYWHERE);
    assertThat(List.of(FREE, domain, candidatesAt(1)))
        .map(SiteDomain::isUnlimited)
        .containsExactly(true, false, false);
  }

  @Test
  void placeIndicesNumberTheAnchorsAndThenTheCandidates() {
    double[] sites = onAxis(0, 10, 50, 20);
    int[] indices = snapped(sites).places();
    assertThat(indices).containsExactly(0, 1, 4, 2);
    assertThat(Arrays.stream(indices).mapToDouble(index -> MIXED.place(PLANE, index)[0]))
        .containsExactly(0.0, 10.0, 50.0, 20.0);
  }

  @Test
  void projectionGivesEachSiteItsNearestPlaceThatIsStillVacant() {
    assertNear(
        snapped(MIXED.project(PLANE, onAxis(5, 15, 29, 28, 27))).points(),
        onAxis(0, 12, 30, 20, 50));
    assertThat(MIXED.project(PLANE, onAxis(0, 12))).containsExactly(onAxis(0, 12));
  }

  @Test
  void aSiteKeepsItsCandidateAndOneForWhichNoneIsLeftIsDropped() {
    int anywhere = SiteDomain.ANYWHERE;
    Sites sites =
        new Sites(onAxis(0, 10, 21, 20, 49, 48), new int[] {0, 1, anywhere, 2, anywhere, anywhere});
    assertThat(MIXED.snap(PLANE, sites).places()).containsExactly(0, 1, 3, 2, 4);
  }

  @Test
  void sitesAreAllowedOnlyWhereTheyMayStand() {
    assertThat(MIXED.allows(PLANE, snapped(onAxis(0, 12, 20)))).isTrue();
    assertThat(MIXED.allows(PLANE, snapped(onAxis(0, 12 + 1e-7, 20)))).isFalse();
    assertThat(MIXED.allows(PLANE, snapped(onAxis(1e-7, 10, 20)))).isFalse();
    assertThat(MIXED.allows(PLANE, MIXED.sitesAt(PLANE, onAxis(0, 10, 20.001)))).isFalse();
    assertThat(FREE.allows(PLANE, OnPlane.sitesAt(1, 2))).isTrue();
  }

  @Test
  void aRestrictionKeepsTheChosenExistingSitesAndAllCandidates() {
    SiteDomain part = MIXED.restrictTo(new int[] {1, 2}, PLANE);
    assertThat(part.anchors()).containsExactly(10, 0);
    assertThat(part.maxMoves()).containsExactly(2);
    assertThat(part.candidates()).containsExactly(MIXED.candidates());
  }

  @Test
  void aPointOutsideABallMovesStraightToItsEdge() {
    double[] sites = {9, 9, 7, 10};
    SiteDomain.projectOntoBall(PLANE, vector(0, 0, 1, 2), 1, 5, sites, 1);
    assertNear(sites, 9, 9, 4, 6);
  }

  @Test
  void onTheSphereItMovesAlongTheGreatCircle() {
    CostModel sphere = customersAt(0).onSphere().model(Costs.defaults());
    double[] points = sphere.embed(List.of(vector(10, 20), vector(70, 20), vector(25, 20)));
    SiteDomain.projectOntoBall(
        sphere, points, 0, sphere.metric().distance(points, 0, points, 2), points, 1);
    assertNear(sphere.metric().unembed(points, 1), 25, 20);
  }

  private static Sites snapped(double[] points) {
    return MIXED.snap(PLANE, MIXED.sitesAt(PLANE, points));
  }
}
