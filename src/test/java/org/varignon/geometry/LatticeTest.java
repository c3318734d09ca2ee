package org.varignon.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

class LatticeTest {
  private static final int EIGHTH = Lattice.SIZE / 8;
  private static final int[] BOTH = {0, 1};

  private final ScoreRule rule = new ScoreRule((x, y) -> x, (x, y) -> y);
  private final Lattice lattice = new Lattice(new Frame(10, 20, 26, 52, false), rule);

  @Test
  void theLatticeSpansTheFrame() {
    assertThat(lattice.scores(EIGHTH, 2 * EIGHTH, 0, 1)).containsExactly(12, 28);
    assertThat(lattice.lead(EIGHTH, 2 * EIGHTH, 0, 1)).isEqualTo(16);
  }

  @Test
  void theLeastScoreWinsAndATieGoesToTheFirstListed() {
    assertThat(rule.lattice().winner(5, 3, BOTH)).isEqualTo(1);
    assertThat(rule.lattice().winner(3, 5, new int[] {1, 0})).isZero();
    assertThat(rule.lattice().winner(3, 3, new int[] {1, 0})).isEqualTo(1);
  }

  @Test
  void aRectangleHasNineSamplesAndASegmentThree() {
    assertThat(lattice.contenders(EIGHTH, EIGHTH, 2 * EIGHTH, 2 * EIGHTH, BOTH).labels())
        .containsExactly(0);
    assertThat(rule.lastPatch.places())
        .isDeepEqualTo(
            new double[][] {
              {12, 24}, {13, 24}, {14, 24}, {12, 26}, {13, 26}, {14, 26}, {12, 28}, {13, 28},
              {14, 28}
            });
    lattice.contenders(0, 0, 0, EIGHTH, BOTH);
    assertThat(rule.lastPatch.places())
        .isDeepEqualTo(new double[][] {{10, 20}, {10, 22}, {10, 24}});
    lattice.contenders(0, 0, EIGHTH, 0, BOTH);
    assertThat(rule.lastPatch.places())
        .isDeepEqualTo(new double[][] {{10, 20}, {11, 20}, {12, 20}});
  }

  @Test
  void aPatchOfOverAnEighthOfTheFrameRulesNothingOut() {
    assertThat(lattice.contenders(0, 0, EIGHTH + 2, 0, BOTH).labels()).containsExactly(0, 1);
    assertThat(rule.lastPatch).isNull();
  }

  /** A step is 16 / 2^28, or 6e-8, so eight decimals tell points apart. */
  @Test
  void pointsKeepNoMoreDecimalsThanTellThemApart() {
    assertThat(lattice.inFrame(new Coordinate[] {new Coordinate(1, 3)}))
        .containsExactly(new Coordinate(10.00000006, 20.00000036));
  }

  @Test
  void theSagOfASegmentIsItsSecondDifference() {
    assertThat(new Patch(new double[3][2]).sag(new double[] {5, 2, 3})).isEqualTo(4);
    assertThat(new Patch(new double[3][2]).sag(new double[] {1, 3, 5})).isZero();
  }

  @Test
  void theSagOfARectangleIsHalfAsMuchAgainAsItsGreatestBend() {
    double[] values = {3, 2, 1, 4, 3, 2, 5, 4, 9};
    assertThat(new Patch(new double[9][2]).sag(values)).isEqualTo(9);
    assertThat(Patch.least(values)).isEqualTo(1);
    assertThat(Patch.greatest(values)).isEqualTo(9);
  }
}
