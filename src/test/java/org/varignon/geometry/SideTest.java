package org.varignon.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.geometry.Side.Change;

class SideTest {
  @Test
  void aBorderCrossesAtTheOddPositionBetweenTheEvenOnesThatDiffer() {
    assertThat(ScoreRule.bySign((x, y) -> 20.5 - x).scan(false, 8))
        .isEqualTo(new Side(false, 8, 0, List.of(new Change(21, 1))));
    assertThat(ScoreRule.bySign((x, y) -> y - x - 55).scan(true, 8))
        .isEqualTo(new Side(true, 8, 1, List.of(new Change(63, 0))));
  }

  /** Two ends, three samples of the lead, and five halvings from 64 to 2. */
  @Test
  void aStraightBorderIsFoundByBisection() {
    ScoreRule rule = ScoreRule.bySign((x, y) -> 20.5 - x);
    rule.scan(false, 0);
    assertThat(rule.placesScored).isEqualTo(2 + 3 + 5);
    assertThat(rule.lastPatch.places()).isDeepEqualTo(new double[][] {{0, 0}, {32, 0}, {64, 0}});
  }

  @Test
  void aSideWithOneContenderIsNotSearched() {
    ScoreRule rule = ScoreRule.bySign((x, y) -> 1);
    assertThat(rule.scan(true, 0).changes()).isEmpty();
    assertThat(rule.placesScored).isEqualTo(2);
  }

  @Test
  void aThirdLabelBetweenTheEndsIsFound() {
    ScoreRule rule =
        new ScoreRule(ScoreRule.site(0, 0), ScoreRule.site(22, 0), ScoreRule.site(28, 0));
    assertThat(rule.scan(false, 0).changes()).containsExactly(new Change(11, 1), new Change(25, 2));
  }

  @Test
  void aLeadThatFallsUnevenlyIsSearchedForMoreCrossings() {
    ScoreRule rule = ScoreRule.bySign((x, y) -> (9 - x) * (21 - x) * (41 - x));
    rule.prunes = false;
    assertThat(rule.scan(false, 0).changes())
        .containsExactly(new Change(9, 1), new Change(21, 0), new Change(41, 1));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1", "0.51, 3"})
  void aLeadThatSeemsEvenIsTrustedOnlyClearOfTheSites(double relativeSize, int crossings) {
    ScoreRule rule = ScoreRule.bySign((x, y) -> (11 - x) * (33 - x) * (53 - x));
    rule.prunes = false;
    rule.relativeSize = relativeSize;
    assertThat(rule.scan(false, 0).changes()).hasSize(crossings);
  }

  @Test
  void theHigherPartStartsWithTheLabelThatTheLowerEndsWith() {
    Side side = new Side(true, 8, 0, List.of(new Change(11, 1), new Change(25, 2)));
    assertThat(side.split(12))
        .isEqualTo(
            new Side.Parts(
                new Side(true, 8, 0, List.of(new Change(11, 1))),
                new Side(true, 8, 1, List.of(new Change(25, 2)))));
    assertThat(side.split(26).high()).isEqualTo(new Side(true, 8, 2, List.of()));
  }
}
