package org.varignon.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutTest {
  @Test
  void cutsTheWidestAxisOfTheRunAtItsMedian() {
    double[][] columns = {{-99, 11, 12, 13, 14, 15, 99}, {0, 9, 1, 7, 3, 5, 0}};
    assertThat(Cut.of(columns, 1, 6)).isEqualTo(new Cut(1, 5));
  }

  @Test
  void theFirstOfEquallyWideAxesIsCut() {
    assertThat(Cut.of(new double[][] {{4, 2}, {7, 9}}, 0, 2)).isEqualTo(new Cut(0, 4));
  }

  @Test
  void aLongRunIsSampledAtEvenSteps() {
    // The 31 samples are points 7, 17 and so on to 307. The first axis is wide only between them.
    double[] spikes = IntStream.range(0, 317).mapToDouble(i -> i % 10 == 7 ? 0 : 1e3 * i).toArray();
    assertThat(Cut.of(new double[][] {spikes, Packed.upTo(317)}, 7, 317))
        .isEqualTo(new Cut(1, 157));
  }

  @Test
  void aMedianThatIsAlsoTheLeastValueStillLeavesPointsBelowThePivot() {
    assertThat(Cut.of(new double[][] {{3, 8, 3, 3, 9}}, 0, 5).pivot()).isEqualTo(Math.nextUp(3.0));
  }

  @Test
  void aRunOfFewerThanTwoPointsGetsAnyCut() {
    assertThat(Cut.of(new double[][] {{5}}, 0, 1)).isEqualTo(new Cut(0, 0));
    assertThat(Cut.of(new double[][] {{5}}, 1, 1)).isEqualTo(new Cut(0, 0));
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 1", "2, 2, 0", "3, 2, 0", "-3, -2, 1"})
  void belowIsStrict(double value, double pivot, int expected) {
    assertThat(Cut.below(value, pivot)).isEqualTo(expected);
  }

  @Test
  void partitioningFillsTheRunFromBothEndsAndLeavesTheRestAlone() {
    double[][] columns = {{10, 11, 12, 13, 14, 15, 16}, {9, 8, 1, 5, 2, 7, 0}};
    int[] rows = {0, 1, 2, 3, 4, 5, 6};
    assertThat(new Cut(1, 5).partition(columns, rows, 1, 6)).isEqualTo(3);
    assertThat(rows).containsExactly(0, 2, 4, 5, 3, 1, 6);
    assertThat(columns[0]).containsExactly(10, 12, 14, 15, 13, 11, 16);
    assertThat(columns[1]).containsExactly(9, 1, 2, 7, 5, 8, 0);
  }
}
