package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.Site;
import org.varignon.result.Outcome;
import org.varignon.result.Uncovered;

class UncoveredTest {
  /** Sites at 0 and 100 reach all but the customers at 9, 120 and 130. */
  private static final PointInstance LINE =
      PointInstance.plane(0, 0, 5, 0, 9, 0, 100, 0, 120, 0, 130, 0).weighted(1, 2, 4, 8, 16, 32);

  private static final Settings TWO_SITES =
      Settings.defaults()
          .withK(2)
          .withConstraints(
              Constraints.none()
                  .withCandidates(List.of(Place.of("A", 0, 0), Place.of("B", 100, 0))));

  @Test
  void aPlanForCoverageKnowsWhomEachSiteLeavesUncovered() {
    Outcome plan = LINE.solve(TWO_SITES.withObjective(Aim.COVERAGE).withWithin(5));
    Uncovered uncovered = plan.service().uncovered();

    assertThat(plan.sites()).extracting(Site::name).containsExactly("A", "B");
    assertThat(uncovered.demands()).containsExactly(4, 48);
    assertThat(uncovered.points().stream().mapToObj(point -> plan.demand().coordinates()[0][point]))
        .containsExactlyInAnyOrder(9.0, 120.0, 130.0);
  }

  @Test
  void aPlanForCostMeasuresNone() {
    assertThat(LINE.solve(TWO_SITES).service().uncovered().isKnown()).isFalse();
  }
}
