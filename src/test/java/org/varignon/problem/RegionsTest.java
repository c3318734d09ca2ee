package org.varignon.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegionsTest {
  @ParameterizedTest
  @CsvSource({"16, 1", "15, 2", "8, 2", "7, 4"})
  void sitesOnALineAreHalvedIntoRunsUntilTheyAreFewEnough(int most, int count) {
    // Site i is the (7 i mod 16)th along a slanting line.
    double[] sites =
        IntStream.range(0, 16)
            .map(i -> 7 * i % 16)
            .asDoubleStream()
            .flatMap(t -> DoubleStream.of(40 + t, 90 - t))
            .toArray();
    for (int seed = 0; seed < 10; seed++) {
      List<int[]> regions = Regions.cut(sites, 2, most, new SplittableRandom(seed));
      assertThat(regions).hasSize(count);
      assertThat(regions.stream().flatMapToInt(Arrays::stream)).hasSize(16).doesNotHaveDuplicates();
      for (int[] region : regions) {
        assertThat(region).isSorted();
        assertThat(Arrays.stream(region).map(i -> 7 * i % 16 / (16 / count)).distinct()).hasSize(1);
      }
    }
  }

  @Test
  void cutsFollowTheLongSideWhereverTheSitesLie() {
    // Two towns 1000 apart, far from the origin, whose sites alternate.
    double[] sites = {5000, 7000, 5000, 8000, 5001, 7001, 5001, 8001};
    for (int seed = 0; seed < 20; seed++) {
      assertThat(Regions.cut(sites, 2, 2, new SplittableRandom(seed)))
          .containsExactlyInAnyOrder(new int[] {0, 2}, new int[] {1, 3});
    }
  }
}
