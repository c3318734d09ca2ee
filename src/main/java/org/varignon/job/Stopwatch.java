package org.varignon.job;

import java.util.LinkedHashMap;
import java.util.Map;
import org.varignon.run.RunListener;

/** Announces the phases of a job, and times them. */
final class Stopwatch {
  private final RunListener listener;
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final long start = System.nanoTime();
  private long lap = start;

  Stopwatch(RunListener listener) {
    this.listener = listener;
  }

  void announce(String phase) {
    listener.onProgress(phase, Double.NaN, Double.NaN);
  }

  /** Books the time since the last phase ended to this one. */
  void finish(String phase) {
    seconds.merge(phase, lap(), Double::sum);
  }

  /** Books phases that were timed elsewhere, and what they leave of the lap to one more, if any. */
  void finish(Map<String, Double> phases, String rest) {
    phases.forEach((phase, time) -> seconds.merge(phase, time, Double::sum));
    double left = lap() - phases.values().stream().mapToDouble(Double::doubleValue).sum();
    if (!rest.isEmpty()) {
      seconds.merge(rest, Math.max(0, left), Double::sum);
    }
  }

  /** The seconds of each phase in order, then of the whole job as "total", to the millisecond. */
  Map<String, Double> seconds() {
    return withTotal(seconds, (lap - start) / 1e9);
  }

  static Map<String, Double> withTotal(Map<String, Double> phases, double total) {
    Map<String, Double> all = new LinkedHashMap<>(phases);
    all.put("total", total);
    all.replaceAll((phase, time) -> Math.rint(time * 1000) / 1000);
    return all;
  }

  private double lap() {
    long before = lap;
    lap = System.nanoTime();
    return (lap - before) / 1e9;
  }
}
