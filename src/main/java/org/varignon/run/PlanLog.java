package org.varignon.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.varignon.model.StopReason;
import org.varignon.result.History;

/**
 * How the plan in the making came about: its iterations, why they ended, and notes for the user.
 */
public final class PlanLog {
  private final List<Double> costs = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> lastingNotes = new LinkedHashSet<>();
  private StopReason stopReason = StopReason.CONVERGED;

  /** The log that this one is side work for. */
  private @Nullable PlanLog parent;

  /** The iterations of one attempt, and why they ended. */
  public record Attempt(double[] costs, StopReason stopReason) {}

  /**
   * A log for side work. Only a cut by the time limit reaches this one, since it changes the plan.
   */
  PlanLog aside() {
    PlanLog side = new PlanLog();
    side.parent = this;
    return side;
  }

  void add(double cost) {
    costs.add(cost);
  }

  /** The number of iterations over all customers so far. */
  public int iterations() {
    return costs.size();
  }

  /** The cost at each iteration from this one on. */
  double[] costsFrom(int iteration) {
    return costs.subList(iteration, costs.size()).stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  /** The cost at the last iteration; NaN before the first. */
  double lastCost() {
    return costs.isEmpty() ? Double.NaN : costs.get(costs.size() - 1);
  }

  /** Why the run ends, as far as is known. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** Says why the run ends, unless the time limit has already cut it. */
  public void stop(StopReason reason) {
    if (stopReason != StopReason.TIME_LIMIT) {
      stopReason = reason;
    }
    if (reason == StopReason.TIME_LIMIT && parent != null) {
      parent.stop(reason);
    }
  }

  /** Adds a sentence that the user should read, once. */
  public void note(String sentence) {
    notes.add(sentence);
  }

  /** Adds a sentence that holds for every plan of the run. */
  public void noteForEveryPlan(String sentence) {
    lastingNotes.add(sentence);
    note(sentence);
  }

  /** Takes the iterations from this one on out of the log, so that another attempt can begin. */
  public Attempt rewindTo(int iteration) {
    Attempt attempt = new Attempt(costsFrom(iteration), stopReason);
    costs.subList(iteration, costs.size()).clear();
    stop(StopReason.CONVERGED);
    return attempt;
  }

  /** Puts an attempt back. */
  public void append(Attempt attempt) {
    Arrays.stream(attempt.costs).forEach(costs::add);
    stop(attempt.stopReason);
  }

  /** Forgets the plan so far. */
  public void beginPlan() {
    rewindTo(0);
    stopReason = StopReason.CONVERGED;
    notes.retainAll(lastingNotes);
  }

  /** Hands over the history of one plan, and begins that of the next. */
  History take(boolean scalarKernel, Map<String, Double> seconds) {
    History history =
        new History(
            stopReason, costs.size(), costsFrom(0), scalarKernel, seconds, List.copyOf(notes));
    beginPlan();
    return history;
  }
}
