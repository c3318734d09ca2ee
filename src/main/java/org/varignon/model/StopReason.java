package org.varignon.model;

/** Why a run ended. */
public enum StopReason {
  /** The sites stopped moving, within the tolerance. */
  CONVERGED,
  /** The lower bound met the cost, so no search could find a cheaper plan. */
  GAP_CLOSED,
  /** The iterations ran out. */
  MAX_ITERATIONS,
  /** The time ran out; the plan is the best so far. */
  TIME_LIMIT,
  /** The sites were given, and none moved. */
  EVALUATED
}
