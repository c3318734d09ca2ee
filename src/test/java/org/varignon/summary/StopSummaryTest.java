package org.varignon.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Totals;
import org.varignon.network.Stops;

class StopSummaryTest {
  private static StopSummary summary(List<double[]> customers, int blockSize) {
    List<Block> blocks = new ArrayList<>();
    for (int from = 0; from < customers.size(); from += blockSize) {
      List<double[]> some = customers.subList(from, Math.min(customers.size(), from + blockSize));
      blocks.addAll(
          LocalBlocks.of(
                  some.stream().flatMapToDouble(row -> Arrays.stream(row, 0, 2)).toArray(),
                  some.stream().mapToDouble(row -> row[2]).toArray(),
                  2)
              .blocks());
    }
    Blocks all = new LocalBlocks(blocks);
    return StopSummary.of(all, Totals.of(all, 2), 2);
  }

  @Test
  void eachStopHasItsCustomersDemandToTheLastDigitsInAnyOrder() {
    Random random = new Random(1);
    List<double[]> customers = new ArrayList<>();
    Map<Integer, List<double[]>> byStop = new TreeMap<>();
    for (int i = 0; i < 3000; i++) {
      int stop = 3 * random.nextInt(200);
      customers.add(
          new double[] {
            random.nextDouble(),
            Stops.coordinate(stop),
            random.nextDouble() * Math.pow(10, stop % 10)
          });
      byStop.computeIfAbsent(stop, key -> new ArrayList<>()).add(customers.get(i));
    }
    StopSummary summary = summary(customers, 3000);
    assertThat(IntStream.of(Stops.of(summary.cells().centroids(), 2)))
        .containsExactlyElementsOf(byStop.keySet());
    int cell = 0;
    for (List<double[]> own : byStop.values()) {
      assertThat(summary.customers()[cell]).isEqualTo(own.size());
      assertThat(summary.cells().centroids()[2 * cell])
          .isEqualTo(own.stream().mapToDouble(row -> row[0]).min().orElseThrow());
      assertThat(summary.cells().weights()[cell++])
          .isCloseTo(own.stream().mapToDouble(row -> row[2]).sum(), withinPercentage(1e-9));
    }
    Collections.shuffle(customers, random);
    StopSummary shuffled = summary(customers, 70);
    assertThat(shuffled.cells().weights()).isEqualTo(summary.cells().weights());
    assertThat(shuffled.cells().centroids()).isEqualTo(summary.cells().centroids());
  }
}
