package org.varignon.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.io.output.OutputFolderTest.namesIn;
import static org.varignon.io.output.OutputFolderTest.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointStoreTest {
  private static final String FIRST = "checkpoint-0000000001.bin";
  private static final Path STORED = Path.of("src/test/resources/stored/checkpoint-1", FIRST);
  private static final long INPUT = 0x0123456789ABCDEFL;
  private static final double[] STATE = {1.5, -0.0, 1e-300, Double.POSITIVE_INFINITY};

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void aStoredCheckpointOfFormatOneResumes() throws IOException {
    Files.copy(STORED, folder.resolve(FIRST));
    try (CheckpointStore store = open(INPUT, "settings")) {
      assertThat(store.load("search").orElseThrow()).containsExactly(STATE);
      assertThat(store.load("refine").orElseThrow()).isEmpty();
      assertThat(store.load("bound")).isEmpty();
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void theSameStatesAreWrittenAsTheStoredBytes() throws IOException {
    try (CheckpointStore store = open(INPUT, "settings")) {
      store.save("search", STATE);
      store.save("refine", new double[0]);
    }
    assertThat(namesIn(folder)).hasSize(1);
    assertThat(folder.resolve(namesIn(folder).get(0))).hasSameBinaryContentAs(STORED);
  }

  @Test
  void aResumedRunKeepsEarlierStepsAndLeavesOneFile() throws IOException {
    Files.copy(STORED, folder.resolve(FIRST));
    try (CheckpointStore store = open(INPUT, "settings")) {
      double[] state = {7};
      store.save("refine", state);
      state[0] = 8;
    }
    try (CheckpointStore store = open(INPUT, "settings")) {
      assertThat(store.load("search").orElseThrow()).containsExactly(STATE);
      assertThat(store.load("refine").orElseThrow()).containsExactly(7);
    }
    assertThat(namesIn(folder)).containsExactly("checkpoint-0000000002.bin");
  }

  @Test
  void aCheckpointOfOtherCustomersOrSettingsIsReportedAndNotUsed() throws IOException {
    Files.copy(STORED, folder.resolve(FIRST));
    assertUnused(INPUT + 1, "settings", "customers have changed");
    assertUnused(INPUT, "other", "settings or the release have changed");
  }

  @Test
  void anyFlippedBitOrLostTailIsReportedAndNotUsed() throws IOException {
    byte[] whole = Files.readAllBytes(STORED);
    for (int at = 0; at < whole.length; at++) {
      byte[] flipped = whole.clone();
      flipped[at] ^= (byte) (1 << at % 8);
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
        Files.write(folder.resolve(FIRST), damaged);
        assertUnused(INPUT, "settings", "damaged");
      }
    }
  }

  @Test
  void aLaterFormatIsReportedAndNotUsed() throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(STORED));
    bytes.putInt("VARIGNON-CHECKPOINT".length(), 2);
    CRC32C crc = new CRC32C();
    crc.update(bytes.array(), 0, bytes.limit() - 4);
    Files.write(
        folder.resolve(FIRST), bytes.putInt(bytes.limit() - 4, (int) crc.getValue()).array());
    assertUnused(INPUT, "settings", "format 2");
  }

  @Test
  void discardingDeletesOnlyCheckpoints() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    CheckpointStore store = open(INPUT, "settings");
    store.save("search", STATE);
    store.close();
    store.discard();
    assertThat(namesIn(folder)).containsExactly("notes.txt");
  }

  private void assertUnused(long input, String settings, String reason) throws IOException {
    warnings.clear();
    try (CheckpointStore store = open(input, settings)) {
      assertThat(store.resumed()).isFalse();
      assertThat(store.load("search")).isEmpty();
    }
    assertThat(warnings).singleElement().asString().contains(reason);
  }

  private CheckpointStore open(long input, String settings) throws IOException {
    return CheckpointStore.open(storage(folder), input, settings, warnings::add);
  }
}
