package org.varignon.bench;

import static org.varignon.bench.ResultTable.figure;
import static org.varignon.bench.ResultTable.percent;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What more cores would buy, by a {@link Replay} of Spark's event log. */
@Command(
    name = "scaling",
    description = "What more cores would buy, by replaying Spark's event log.")
final class ScalingBenchmark implements Callable<Integer> {
  private static final double SPARE_CAPACITY = 0.05;

  @Mixin private BenchmarkFolder work;

  @Option(
      names = "--cores",
      description = "Replays on each of these. Speed-ups are over the first.",
      split = ",",
      defaultValue = "2,8,64")
  private int[] cores;

  @Option(names = "-n", description = "Customers.", defaultValue = "10M")
  private Count customers;

  @Option(names = "--partitions", description = "Partitions of the customers.")
  private int partitions = 64;

  @Option(
      names = "--cases",
      split = ",",
      defaultValue = "towns:100,towns:5000,tight-towns:50:capacity",
      description =
          "Each is SHAPE:K, or SHAPE:K:capacity for a capacity 5%% above the mean load. A SHAPE is one of generate's,"
              + " or grid-SIDE for towns on a square of SIDE by SIDE junctions, with trips by road.")
  private List<String> cases;

  @ArgGroup(exclusive = false, heading = "To replay a job of your own, and run none:%n")
  private @Nullable OwnJob own;

  private static final class OwnJob {
    @Option(
        names = "--log",
        required = true,
        description = "Its event log: a file, or the folder of a rolling one.")
    private Path log;

    @Option(
        names = "--summary",
        description =
            "Its summary.json. Without it, the time between two tasks counts for the later one's phase.")
    private @Nullable Path summary;

    @Option(
        names = "--seconds",
        description =
            "Its time from the JVM's start to its exit. Without it, that of the log or the summary.")
    private @Nullable Double seconds;
  }

  @Override
  public Integer call() throws IOException {
    if (Arrays.stream(cores).anyMatch(count -> count < 1)) {
      return refuse("--cores must all be at least 1.");
    } else if (own != null) {
      return replay(own);
    }
    for (String name : cases) {
      if (!name.matches("[a-z-]+\\d*:\\d+(:capacity)?")) {
        return refuse(
            "--cases has '"
                + name
                + "'. Give such as towns:100, tight-towns:50:capacity or grid-500:50.");
      }
    }
    for (String name : cases) {
      run(name.split(":", -1));
    }
    return 0;
  }

  private static int refuse(String reason) {
    System.err.println(reason);
    return 2;
  }

  private int replay(OwnJob job) {
    try {
      EventLog log = EventLog.read(job.log);
      Map<String, Double> timed =
          job.summary == null
              ? Map.of()
              : new Result(Double.NaN, new ObjectMapper().readTree(job.summary.toFile()))
                  .phaseSeconds();
      double known =
          Math.max(log.seconds(), timed.values().stream().mapToDouble(Double::doubleValue).sum());
      if (job.seconds != null && job.seconds < known) {
        return refuse(
            "--seconds is " + job.seconds + ", but the job took at least " + figure(known) + ".");
      }
      print(job.log.getFileName() + ".", log, job.seconds == null ? known : job.seconds, timed);
      return 0;
    } catch (IOException e) {
      return refuse(e.getMessage());
    }
  }

  private void run(String[] words) throws IOException {
    String shape = words[0];
    int k = Integer.parseInt(words[1]);
    Object[] input = input(shape);
    boolean capped = words.length > 2;
    Object[] limits =
        capped
            ? new Object[] {
              "--capacity", (long) Math.ceil((1 + SPARE_CAPACITY) * demand(input) / k)
            }
            : new Object[0];
    Path logs = work.file("events-" + customers + "-" + String.join("-", words));
    FileUtils.deleteDirectory(logs.toFile());
    ProcessBuilder job =
        BenchmarkFolder.launcher(
            "solve", input, "-k", k, limits, "--master=local[*]", "--partitions", partitions);
    // Work is cut into tasks by the number of cores, so the job must believe that it has the most.
    job.environment()
        .merge(
            "VARIGNON_JAVA_OPTS",
            "-Dspark.eventLog.enabled=true -Dspark.eventLog.dir=%s -Dspark.default.parallelism=%d"
                .formatted(
                    Files.createDirectories(logs).toUri(),
                    Arrays.stream(cores).max().orElseThrow()),
            (given, ours) -> given + " " + ours);
    Result result = work.varignon(job);
    print(
        "%s customers, %s, K=%d%s, in %d partitions. The proven gap is %s."
            .formatted(
                customers,
                shape,
                k,
                capped ? ", capacity " + limits[1] : "",
                partitions,
                percent(result.number("gap"))),
        shortestLog(logs),
        result.seconds(),
        result.phaseSeconds());
  }

  /** With --repeats a folder has several logs. That of the fastest run is the shortest. */
  private static EventLog shortestLog(Path folder) throws IOException {
    List<EventLog> logs = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file :
          files.filter(file -> !file.getFileName().toString().startsWith(".")).toList()) {
        logs.add(EventLog.read(file));
      }
    }
    return logs.stream().min(Comparator.comparingDouble(EventLog::seconds)).orElseThrow();
  }

  /** The customers of a shape, and the flags that go with them. */
  private Object[] input(String shape) throws IOException {
    if (!shape.startsWith("grid-")) {
      return new Object[] {work.customers(customers, shape, "parquet")};
    }
    StreetGrid grid = new StreetGrid(Integer.parseInt(shape.substring("grid-".length())));
    return new Object[] {grid.towns(work, customers), "--roads", grid.network(work)};
  }

  private double demand(Object[] input) throws IOException {
    return work.varignon(
            "solve",
            input[0],
            "-k",
            1,
            "--effort=quick",
            "--no-bound",
            "--no-report",
            "--assignments=none")
        .number("total_demand");
  }

  private void print(String title, EventLog log, double seconds, Map<String, Double> timed) {
    List<String> headings =
        new ArrayList<>(List.of("Phase", "Seconds", "Driver only", "Stages", "Tasks"));
    Arrays.stream(cores).forEach(count -> headings.add("On " + count));
    Arrays.stream(cores).skip(1).forEach(count -> headings.add("Speed-up on " + count));
    ResultTable table = new ResultTable(title, headings.toArray(String[]::new));
    boolean allTimed =
        !timed.isEmpty() && log.tasks().stream().allMatch(task -> timed.containsKey(task.phase()));
    if (!allTimed) {
      System.err.println("The phases are estimated from the log alone.");
    }
    Replay.byPhase(log, seconds, allTimed ? timed : Replay.estimatePhases(log))
        .forEach((phase, part) -> row(table, phase, part));
    row(table, "whole job", Replay.of(log, seconds));
  }

  private void row(ResultTable table, String name, Replay replay) {
    List<Object> cells =
        new ArrayList<>(
            List.of(
                name,
                figure(replay.seconds()),
                figure(replay.driverSeconds()),
                replay.stages(),
                replay.tasks().size()));
    Arrays.stream(cores).forEach(count -> cells.add(figure(replay.on(count))));
    Arrays.stream(cores)
        .skip(1)
        .forEach(count -> cells.add(figure(replay.on(cores[0]) / replay.on(count))));
    table.row(cells.toArray());
  }
}
