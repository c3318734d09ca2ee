package org.varignon.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.OnPlane.PLANE;
import static org.varignon.fixture.OnPlane.customersAt;
import static org.varignon.fixture.OnPlane.onAxis;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.Heard;
import org.varignon.fixture.Instances;
import org.varignon.fixture.OnPlane;
import org.varignon.kernel.Assignment;
import org.varignon.model.Constraints;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.result.Bound;

class ViolationsTest {
  private static final Assignment TWO = Assignment.nearest(PLANE, onAxis(0, 20));
  private static final Constraints LIMITS =
      Constraints.none().withCapacity(3000).withMaxDistance(8).withService(0.9, 5);

  private static Instance instance(Constraints limits) {
    return Instances.of(
        customersAt(0, 10, 20), Settings.defaults().withConstraints(limits), new Heard());
  }

  private static CheckedPlan solution(double overload, double longest, double share) {
    return new CheckedPlan(
        TWO,
        OnPlane.sitesAt(0, 0).places(),
        0,
        new Loading(overload, 1 + overload / 3000, 0, 1),
        longest,
        new double[] {share},
        Today.Departure.NONE,
        0,
        1);
  }

  @Test
  void itNamesEachLimitThatBindsAndAValueThatIsMet() {
    assertThat(Violations.of(instance(LIMITS), solution(1.5, 10.0000001, 2 / 3.0), Bound.of(0)))
        .hasMessage(
            "No plan found: the best plan of 2 sites is 1.5 over capacity in all, and has a customer 10 away, where the limit is 8, and has 66.666% of the demand within 5, where 90% is asked."
                + " So --capacity and --max-distance and --service bind, and that plan would do with --capacity 3001.5 and --max-distance 10.0001 and --service 66.666%@5."
                + " One that meets the limits may still exist. Try --effort thorough, --split, --unserved-cost, more sites, or easier limits.");
  }

  @Test
  void limitsThatAreMetAreLeftOutAndTheRemedyFollowsWhyItStopped() {
    Instance instance = instance(LIMITS);
    instance.run().log().stop(StopReason.TIME_LIMIT);

    assertThat(Violations.of(instance, solution(0, 9, 0.9), Bound.TURNED_OFF))
        .hasMessageContaining(
            "2 sites has a customer 9 away, where the limit is 8. So --max-distance binds, and that plan would do with --max-distance 9. One")
        .hasMessageContaining("Try a longer --time-limit");
  }

  @Test
  void sitesOfTheirOwnSizesWouldAllHaveToGrow() {
    Instance instance = instance(LIMITS.withExisting(List.of(Place.of("a", 0, 0).withCapacity(7))));

    assertThat(Violations.of(instance, solution(75, 8, 1), Bound.of(Double.POSITIVE_INFINITY)))
        .hasMessageStartingWith(
            "Impossible: the lower bound proves that no plan of 2 sites meets the limits.")
        .hasMessageContaining("would do with capacities 2.5% larger")
        .hasMessageNotContaining("may still exist");
  }
}
