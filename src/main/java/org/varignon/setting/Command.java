package org.varignon.setting;

/** What a run is asked to do. */
public enum Command {
  /** Place K sites. */
  SOLVE,
  /** Price sites that the user brings. */
  EVALUATE,
  /** Make a plan for each K of a range. */
  SWEEP,
  /** Place sites that trade with each other. */
  LINK,
  /** Find centres of activity. */
  HOME_RANGE
}
