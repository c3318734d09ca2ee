package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.varignon.geometry.Frame;
import org.varignon.result.DemandMap;

class DotsTest {
  private final PixelGrid grid = new PixelGrid(new Frame(0, 0, 1, 1, false));

  private static DemandMap demand(int count) {
    Random random = new Random(1);
    double[][] places = {random.doubles(count).toArray(), random.doubles(count).toArray()};
    return new DemandMap(places, random.doubles(count).toArray(), true);
  }

  @Test
  void fewPlacesGetADotEach() {
    Dots dots = Dots.of(demand(1000), grid);
    assertThat(dots.weights()).hasSize(1000);
    assertThat(dots.exact()).isTrue();
  }

  @Test
  void mergingKeepsTheDemandAndItsCentre() {
    DemandMap demand = demand(200_000);
    Dots dots = Dots.of(demand, grid);
    assertThat(dots.exact()).isFalse();
    assertThat(dots.weights().length).isBetween(Dots.MOST / 2, Dots.MOST);
    assertThat(Arrays.stream(dots.weights()).sum())
        .isCloseTo(Arrays.stream(demand.weights()).sum(), withinPercentage(1e-9));
    double before = 0;
    for (int i = 0; i < demand.weights().length; i++) {
      before += demand.weights()[i] * demand.coordinates()[0][i];
    }
    double after = 0;
    for (int i = 0; i < dots.weights().length; i++) {
      after += dots.weights()[i] * dots.cells()[2 * i] / PixelGrid.LAST;
    }
    assertThat(after).isCloseTo(before, withinPercentage(1e-4));
  }
}
