package org.varignon.model;

/** What becomes of a run that plans each group of customers, if some group has no plan. */
public enum FailedGroups {
  /** The run fails, and names those groups. */
  FAIL,
  /** The run goes on without them, and lists them. It still fails if no group has a plan. */
  SKIP
}
