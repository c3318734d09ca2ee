package org.varignon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.io.ZStdCompressionCodec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.testing.MavenLock;
import org.varignon.testing.Run;

/** The benchmarks build, and replay an event log whose figures can be worked out by hand. */
@Tag("ci")
class BenchmarksIT {
  private static final String SCRIPT = Run.PROJECT + "/scripts/benchmark";

  /**
   * An application of 30 seconds. It reads in four tasks of 4 seconds, two at a time. Then it
   * searches in a task of 6 seconds and one of 2. The driver fetches the first one's result for a
   * second, and no task runs for 16 seconds in all.
   */
  private static final List<String> EVENTS =
      List.of(
          application("Start", 100),
          job(0, "read"),
          task(0, 102, 106),
          task(0, 102, 106),
          task(0, 106, 110),
          task(0, 106, 110),
          job(1, "search"),
          task(1, 115, 117),
          event(
              "TaskEnd",
              "'Stage ID': 1, 'Task Info': {'Launch Time': 115000, 'Getting Result Time': 121000, 'Finish Time': 122000}"),
          application("End", 130));

  @TempDir Path folder;

  @BeforeAll
  static void build(@TempDir Path logs) throws Exception {
    MavenLock.holding(() -> Run.in(logs, SCRIPT, "--help").succeeds());
  }

  @Test
  void aReplayKeepsTheDriversTimeAndGivesAStageItsLongestTaskOrItsShareOfTheWork()
      throws Exception {
    Files.write(folder.resolve("log.json"), EVENTS);
    Files.writeString(
        folder.resolve("summary.json"),
        "{'seconds': {'read': 11, 'search': 7, 'bound': 12, 'total': 30}}".replace('\'', '"'));
    assertThat(
            scaling(
                    "--log",
                    "log.json",
                    "--summary",
                    "summary.json",
                    "--seconds",
                    "33",
                    "--cores",
                    "1,2,64")
                .succeeds()
                .stdout()
                .lines())
        .endsWith(
            "| read | 11.0 | 3.00 | 1 | 4 | 19.0 | 11.0 | 7.00 | 1.73 | 2.71 |",
            "| search | 7.00 | 1.00 | 1 | 2 | 9.00 | 7.00 | 7.00 | 1.29 | 1.29 |",
            "| bound | 12.0 | 12.0 | 0 | 0 | 12.0 | 12.0 | 12.0 | 1.00 | 1.00 |",
            "| start and exit | 3.00 | 3.00 | 0 | 0 | 3.00 | 3.00 | 3.00 | 1.00 | 1.00 |",
            "| whole job | 33.0 | 19.0 | 2 | 6 | 43.0 | 33.0 | 29.0 | 1.30 | 1.48 |");
  }

  @Test
  void aRollingCompressedLogAloneGivesTheTimeBeforeATaskToItsPhase() throws Exception {
    Path log = Files.createDirectory(folder.resolve("eventlog_v2_app"));
    Files.createFile(log.resolve("appstatus_app"));
    compress(EVENTS.subList(0, 7), log.resolve("events_9_app.zstd"));
    compress(EVENTS.subList(7, EVENTS.size()), log.resolve("events_10_app.zstd"));
    assertThat(scaling("--log", log.toString(), "--cores", "2,64").succeeds().stdout().lines())
        .endsWith(
            "| read | 10.0 | 2.00 | 1 | 4 | 10.0 | 6.00 | 1.67 |",
            "| search | 11.0 | 5.00 | 1 | 2 | 11.0 | 11.0 | 1.00 |",
            "| start and exit | 9.00 | 9.00 | 0 | 0 | 9.00 | 9.00 | 1.00 |",
            "| whole job | 30.0 | 16.0 | 2 | 6 | 30.0 | 26.0 | 1.15 |");
  }

  @Test
  void theLogOfAnApplicationThatHasNotEndedIsRefused() throws Exception {
    Files.write(folder.resolve("log"), EVENTS.subList(0, 6));
    Run run = scaling("--log", "log");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.stderr()).contains("Give the whole log of one that has ended.");
  }

  private Run scaling(String... flags) throws IOException {
    Stream<String> command = Stream.of(SCRIPT, "scaling");
    return Run.in(folder, Stream.concat(command, Stream.of(flags)).toArray(String[]::new));
  }

  private static void compress(List<String> lines, Path file) throws IOException {
    try (OutputStream out =
        new ZStdCompressionCodec(new SparkConf())
            .compressedOutputStream(Files.newOutputStream(file))) {
      out.write(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
    }
  }

  private static String application(String moment, int second) {
    return event("Application" + moment, "'Timestamp': " + 1000 * second);
  }

  private static String job(int stage, String phase) {
    return event(
        "JobStart",
        "'Stage IDs': [%d], 'Properties': {'spark.job.description': 'varignon: %s'}"
            .formatted(stage, phase));
  }

  private static String task(int stage, int from, int to) {
    return event(
        "TaskEnd",
        "'Stage ID': %d, 'Task Info': {'Launch Time': %d, 'Finish Time': %d}"
            .formatted(stage, 1000 * from, 1000 * to));
  }

  private static String event(String name, String fields) {
    return ("{'Event': 'SparkListener" + name + "', " + fields + "}").replace('\'', '"');
  }
}
