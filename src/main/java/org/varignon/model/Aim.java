package org.varignon.model;

/** What a plan is to be best at. */
public enum Aim {
  /** The least total cost. */
  COST,
  /** The most demand within {@link Settings#within} of its site. */
  COVERAGE,
  /** The shortest longest trip. */
  LONGEST_TRIP
}
