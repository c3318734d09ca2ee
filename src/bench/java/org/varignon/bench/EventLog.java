package org.varignon.bench;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.deploy.history.EventLogFileReader;

/**
 * When the tasks of a Spark application ran. Times are milliseconds since 1970.
 *
 * @param tasks in the order of their starts, failed ones included
 */
record EventLog(long start, long end, List<TaskRun> tasks) {
  /** The phase of a Spark job that Varignon did not describe. */
  static final String UNNAMED = "unnamed";

  private static final String DESCRIBED = "varignon: ";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** One attempt at a task. Each attempt at a stage counts as a stage. */
  record TaskRun(String stage, String phase, long start, long end) {
    double seconds() {
      return (end - start) / 1e3;
    }
  }

  /** Reads one file, or the folder of a rolling log. Either may be compressed as Spark does it. */
  static EventLog read(Path log) throws IOException {
    if (!Files.exists(log)) {
      throw new IOException(log + " does not exist. Check --log.");
    }
    Events events = new Events();
    for (Path file : files(log)) {
      try (BufferedReader in = open(file)) {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
          events.add(JSON.readTree(line));
        }
      } catch (JsonProcessingException e) {
        throw new IOException(file + " is cut short, or is not one of Spark's event logs.", e);
      }
    }
    if (events.start < 0 || events.end < 0) {
      throw new IOException(
          log
              + " lacks the start or the end of an application. Give the whole log of one that has ended.");
    }
    events.tasks.sort(Comparator.comparingLong(TaskRun::start));
    return new EventLog(events.start, events.end, events.tasks);
  }

  /** The parts of a rolling log are named events_1_ID, events_2_ID and so on. */
  private static List<Path> files(Path log) throws IOException {
    if (!Files.isDirectory(log)) {
      return List.of(log);
    }
    try (Stream<Path> parts = Files.list(log)) {
      return parts
          .filter(part -> part.getFileName().toString().matches("events_\\d+_.*"))
          .sorted(
              Comparator.comparingLong(
                  part -> Long.parseLong(part.getFileName().toString().split("_", 3)[1])))
          .toList();
    }
  }

  /**
   * Spark takes any ending for the name of a codec, which a log that was saved as .json has not.
   */
  private static BufferedReader open(Path file) throws IOException {
    InputStream bytes =
        file.toString().matches(".*\\.(lz4|lzf|snappy|zstd)(\\.inprogress)?")
            ? EventLogFileReader.openEventLog(
                new org.apache.hadoop.fs.Path(file.toUri()),
                FileSystem.getLocal(new Configuration()).getRaw())
            : Files.newInputStream(file);
    return new BufferedReader(new InputStreamReader(bytes, StandardCharsets.UTF_8));
  }

  double seconds() {
    return (end - start) / 1e3;
  }

  /** What the lines of a log have said so far. */
  private static final class Events {
    private final Map<Integer, String> phaseOfStage = new HashMap<>();
    private final List<TaskRun> tasks = new ArrayList<>();
    private long start = -1;
    private long end = -1;

    void add(JsonNode event) {
      switch (event.path("Event").asText()) {
        case "SparkListenerApplicationStart" -> start = event.required("Timestamp").asLong();
        case "SparkListenerApplicationEnd" -> end = event.required("Timestamp").asLong();
        case "SparkListenerJobStart" -> addJob(event);
        case "SparkListenerTaskEnd" -> addTask(event);
        default -> {}
      }
    }

    private void addJob(JsonNode job) {
      String description = job.path("Properties").path("spark.job.description").asText();
      String phase =
          description.startsWith(DESCRIBED) ? description.substring(DESCRIBED.length()) : UNNAMED;
      job.required("Stage IDs").forEach(stage -> phaseOfStage.put(stage.asInt(), phase));
    }

    private void addTask(JsonNode task) {
      int stage = task.required("Stage ID").asInt();
      JsonNode info = task.required("Task Info");
      long launched = info.required("Launch Time").asLong();
      // A task with a large result leaves its core when the driver begins to fetch that.
      long fetched = info.path("Getting Result Time").asLong();
      long finished = fetched > 0 ? fetched : info.required("Finish Time").asLong();
      tasks.add(
          new TaskRun(
              stage + "." + task.path("Stage Attempt ID").asInt(),
              phaseOfStage.getOrDefault(stage, UNNAMED),
              launched,
              Math.max(launched, finished)));
    }
  }
}
