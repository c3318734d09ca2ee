package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varignon.geometry.Frame;

class OutlinesTest {
  private static final Frame BOX = new Frame(0, 0, 10, 10, false);

  /** The area of all rings, in the box's units: positive for those that run anticlockwise. */
  private static double area(Outlines outlines) {
    double twice = 0;
    for (int[] steps : outlines.rings()) {
      for (int at = 2, x = steps[0], y = steps[1];
          at < steps.length;
          x += steps[at++], y += steps[at++]) {
        twice += (double) x * steps[at + 1] - (double) y * steps[at];
      }
    }
    return twice
        / 2
        * outlines.box().width()
        * outlines.box().height()
        / outlines.grid()
        / outlines.grid();
  }

  @Test
  void aPolygonIsCutToTheBoxAndItsHoleRunsTheOtherWay() {
    double[][] clockwise = {{-1e6, -1e6, -1e6, 1e6, 1e6, 1e6}, {1, 7, 1, 9, 3, 9, 3, 7}};

    assertThat(area(Outlines.of(List.<double[][]>of(clockwise), BOX, MapRoom.WHOLE)))
        .isCloseTo(50 - 4, within(0.01));
  }

  @Test
  void aPolygonWestOfTheAntimeridianIsDrawnEastOfItIfTheMapIs() {
    double[][] square = {{-179, 0, -178, 0, -178, 1, -179, 1}};

    assertThat(
            area(
                Outlines.of(
                    List.<double[][]>of(square), new Frame(175, -5, 185, 5, true), MapRoom.WHOLE)))
        .isCloseTo(1, within(0.01));
  }

  @Test
  void manyVerticesAreThinnedAndTheShapeStays() {
    double[] disc =
        IntStream.range(0, 400_000)
            .mapToDouble(
                at ->
                    5
                        + (3 + at / 2 % 2 * 0.002)
                            * Math.cos(Math.PI * (at / 2 / 1e5 - at % 2 / 2.0)))
            .toArray();

    Outlines outlines = Outlines.of(List.<double[][]>of(new double[][] {disc}), BOX, MapRoom.WHOLE);

    assertThat(outlines.rings().get(0).length / 2).isLessThanOrEqualTo(60_000);
    assertThat(area(outlines)).isCloseTo(9 * Math.PI, withinPercentage(0.5));
  }
}
