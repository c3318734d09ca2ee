package org.varignon.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.cost.Euclidean;
import org.varignon.cost.Metric;
import org.varignon.fixture.Typed;
import org.varignon.io.input.Cluster;
import org.varignon.io.input.Input;
import org.varignon.io.input.ReadOptions;
import org.varignon.kernel.LocalBlocks;

class DriverPackerTest {
  private static final Metric PLANE = new Euclidean(2, 1);

  @TempDir Path folder;

  /** Forty files of 25 customers, each of whom weighs its file's number. */
  private Input input() throws IOException {
    for (int file = 1; file <= 40; file++) {
      StringBuilder text = new StringBuilder("x,y,weight\n");
      for (int row = 0; row < 25; row++) {
        text.append(row * 3)
            .append(',')
            .append(file * 700 + row)
            .append(',')
            .append(file)
            .append('\n');
      }
      Files.writeString(folder.resolve("part-%02d.csv".formatted(file)), text);
    }
    return Input.open(
        folder.toString(),
        ReadOptions.of(Typed.options("solve in -k 1 -o out")),
        new Cluster(
            new Configuration(),
            () -> {
              throw new AssertionError("Spark was asked for");
            },
            0));
  }

  @Test
  void threadsGiveTheBlocksInTheOrderOfTheFilesAndCountEveryRow() throws IOException {
    Input input = input();
    LocalBlocks blocks = new DriverPacker(PLANE, 32 * 1000).pack(input, batch -> batch);
    assertThat(blocks.blocks())
        .map(block -> (int) block.weights()[0])
        .isEqualTo(IntStream.rangeClosed(1, 40).boxed().toList());
    assertThat(input.scan().customers()).isEqualTo(1000);
  }

  @Test
  void customersThatOutgrowTheirRoomAreLeftToSparkAndCanStillBeScanned() throws IOException {
    Input input = input();
    assertThat(new DriverPacker(PLANE, 32 * 999).pack(input, batch -> batch)).isNull();
    input = input();
    assertThat(new DriverPacker(PLANE, 32 * 30).pack(input, batch -> batch)).isNull();
    assertThat(input.scan().customers()).isEqualTo(1000);
  }

  @Test
  void aFailureOnOneThreadIsThrownAsItIsOnceTheOthersHaveEnded() throws IOException {
    Input input = input();
    IOException full = new IOException("The disk is full.");
    AtomicInteger running = new AtomicInteger();
    assertThatThrownBy(
            () ->
                input.forEachSplit(
                    split -> {
                      if (split.index() == 3) {
                        throw full;
                      }
                      running.incrementAndGet();
                      split.forEachBatch(batch -> {});
                      running.decrementAndGet();
                    }))
        .isSameAs(full);
    assertThat(running).hasValue(0);
  }
}
