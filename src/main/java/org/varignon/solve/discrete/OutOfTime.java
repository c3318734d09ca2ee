package org.varignon.solve.discrete;

/** Unwinds the listing of trips, from wherever it is when the deadline passes. */
final class OutOfTime extends RuntimeException {
  private static final long serialVersionUID = 1L;
}
