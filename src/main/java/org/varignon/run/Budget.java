package org.varignon.run;

import java.io.Serializable;
import org.varignon.model.Method;
import org.varignon.model.Settings;

/**
 * What a piece of solving may spend, and what it is for. Work is counted in distances or table
 * entries visited, so a seed gives the same result on any machine unless the deadline cuts it.
 *
 * @param effort the work, as a multiple of what each algorithm normally does
 * @param chains how many independent chains a randomised search runs
 * @param deadline the clock's time at which all loops must end; infinite for no time limit
 */
public record Budget(double effort, long seed, int chains, Goal goal, double deadline, Clock clock)
    implements Serializable {
  /** The number of chains unless the user chooses. */
  public static final int CHAINS = 4;

  /** The effort of a trial, as a share of that of a solve. */
  public static final double TRIAL = 0.4;

  private static final double QUICK = 0.2;

  /** When a solver has done enough. */
  public enum Goal {
    /** At the first solution that meets the limits. */
    FEASIBLE,
    /** At the best solution near its start. */
    LOCAL,
    /** At the best solution that it can find. */
    BEST,
    /** At a lower bound, for which a rough solution will do. */
    BOUND,
    /** At the best solution, with a lower bound. */
    PROVEN
  }

  /** The budget that some settings give a whole run, whose time starts now. */
  public static Budget of(Settings settings, Clock clock) {
    double effort =
        switch (settings.effort()) {
          case QUICK -> QUICK;
          case NORMAL -> 1;
          case THOROUGH -> 8;
        };
    // Under a published method, --starts counts that method's starts.
    boolean ownStarts = settings.method() != Method.AUTO;
    return new Budget(
        effort,
        settings.seed(),
        ownStarts ? CHAINS : settings.starts().orElse(CHAINS),
        settings.bound() ? Goal.PROVEN : Goal.BEST,
        settings
            .timeLimit()
            .map(limit -> clock.now(0) + limit.toMillis())
            .orElse(Double.POSITIVE_INFINITY),
        clock);
  }

  /** This budget with its effort multiplied. */
  public Budget scaled(double factor) {
    return new Budget(effort * factor, seed, chains, goal, deadline, clock);
  }

  /** This budget at quick effort, whatever the user chose. */
  public Budget quick() {
    return scaled(QUICK / effort);
  }

  /** This budget with another seed. */
  public Budget withSeed(long other) {
    return new Budget(effort, other, chains, goal, deadline, clock);
  }

  /** This budget for a goal that is no higher than the given one. */
  public Budget atMost(Goal highest) {
    return new Budget(
        effort, seed, chains, goal.compareTo(highest) < 0 ? goal : highest, deadline, clock);
  }

  /**
   * The budget of the first of several steps, which share the time that is left equally. What a
   * step does not use goes to the later ones. A short step counts as a fraction.
   */
  public Budget firstOf(double steps) {
    if (!hasDeadline()) {
      return this;
    }
    double now = Math.min(deadline, clock.now(0));
    return new Budget(effort, seed, chains, goal, now + (deadline - now) / steps, clock);
  }

  /** This budget for work that a plan needs however late it is. */
  public Budget withoutDeadline() {
    return new Budget(effort, seed, chains, goal, Double.POSITIVE_INFINITY, clock);
  }

  /** Whether a lower bound is wanted. */
  public boolean proves() {
    return goal.compareTo(Goal.BOUND) >= 0;
  }

  /** Whether there is a time limit. */
  public boolean hasDeadline() {
    return deadline < Double.POSITIVE_INFINITY;
  }

  /** The milliseconds until the deadline. */
  public double timeLeft() {
    return deadline - clock.now(0);
  }

  /** Whether the deadline has passed. */
  public boolean isLate() {
    return isLateAfter(0);
  }

  /** Charges some work that was just done, and says whether the deadline has passed. */
  public boolean isLateAfter(double work) {
    return hasDeadline() && clock.now(work) >= deadline;
  }

  /** A meter for one loop, which may do this much work whatever the effort. */
  public Meter meter(double mostWork) {
    return new Meter(this, mostWork);
  }

  /** The same, for a loop that counts in whole numbers. */
  public Meter meter(long mostWork) {
    return meter((double) mostWork);
  }
}
