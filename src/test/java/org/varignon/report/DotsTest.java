package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @Test
  void dotsComeInZOrderSoThatTheStepsBetweenThemAreShort() {
    Dots dots = Dots.of(demand(500), grid);
    long[] codes = new long[500];
    for (int i = 0; i < codes.length; i++) {
      for (int bit = PixelGrid.BITS - 1; bit >= 2; bit--) {
        codes[i] =
            4 * codes[i]
                + 2 * (dots.cells()[2 * i] >> bit & 1)
                + (dots.cells()[2 * i + 1] >> bit & 1);
      }
    }
    assertThat(codes).isSorted();
  }

  @ParameterizedTest
  @CsvSource({"50000, 50000, true", "50001, 1, false"})
  void placesInOneCellAreMergedOnlyWhenThereAreTooMany(int places, int expected, boolean exact) {
    double[] weights = new double[places];
    Arrays.fill(weights, 1);
    Dots dots =
        Dots.of(new DemandMap(new double[][] {weights, new double[places]}, weights, true), grid);
    assertThat(dots.weights()).hasSize(expected);
    assertThat(dots.cells()).hasSize(2 * expected).endsWith(PixelGrid.LAST, 0);
    assertThat(dots.exact()).isEqualTo(exact);
  }
}
