package org.varignon.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.varignon.geometry.Cell.Crossing;
import org.varignon.geometry.Side.Change;
import org.varignon.geometry.Sketch.Stroke;

/** Cells, and the sketches of the borders in them. */
class CellTest {
  private static Coordinate at(double u, double v) {
    return new Coordinate(u, v);
  }

  private static Side side(boolean vertical, int at, int first, Change... changes) {
    return new Side(vertical, at, first, List.of(changes));
  }

  private static Sketch sketch(ScoreRule rule) {
    return new Sketch(rule.lattice(), rule.cell());
  }

  @Test
  void aCellSurroundsOnlyWhatIsStrictlyInside() {
    Cell cell =
        new Cell(side(false, 20, 0), side(true, 14, 0), side(false, 28, 0), side(true, 10, 0));
    assertThat(cell.size()).isEqualTo(8);
    assertThat(cell.centre()).isEqualTo(at(12, 24));
    assertThat(cell.surrounds(at(11, 21))).isTrue();
    assertThat(List.of(at(10, 24), at(14, 24), at(12, 20), at(12, 28))).noneMatch(cell::surrounds);
  }

  @Test
  void aSquareIsCutAlongVAndItsHalvesAlongU() {
    ScoreRule rule = ScoreRule.bySign((x, y) -> 73 - x - y);
    int[] both = {0, 1};
    List<Cell> halves = rule.cell().halves(rule.lattice(), both);
    assertThat(halves).extracting(Cell::centre).containsExactly(at(16, 32), at(48, 32));
    assertThat(halves.get(0).crossings())
        .containsExactly(new Crossing(at(32, 41), 0, 1), new Crossing(at(9, 64), 1, 0));
    List<Cell> quarters = halves.get(1).halves(rule.lattice(), both);
    assertThat(quarters).extracting(Cell::centre).containsExactly(at(48, 16), at(48, 48));
    assertThat(quarters.get(1).crossings())
        .containsExactly(new Crossing(at(41, 32), 0, 1), new Crossing(at(32, 41), 1, 0));
  }

  @Test
  void parallelBordersAreJoinedWithoutCrossing() {
    Sketch sketch =
        sketch(new ScoreRule(ScoreRule.site(0, 0), ScoreRule.site(22, 0), ScoreRule.site(28, 0)));
    assertThat(sketch.strokes())
        .containsExactly(
            new Stroke(at(25, 0), at(25, 64), 1, 2), new Stroke(at(11, 0), at(11, 64), 0, 1));
    assertThat(sketch.shows(new int[] {0, 1, 2})).isTrue();
    assertThat(sketch.shows(new int[] {0, 3})).isFalse();
  }

  @Test
  void aCellWithoutBordersShowsOneLabel() {
    Sketch sketch = sketch(ScoreRule.bySign((x, y) -> -1));
    assertThat(sketch.shows(new int[] {1})).isTrue();
    assertThat(sketch.shows(new int[] {0})).isFalse();
  }

  @Test
  void aBorderWithBothEndsOnOneSideBendsInwardsByA64thOfItsLength() {
    Change[] bump = {new Change(11, 1), new Change(43, 0)};
    Cell cell =
        new Cell(
            side(false, 8, 0, bump), side(true, 64, 0, bump), side(false, 64, 0), side(true, 0, 0));
    assertThat(new Sketch(new ScoreRule().lattice(), cell).strokes())
        .containsExactly(
            new Stroke(at(11, 8), at(27, 8.5), 0, 1), new Stroke(at(27, 8.5), at(43, 8), 0, 1),
            new Stroke(at(64, 11), at(63.5, 27), 0, 1), new Stroke(at(63.5, 27), at(64, 43), 0, 1));
  }

  /** The sites are each 25 from (25, 35). */
  @Test
  void threeBordersMeetWhereTheirLabelsTie() {
    DoubleBinaryOperator[] distances = {
      (x, y) -> Math.hypot(x - 49, y - 42),
      (x, y) -> Math.hypot(x - 10, y - 55),
      (x, y) -> Math.hypot(x - 18, y - 11)
    };
    assertThat(sketch(new ScoreRule(distances)).strokes())
        .hasSize(3)
        .allMatch(stroke -> stroke.to().distance(at(25, 35)) < 1e-6);
  }

  @Test
  void aCornerIsCutOffAndBordersWithoutATieMeetAtTheCentre() {
    Cell cell =
        new Cell(
            side(false, 0, 0, new Change(5, 1), new Change(41, 2)),
            side(true, 64, 2, new Change(31, 3)),
            side(false, 64, 1, new Change(21, 3)),
            side(true, 0, 0, new Change(7, 1)));
    ScoreRule neverTied = new ScoreRule((x, y) -> 0, (x, y) -> 1, (x, y) -> 2, (x, y) -> 3);
    assertThat(new Sketch(neverTied.lattice(), cell).strokes())
        .containsExactly(
            new Stroke(at(0, 7), at(5, 0), 1, 0), new Stroke(at(41, 0), at(32, 32), 1, 2),
            new Stroke(at(64, 31), at(32, 32), 2, 3), new Stroke(at(21, 64), at(32, 32), 3, 1));
  }

  /** The stroke runs along x + y = 81, which is 0.354 from each true border. */
  @ParameterizedTest
  @ValueSource(doubles = {80.5, 81.5})
  void aStrokeIsWithinItsDistanceFromTheTrueBorderOnEitherSide(double sum) {
    Sketch sketch = sketch(ScoreRule.bySign((x, y) -> sum - x - y));
    assertThat(sketch.isWithin(0.36)).isTrue();
    assertThat(sketch.isWithin(0.35)).isFalse();
  }
}
