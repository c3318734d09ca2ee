package org.varignon.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.UNLIMITED;
import static org.varignon.fixture.OnPlane.existingAt;
import static org.varignon.fixture.OnPlane.limits;
import static org.varignon.fixture.OnPlane.onAxis;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.OnPlane;

class LimitsTest {
  @Test
  void anyFiniteCapacityOrDistanceIsALimit() {
    List<Limits> cases =
        List.of(
            limits(vector(UNLIMITED), vector(UNLIMITED)),
            limits(UNLIMITED, 0, UNLIMITED, 5),
            limits(vector(5), vector()),
            limits(vector(), vector(UNLIMITED, 5)),
            limits(5, 0, UNLIMITED, UNLIMITED),
            limits(UNLIMITED, 0.5, 5, UNLIMITED));
    assertThat(cases)
        .map(Limits::hasCapacity)
        .containsExactly(false, true, true, true, false, false);
    assertThat(cases).map(Limits::hasReach).containsExactly(false, false, false, false, true, true);
    assertThat(cases).map(Limits::any).containsExactly(false, true, true, true, true, true);
  }

  @Test
  void aSiteHasTheCapacityOfItsPlace() {
    Limits limits = OnPlane.limits(1, OnPlane.band(0.5, 2), 9, vector(4), vector(5, 6));
    Problem problem = OnPlane.problemOf(OnPlane.customersAt(0));
    assertThat(limits.terms(problem, new Sites(onAxis(0, 20, 10), new int[] {0, 2, 1})))
        .extracting(SiteTerms::capacity)
        .containsExactly(4.0, 6.0, 5.0);
    assertThat(limits.terms(problem, existingAt(0, 0).sitesAt(OnPlane.PLANE, onAxis(0, 20))))
        .extracting(SiteTerms::capacity)
        .containsExactly(4.0, 9.0);
    assertThat(Limits.NONE.any()).isFalse();
    assertThat(Limits.NONE.terms(problem, new Sites(onAxis(0, 20), new int[] {0, 2})))
        .noneMatch(SiteTerms::limitsLoad);
  }
}
