package org.varignon.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Times the phases of a run, reports their progress, and ends a run that was cancelled. */
public final class PhaseProgress {
  private final RunListener listener;
  private final boolean reported;
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final Map<String, Double> reached = new HashMap<>();
  private double overall = Double.NaN;
  private String phase = "summarise";
  private long phaseStarted = System.nanoTime();

  PhaseProgress(RunListener listener, boolean reported) {
    this.listener = listener;
    this.reported = reported;
  }

  /** Progress of side work: it can be cancelled and gives details, but shows no phases. */
  PhaseProgress aside() {
    return new PhaseProgress(listener, false);
  }

  /** Ends the current phase and begins another. */
  public void begin(String name) {
    bookTime();
    phase = name;
    report(0, Double.NaN);
  }

  /** From now on, all phases report this share of the whole. A sweep repeats them for each K. */
  public void setOverall(double share) {
    overall = share;
  }

  /**
   * Reports the share of the current phase that is done, and the best cost so far or NaN. A share
   * never falls, though its phase may start again.
   */
  public void report(double fraction, double cost) {
    if (listener.isCancelled()) {
      throw new CancellationException("The run was cancelled.");
    }
    if (reported) {
      double own = reached.merge(phase, Math.min(1, fraction), Math::max);
      listener.onProgress(phase, Double.isNaN(overall) ? own : overall, cost);
    }
  }

  /** Tells what an algorithm is doing, in the form of {@link String#format}. */
  @SuppressWarnings("AnnotateFormatMethod") // That annotation would be one more library.
  public void detail(String format, Object... values) {
    listener.detail(String.format(Locale.ROOT, format, values));
  }

  /** Tells of something that may be wrong. */
  public void warn(String sentence) {
    listener.warn(sentence);
  }

  /** The id of the customer with this row key, for a message. Finding it reads the input. */
  public Optional<String> idOf(long rowKey) {
    return listener.idOf(rowKey);
  }

  /** The time of each phase so far, in order of first appearance. */
  Map<String, Double> seconds() {
    bookTime();
    return new LinkedHashMap<>(seconds);
  }

  private void bookTime() {
    long now = System.nanoTime();
    seconds.merge(phase, (now - phaseStarted) / 1e9, Double::sum);
    phaseStarted = now;
  }
}
