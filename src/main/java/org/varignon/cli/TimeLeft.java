package org.varignon.cli;

import java.util.Optional;

/** Estimates the time that a phase still needs, from the pace at which its share has risen. */
final class TimeLeft {
  /** A shorter phase needs no estimate, and its pace is mostly that of warming up. */
  private static final long LEAST_MILLIS = 8000;

  private long since;
  private long risen;
  private double first = Double.NaN;
  private double last = Double.NaN;

  /** Takes note of a share. One that is unknown, 0 or lower than the last begins another phase. */
  void hear(double share, long millis) {
    if (!(share >= last && share > 0)) {
      first = share;
      since = millis;
    }
    risen = share == last ? risen : millis;
    last = share;
  }

  /**
   * A phrase such as "about 3 min left"; none until the pace is known, or once the time is overdue.
   */
  Optional<String> at(long millis) {
    double seconds = ((risen - since) * (1 - last) / (last - first) - (millis - risen)) / 1000;
    if (risen - since < LEAST_MILLIS || !(last - first >= 0.01 && seconds > 0)) {
      return Optional.empty();
    }
    return Optional.of(
        seconds < 90
            ? "about " + 5 * (long) Math.ceil(seconds / 5) + " s left"
            : "about " + Math.round(seconds / 60) + " min left");
  }
}
