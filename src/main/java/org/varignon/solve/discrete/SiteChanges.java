package org.varignon.solve.discrete;

import java.io.Serializable;

/**
 * The change from today's sites in a discrete problem. It is counted from the plan that closes them
 * all, to which each open place adds its {@link SiteTerms}.
 *
 * @param baseCost what that plan costs
 * @param allowed the most that the changes of the open places may add up to
 */
public record SiteChanges(double baseCost, int allowed) implements Serializable {
  /** Change is free. */
  public static final SiteChanges NONE = new SiteChanges(0, Integer.MAX_VALUE);

  boolean areLimited() {
    return allowed < NONE.allowed;
  }

  /** By how many a sum of changes is too large; 0 if it is allowed. */
  int excess(int changes) {
    return changes > allowed ? changes - allowed : 0;
  }
}
