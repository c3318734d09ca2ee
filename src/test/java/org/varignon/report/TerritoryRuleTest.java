package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.cost.CostModel;
import org.varignon.geometry.Patch;
import org.varignon.kernel.Assignment;

/** What the rule of territories tells the tracer, for sites on the x axis. */
class TerritoryRuleTest {
  private static final double[] SITES = {0, 0, 10, 0, 100, 0};
  private static final int[] ALL = {0, 1, 2};

  private static Territories rule(CostModel model, double... prices) {
    return new Territories(Assignment.priced(model, SITES, prices, new double[0]));
  }

  private static Patch segment(double from, double to, double y) {
    return new Patch(new double[][] {{from, y}, {(from + to) / 2, y}, {to, y}});
  }

  @Test
  void scoresAreSquaredDistancesOrDistancesOrChargesAsTheRuleNeeds() {
    double[] place = {4, 3};
    assertThat(rule(Plans.PLANE).scores(place, new int[] {1, 0}))
        .containsExactly(new double[] {45, 25}, within(1e-9));
    assertThat(rule(Plans.lp(1)).scores(place, ALL))
        .containsExactly(new double[] {7, 9, 99}, within(1e-9));
    assertThat(rule(Plans.PLANE, 2, 0, 0).scores(place, new int[] {0})).containsExactly(7);
  }

  @Test
  void aTieGoesToTheEarlierSite() {
    double[] scores = rule(Plans.PLANE).scores(new double[] {5, 7}, ALL);
    assertThat(scores[0]).isLessThan(scores[1]);
  }

  @Test
  void onlyOtherMetricsThanThePlainOneMakeIslands() {
    assertThat(rule(Plans.PLANE).hasIslands()).isFalse();
    assertThat(rule(Plans.PLANE, 2, 0, 0).hasIslands()).isFalse();
    assertThat(rule(Plans.lp(1.5)).hasIslands()).isTrue();
  }

  @Test
  void aSiteThatIsBeatenAllOverAPatchDropsOut() {
    for (Territories rule : List.of(rule(Plans.PLANE), rule(Plans.PLANE, 0, 0, 1))) {
      assertThat(rule.contenders(segment(1, 4, 0), ALL).labels()).containsExactly(0);
      assertThat(rule.contenders(segment(6, 8, 0), ALL).labels()).containsExactly(1);
      assertThat(rule.contenders(segment(4, 8, 0), ALL).labels()).containsExactly(0, 1);
    }
  }

  @Test
  void theRelativeSizeIsThatSeenFromTheNearestContender() {
    assertThat(rule(Plans.PLANE).contenders(segment(4, 8, 0), ALL).relativeSize())
        .isCloseTo(1 - 2 / 6.0, within(1e-12));
  }

  /** Site 1 loses at each sample, but wins at (10, 0), where it charges 9.5 against 10. */
  @Test
  void aSiteThatMayWinBetweenTheSamplesStaysIn() {
    Patch across = new Patch(new double[][] {{10, -3}, {10, 1}, {10, 5}});
    assertThat(rule(Plans.PLANE, 0, 9.5, 0).contenders(across, ALL).labels()).containsExactly(0, 1);
  }

  /** Each distance bends by about 1, and their difference by far less than the price. */
  @Test
  void farAwayASmallSteadyLeadIsEnough() {
    Territories rule =
        new Territories(
            Assignment.priced(
                Plans.PLANE, new double[] {0, 0, 0.01, 0}, new double[] {0, 0.1}, new double[0]));
    assertThat(rule.contenders(segment(-10, 10, 100), new int[] {0, 1}).labels())
        .containsExactly(0);
    assertThat(rule.contenders(segment(-10, 10, 10), new int[] {0, 1}).labels())
        .containsExactly(0, 1);
  }

  @Test
  void ofTwoSitesAtOnePlaceOnlyTheFirstContends() {
    Territories twins = new Territories(Assignment.nearest(Plans.lp(1.5), new double[4]));
    assertThat(twins.contenders(segment(-4, 8, 1), new int[] {0, 1}).labels()).containsExactly(0);
  }
}
