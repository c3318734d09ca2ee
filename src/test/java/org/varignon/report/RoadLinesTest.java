package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.geometry.Frame;

class RoadLinesTest {
  private static final Frame FRAME = new Frame(20, 10, 21, 11, true);
  private static final int HALF = RoadLines.GRID / 2;

  private static int[] road(double... degrees) {
    return Arrays.stream(degrees).mapToInt(value -> (int) Math.round(value * 1e7)).toArray();
  }

  @Test
  void piecesJoinUpAndWhatIsOutsideOrTooShortToSeeIsLeftOut() {
    List<int[]> roads =
        List.of(
            road(10, 20, 10, 20.5),
            road(10, 20.5, 10.000001, 20.5, 11, 20.5),
            road(30, 20, 31, 20),
            road(10.2, 20.2, 10.2, 20.200001));
    assertThat(RoadLines.within(roads, FRAME, MapRoom.WHOLE))
        .containsExactly(new int[] {0, 0, HALF, 0, 0, 2 * HALF});
  }

  @Test
  void aLargeNetworkKeepsItsFirstRoads() {
    List<int[]> roads =
        new ArrayList<>(Collections.nCopies(RoadLines.MOST_POINTS / 2, road(10, 20, 10, 20.5)));
    roads.add(road(10, 20, 11, 21));
    assertThat(RoadLines.within(roads, FRAME, MapRoom.WHOLE))
        .hasSize(RoadLines.MOST_POINTS / 2)
        .allMatch(line -> line[3] == 0);
  }
}
