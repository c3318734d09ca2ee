package org.varignon.bench;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.varignon.bench.EventLog.TaskRun;

/**
 * Estimates how long a job, or a phase of it, would take on another number of cores. All time in
 * which no task ran stays as it is. Each stage takes as long as its longest task, or as its work
 * shared evenly among the cores, whichever is more. That leaves out the network, and any overlap of
 * stages.
 *
 * @param seconds how long it took
 * @param driverSeconds for how much of that no task ran
 * @param tasks those that it ran
 */
record Replay(double seconds, double driverSeconds, List<TaskRun> tasks) {
  /** The time outside every phase, in which the JVM starts and Spark stops. */
  private static final String OUTSIDE = "start and exit";

  /** A whole job that took this long. */
  static Replay of(EventLog log, double seconds) {
    double busy = busySeconds(log).values().stream().mapToDouble(Double::doubleValue).sum();
    return new Replay(seconds, seconds - busy, log.tasks());
  }

  /**
   * The phases of a job that took this long, in order.
   *
   * @param timed the seconds of each phase, among which is that of every task. The rest of the job
   *     becomes one more
   */
  static Map<String, Replay> byPhase(EventLog log, double seconds, Map<String, Double> timed) {
    Map<String, Double> busy = busySeconds(log);
    Map<String, Double> all = new LinkedHashMap<>(timed);
    all.put(OUTSIDE, seconds - timed.values().stream().mapToDouble(Double::doubleValue).sum());
    Map<String, Replay> phases = new LinkedHashMap<>();
    all.forEach(
        (phase, own) ->
            phases.put(
                phase,
                new Replay(
                    own,
                    own - busy.getOrDefault(phase, 0.0),
                    log.tasks().stream().filter(task -> task.phase().equals(phase)).toList())));
    return phases;
  }

  /**
   * The seconds of each phase, as far as the log alone can tell. Time without tasks goes to the
   * phase of the next task, so a phase that runs no tasks counts as part of the next.
   */
  static Map<String, Double> estimatePhases(EventLog log) {
    Map<String, Double> seconds = new LinkedHashMap<>();
    long reached = log.start();
    for (TaskRun task : log.tasks()) {
      seconds.merge(task.phase(), Math.max(0, task.end() - reached) / 1e3, Double::sum);
      reached = Math.max(reached, task.end());
    }
    return seconds;
  }

  /** For each phase, the time in which its tasks ran. Time that tasks share counts once. */
  private static Map<String, Double> busySeconds(EventLog log) {
    Map<String, Double> seconds = new HashMap<>();
    long reached = log.start();
    for (TaskRun task : log.tasks()) {
      seconds.merge(
          task.phase(),
          Math.max(0, task.end() - Math.max(reached, task.start())) / 1e3,
          Double::sum);
      reached = Math.max(reached, task.end());
    }
    return seconds;
  }

  /** The seconds that it would take on this many cores. */
  double on(int cores) {
    Map<String, DoubleSummaryStatistics> stages =
        tasks.stream()
            .collect(
                Collectors.groupingBy(
                    TaskRun::stage, Collectors.summarizingDouble(TaskRun::seconds)));
    return driverSeconds
        + stages.values().stream()
            .mapToDouble(stage -> Math.max(stage.getMax(), stage.getSum() / cores))
            .sum();
  }

  /** The number of stages. */
  long stages() {
    return tasks.stream().map(TaskRun::stage).distinct().count();
  }
}
