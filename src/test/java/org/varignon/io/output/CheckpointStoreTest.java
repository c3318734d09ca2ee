package org.varignon.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.io.output.OutputFolderTest.namesIn;
import static org.varignon.io.output.OutputFolderTest.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Heard;
import org.varignon.run.Checkpoint.SavedStep;

class CheckpointStoreTest {
  private static final String FIRST = "checkpoint-0000000001.bin";
  private static final RunIdentity RUN = run(0x0123456789ABCDEFL, "settings", "this build");
  private static final double[] SITES = {1.5, -0.0, 1e-300, 7};
  private static final SavedStep SEARCH = new SavedStep(new byte[] {1, 2, 3}, List.of(SITES));
  private static final SavedStep BOUND = new SavedStep(new byte[0], List.of());

  @TempDir Path folder;
  private final Heard heard = new Heard();

  @Test
  void theSameBuildReplaysTheStepsAndLeavesOneFile() throws IOException {
    save(RUN, "search", SEARCH);
    assertThat(heard.notes).isEmpty();
    save(RUN, "bound", BOUND);
    try (CheckpointStore store = open(RUN)) {
      assertThat(store.load("search").orElseThrow()).usingRecursiveComparison().isEqualTo(SEARCH);
      assertThat(store.load("bound").orElseThrow().state()).isEmpty();
      assertThat(store.load("refine")).isEmpty();
      assertThat(store.inheritedSites()).isEmpty();
    }
    assertThat(namesIn(folder)).containsExactly("checkpoint-0000000002.bin");
    assertThat(heard.notes).containsOnly("Resuming from the checkpoint in " + folder + ".");
    assertThat(heard.warnings).isEmpty();
  }

  @Test
  void anotherBuildInheritsTheSitesAndKeepsThemThroughAnotherKill() throws IOException {
    save(RUN, "search", SEARCH);
    RunIdentity later = run(RUN.customers(), RUN.settings(), "a later build");
    for (int attempt = 0; attempt < 2; attempt++) {
      try (CheckpointStore store = open(later)) {
        assertThat(store.load("search")).isEmpty();
        assertThat(store.inheritedSites()).containsExactly(SITES);
        store.save("bound", BOUND);
      }
    }
    assertThat(heard.notes.get(0)).endsWith("goes on from its best sites.");
    assertThat(heard.warnings).isEmpty();
  }

  @Test
  void inheritedSitesComeInTheOrderOfTheirSteps() throws IOException {
    for (int step : new int[] {10, 2, 9}) {
      save(RUN, step + "-search-0", new SavedStep(new byte[0], List.of(new double[] {step})));
    }
    try (CheckpointStore store = open(run(RUN.customers(), RUN.settings(), "a later build"))) {
      assertThat(store.inheritedSites()).map(sites -> sites[0]).containsExactly(2.0, 9.0, 10.0);
    }
  }

  @Test
  void aCheckpointOfOtherCustomersOrSettingsIsReportedAndNotUsed() throws IOException {
    save(RUN, "search", SEARCH);
    assertUnused(run(1, RUN.settings(), RUN.build()), "stale: the customers have changed");
    assertUnused(run(RUN.customers(), "other", RUN.build()), "stale: the settings have changed");
  }

  @Test
  void anyFlippedBitOrLostTailIsReportedAndNotUsed() throws IOException {
    save(RUN, "search", SEARCH);
    byte[] whole = Files.readAllBytes(folder.resolve(FIRST));
    for (int at = 0; at < whole.length; at++) {
      byte[] flipped = whole.clone();
      flipped[at] ^= (byte) (1 << at % 8);
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
        Files.write(folder.resolve(FIRST), damaged);
        assertUnused(RUN, "damaged");
      }
    }
  }

  @Test
  void aLaterFormatIsReportedAndNotUsed() throws IOException {
    save(RUN, "search", SEARCH);
    rewrite("VARIGNON-CHECKPOINT".length(), 3);
    assertUnused(RUN, "it has format 3, and this release reads 1 to 2");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 4})
  void aLengthThatTheFileCannotHoldIsDamage(int length) throws IOException {
    save(RUN, "search", SEARCH);
    // The file ends in the state's length, its three bytes, and the checksum.
    rewrite((int) Files.size(folder.resolve(FIRST)) - 11, length);
    assertUnused(RUN, "damaged");
  }

  @Test
  void aFolderThatCannotBeWrittenGivesOneWarning() throws IOException {
    Files.createDirectories(folder.resolve(".checkpoint.partial"));
    CheckpointStore store = open(RUN);
    for (int attempt = 0; attempt < 2; attempt++) {
      store.save("search", SEARCH);
      store.close();
    }
    assertThat(heard.warnings).singleElement().asString().startsWith("The run goes on, but cannot");
  }

  @Test
  void discardingDeletesOnlyCheckpoints() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    CheckpointStore.prepare(storage(folder));
    CheckpointStore store = open(RUN);
    store.save("search", SEARCH);
    store.close();
    store.discard();
    assertThat(namesIn(folder)).containsExactly("notes.txt");
  }

  /** Changes a number in the file, and mends its checksum. */
  private void rewrite(int at, int value) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(FIRST))).putInt(at, value);
    CRC32C crc = new CRC32C();
    crc.update(bytes.array(), 0, bytes.limit() - 4);
    Files.write(
        folder.resolve(FIRST), bytes.putInt(bytes.limit() - 4, (int) crc.getValue()).array());
  }

  private void assertUnused(RunIdentity run, String reason) throws IOException {
    heard.warnings.clear();
    try (CheckpointStore store = open(run)) {
      assertThat(store.load("search")).isEmpty();
      assertThat(store.inheritedSites()).isEmpty();
    }
    assertThat(heard.warnings).singleElement().asString().contains(reason);
  }

  private void save(RunIdentity run, String name, SavedStep step) throws IOException {
    try (CheckpointStore store = open(run)) {
      store.save(name, step);
    }
  }

  private CheckpointStore open(RunIdentity run) throws IOException {
    return CheckpointStore.open(storage(folder), run, heard);
  }

  private static RunIdentity run(long customers, String settings, String build) {
    return new RunIdentity(
        customers, settings, build, new FormatOneCheckpoint("", 2, 2), () -> customers);
  }
}
