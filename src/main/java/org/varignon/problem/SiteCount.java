package org.varignon.problem;

import java.io.Serializable;

/** How many sites a plan may have, existing ones included. */
public record SiteCount(int least, int most) implements Serializable {
  /** Just this many. */
  public static SiteCount exactly(int k) {
    return new SiteCount(k, k);
  }

  /** Whether the solver has a choice. */
  public boolean isFree() {
    return least < most;
  }

  /** The allowed number that is nearest to this one. */
  public int nearestTo(int k) {
    return Math.max(least, Math.min(most, k));
  }

  /** The number of sites, for a solver that cannot choose it. */
  public int k() {
    if (isFree()) {
      throw new IllegalStateException("This solver needs one number of sites, not " + this);
    }
    return least;
  }
}
