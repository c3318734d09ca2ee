package org.varignon.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.varignon.model.ProgressListener;
import org.varignon.model.StopReason;
import org.varignon.result.History;

/** A run's clock, progress, history and checkpoint. */
public final class RunContext {
  /** A checkpoint keeps a stop reason as its position here, so only append. */
  private static final List<StopReason> SAVED_REASONS =
      List.of(
          StopReason.CONVERGED,
          StopReason.GAP_CLOSED,
          StopReason.MAX_ITERATIONS,
          StopReason.TIME_LIMIT,
          StopReason.EVALUATED);

  private final ProgressListener listener;
  private final Checkpoint checkpoint;
  private long startedMillis = System.currentTimeMillis();
  private double limitMillis;
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final List<Double> costs = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private StopReason stopReason = StopReason.CONVERGED;
  private String phase = "summarise";
  private long phaseStarted = System.nanoTime();
  private int steps;
  private double ration = 1;
  private long lastIteration = Long.MAX_VALUE;

  /** Starts the clock. */
  public RunContext(
      ProgressListener listener, Checkpoint checkpoint, Optional<Duration> timeLimit) {
    this.listener = listener;
    this.checkpoint = checkpoint;
    limitMillis =
        timeLimit.map(limit -> (double) limit.toMillis()).orElse(Double.POSITIVE_INFINITY);
  }

  /** A monitor that nobody hears, with no time limit. */
  public static RunContext silent() {
    return new RunContext((phase, fraction, cost) -> {}, Checkpoint.NONE, Optional.empty());
  }

  /**
   * A monitor for side work, which shares this one's deadline and cancellation but not its history.
   */
  public RunContext aside() {
    ProgressListener quiet = (name, fraction, cost) -> checkCancelled();
    RunContext aside = new RunContext(quiet, Checkpoint.NONE, Optional.empty());
    aside.startedMillis = startedMillis;
    aside.limitMillis = limitMillis * ration;
    return aside;
  }

  /** Ends the current phase and begins another. */
  public void phase(String name) {
    long now = System.nanoTime();
    seconds.merge(phase, (now - phaseStarted) / 1e9, Double::sum);
    phase = name;
    phaseStarted = now;
    progress(0, Double.NaN);
  }

  /** Reports progress in the current phase, and ends the run if it was cancelled. */
  public void progress(double fraction, double cost) {
    checkCancelled();
    listener.onProgress(phase, Math.min(1, fraction), cost);
  }

  private void checkCancelled() {
    if (listener.isCancelled()) {
      throw new CancellationException("The run was cancelled.");
    }
  }

  /** Records one iteration over all customers. */
  public void iteration(double fraction, double cost) {
    costs.add(cost);
    progress(fraction, cost);
  }

  /** Records a pass that prepares a step, and leaves the plan as it was. */
  public void iterationAtSameCost() {
    iteration(1, costs.isEmpty() ? Double.NaN : costs.get(costs.size() - 1));
  }

  /** The number of iterations so far. */
  public int iterations() {
    return costs.size();
  }

  /** When this share of the time limit is used up, in milliseconds of the epoch. */
  public long deadline(double share) {
    return (long) (startedMillis + share * ration * limitMillis);
  }

  /** Whether this share of the time limit is used up. If so, the run will say that it was cut. */
  public boolean isPast(double share) {
    boolean past = System.currentTimeMillis() >= deadline(share);
    if (past) {
      stopReason = StopReason.TIME_LIMIT;
    }
    return past;
  }

  /** Lets the work from here on use only this share of the time limit; 1 lifts that. */
  public void ration(double share) {
    ration = share;
  }

  /** Tells the locators how many more passes they may take; they finish with up to three more. */
  public void allow(int passes) {
    lastIteration = (long) costs.size() + passes - 3;
  }

  /** Whether a locator must stop, for want of time or of passes. */
  public boolean isSpent() {
    return isPast(1) || costs.size() >= lastIteration;
  }

  /** Whether the time limit has cut any work. */
  public boolean wasCut() {
    return stopReason == StopReason.TIME_LIMIT;
  }

  /** Says why the run ends, unless the time limit has already cut it. */
  public void stop(StopReason reason) {
    if (stopReason != StopReason.TIME_LIMIT) {
      stopReason = reason;
    }
  }

  /** Says that the bound has met the cost, if the run had simply converged. */
  public void closeGap() {
    if (stopReason == StopReason.CONVERGED) {
      stopReason = StopReason.GAP_CLOSED;
    }
  }

  /** Adds a sentence that the user should read. */
  public void note(String sentence) {
    if (!notes.contains(sentence)) {
      notes.add(sentence);
    }
  }

  /** Hands over the history of one plan, and begins that of the next. */
  public History takeHistory(boolean scalarKernel) {
    phase(phase);
    double[] all = costs.stream().mapToDouble(Double::doubleValue).toArray();
    History history =
        new History(
            stopReason,
            all.length,
            all,
            scalarKernel,
            new LinkedHashMap<>(seconds),
            List.copyOf(notes));
    costs.clear();
    notes.clear();
    stop(StopReason.CONVERGED);
    return history;
  }

  /**
   * Begins a step that a later run can resume. Steps do not nest. The name includes the sites that
   * the step starts from, since a time limit can make the later run take other steps.
   */
  public Step step(String name, double[] start) {
    return new Step(steps++ + "-" + name + "-" + Integer.toHexString(Arrays.hashCode(start)));
  }

  /** The result of a piece of work, taken from the checkpoint if an earlier run finished it. */
  public double[] remember(String name, double[] start, Supplier<double[]> work) {
    Step step = step(name, start);
    return step.resume().orElseGet(() -> step.save(work.get()));
  }

  /** One step's place in the checkpoint. Its iterations and stop reason are kept with its state. */
  public final class Step {
    private final String name;
    private final int firstIteration = costs.size();

    private Step(String name) {
      this.name = name;
    }

    /** The state that an earlier run saved. */
    public Optional<double[]> resume() {
      return checkpoint
          .load(name)
          .map(
              saved -> {
                int end = 2 + (int) saved[0];
                stop(SAVED_REASONS.get((int) saved[1]));
                Arrays.stream(saved, 2, end).forEach(costs::add);
                return Arrays.copyOfRange(saved, end, saved.length);
              });
    }

    /** Saves the state, and returns it. */
    public double[] save(double[] state) {
      if (!checkpoint.equals(Checkpoint.NONE)) {
        List<Double> own = costs.subList(firstIteration, costs.size());
        double[] head = {own.size(), SAVED_REASONS.indexOf(stopReason)};
        checkpoint.save(
            name, join(head, own.stream().mapToDouble(Double::doubleValue).toArray(), state));
      }
      return state;
    }
  }

  /** Lays arrays end to end, as a state. */
  public static double[] join(double[]... parts) {
    double[] joined = new double[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, joined, at, part.length);
      at += part.length;
    }
    return joined;
  }
}
