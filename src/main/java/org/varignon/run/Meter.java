package org.varignon.run;

/** Holds one inner loop to its allowance of work and to the deadline of its {@link Budget}. */
public final class Meter {
  /** The clock is read after this much work, which takes well under a millisecond. */
  private static final double WORK_BETWEEN_READINGS = 2e4;

  private final Budget budget;
  private final double mostWork;
  private double charged;
  private boolean late;

  Meter(Budget budget, double mostWork) {
    this.budget = budget;
    this.mostWork = mostWork;
    late = budget.isLate();
  }

  /** Whether a loop that has done this much work in all may go on. */
  public boolean allows(double work) {
    if (work - charged >= WORK_BETWEEN_READINGS) {
      late = budget.isLateAfter(work - charged);
      charged = work;
    }
    return !late && work < mostWork;
  }

  /** The same, for a loop that counts in whole numbers. */
  public boolean allows(long work) {
    return allows((double) work);
  }
}
