package org.varignon.job;

import java.util.LinkedHashMap;
import java.util.Map;

/** Times the phases of a job. */
final class Stopwatch {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private long start = System.nanoTime();
  private long lap = start;

  /** Books the time since the last phase ended to this one. */
  void finish(String phase) {
    seconds.merge(phase, lap(), Double::sum);
  }

  /**
   * Books phases that were timed elsewhere, and what they leave of the lap to one more, if any.
   * Phases that outlast the lap began before this watch, and lengthen the total.
   */
  void finish(Map<String, Double> phases, String rest) {
    phases.forEach((phase, time) -> seconds.merge(phase, time, Double::sum));
    double left = lap() - phases.values().stream().mapToDouble(Double::doubleValue).sum();
    start += Math.round(Math.min(0, left) * 1e9);
    if (!rest.isEmpty()) {
      seconds.merge(rest, Math.max(0, left), Double::sum);
    }
  }

  /** The seconds of each phase in order, then of the whole job as "total", to the millisecond. */
  Map<String, Double> seconds() {
    Map<String, Double> all = new LinkedHashMap<>(seconds);
    all.put("total", (lap - start) / 1e9);
    all.replaceAll((phase, time) -> Math.rint(time * 1000) / 1000);
    return all;
  }

  private double lap() {
    long before = lap;
    lap = System.nanoTime();
    return (lap - before) / 1e9;
  }
}
