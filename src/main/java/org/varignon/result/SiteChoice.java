package org.varignon.result;

import java.io.Serializable;

/** How a run chose its number of sites, and what is proven of the other numbers. */
public sealed interface SiteChoice extends Serializable {
  /** What may be said of having chosen {@code k}. */
  String sentence(int k);

  /**
   * The fewest sites were sought. No plan of fewer than {@code least} meets the limits.
   *
   * @param where {@linkplain Bound#onJunctions where} their sites would stand, if that narrows the
   *     claim
   */
  record Fewest(int least, String where) implements SiteChoice {
    @Override
    public String sentence(int k) {
      if (k == least) {
        return "K = "
            + k
            + " is the fewest possible"
            + where
            + ": no plan of fewer sites meets the limits.";
      }
      return "K = "
          + k
          + " is the fewest sites found that meet the limits. "
          + (least == 1
              ? "No smaller number is ruled out."
              : "At least " + least + " are needed" + where + ".");
    }
  }

  /**
   * The least total cost was sought. No plan of any number of sites has a total below {@code
   * bound}.
   */
  record Cheapest(Bound bound) implements SiteChoice {
    @Override
    public String sentence(int k) {
      return "K = " + k + " has the least total cost found.";
    }
  }
}
