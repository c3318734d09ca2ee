package org.varignon.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvenRangesTest {
  @Test
  void tenKeysMakeFourRunsOfTwoOrThree() {
    EvenRanges ranges = new EvenRanges(10, 4);
    assertThat(ranges.numPartitions()).isEqualTo(4);
    assertThat(LongStream.range(0, 10).mapToInt(ranges::getPartition))
        .containsExactly(0, 0, 0, 1, 1, 2, 2, 2, 3, 3);
    assertThat(IntStream.rangeClosed(0, 4).mapToLong(ranges::start))
        .containsExactly(0L, 3L, 5L, 8L, 10L);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "3, 8", "64, 2", "1000, 7", "30000000000, 5000"})
  void eachRunStartsAtItsFirstKey(long keys, int partitions) {
    EvenRanges ranges = new EvenRanges(keys, partitions);
    for (int partition = 0; partition < partitions; partition++) {
      long start = ranges.start(partition);
      long end = ranges.start(partition + 1);
      assertThat(end - start).isBetween(keys / partitions, keys / partitions + 1);
      if (start < end) {
        assertThat(ranges.getPartition(start))
            .isEqualTo(ranges.getPartition(end - 1))
            .isEqualTo(partition);
      }
    }
    assertThat(ranges.start(partitions)).isEqualTo(keys);
  }
}
