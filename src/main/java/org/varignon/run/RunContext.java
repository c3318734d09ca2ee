package org.varignon.run;

import java.util.function.Supplier;
import org.varignon.model.StopReason;
import org.varignon.result.History;

/**
 * What accompanies some work of a run. Copies for a part of the work narrow its limits, and share
 * the rest.
 *
 * @param lastIteration the length that the log may not pass
 */
public record RunContext(
    PhaseProgress progress, PlanLog log, ResumableSteps steps, Budget budget, long lastIteration) {
  /** The passes that a locator may need to finish, once it has been told to stop. */
  private static final int FINISHING_PASSES = 3;

  /** The context of a whole run. */
  public static RunContext start(RunListener listener, Checkpoint checkpoint, Budget budget) {
    return fresh(new PhaseProgress(listener, true), checkpoint, budget, new PlanLog());
  }

  private static RunContext fresh(
      PhaseProgress progress, Checkpoint checkpoint, Budget budget, PlanLog log) {
    return new RunContext(
        progress, log, new ResumableSteps(checkpoint, log), budget, Long.MAX_VALUE);
  }

  /**
   * For side work, which has this deadline and can be cancelled, but is neither logged nor saved.
   */
  public RunContext aside() {
    return fresh(progress.aside(), Checkpoint.NONE, budget, log.aside());
  }

  /** For work that shows its progress, but is no part of the plan's history. */
  public RunContext withoutHistory() {
    return fresh(progress, Checkpoint.NONE, budget, log.aside());
  }

  /** For a part of the work that has another budget. */
  public RunContext with(Budget other) {
    return new RunContext(progress, log, steps, other, lastIteration);
  }

  /** For work that may log at most this many more iterations. */
  public RunContext withinPasses(int passes) {
    return new RunContext(
        progress, log, steps, budget, Math.min(lastIteration, (long) log.iterations() + passes));
  }

  /** The result of a piece of work, taken from the checkpoint if an earlier run finished it. */
  public <T extends StepState> T remember(
      String name, double[] start, Class<T> type, Supplier<T> work) {
    ResumableSteps.Step<T> step = steps.begin(name, start, type);
    return step.resume().orElseGet(() -> step.save(work.get()));
  }

  /** Logs and reports one iteration over all customers. */
  public void iteration(double fraction, double cost) {
    log.add(cost);
    progress.report(fraction, cost);
  }

  /** Logs a pass that prepares a step, and leaves the plan as it was. */
  public void iterationAtSameCost() {
    iteration(1, log.lastCost());
  }

  /**
   * Logs the time limit as the reason for stopping, if the deadline has passed.
   *
   * @return whether it has, so that the caller must stop
   */
  public boolean stopIfLate() {
    boolean past = budget.isLate();
    if (past) {
      log.stop(StopReason.TIME_LIMIT);
    }
    return past;
  }

  /** How many more iterations may be logged. */
  public int iterationsLeft() {
    return (int) Math.min(Integer.MAX_VALUE, lastIteration - log.iterations());
  }

  /** Whether a locator must begin to finish, for want of time or of passes. */
  public boolean isSpent() {
    return budget.isLate() || iterationsLeft() <= FINISHING_PASSES;
  }

  /** Logs that the work stops unfinished, for want of time or else of passes. */
  public void stopUnfinished() {
    log.stop(budget.isLate() ? StopReason.TIME_LIMIT : StopReason.MAX_ITERATIONS);
  }

  /** Hands over the history of one plan, and begins that of the next. */
  public History takeHistory(boolean scalarKernel) {
    return log.take(scalarKernel, progress.seconds());
  }
}
