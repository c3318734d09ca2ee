package org.varignon.model;

/** How much work the search and the bound get. Work is counted, not timed, so runs repeat. */
public enum Effort {
  /** About a fifth of normal. */
  QUICK,
  /** The default. */
  NORMAL,
  /** About eight times normal. */
  THOROUGH
}
