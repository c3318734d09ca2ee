package org.varignon.result;

/** How a run chose its number of sites, and what is proven of the other numbers. */
public sealed interface SiteChoice {
  /** What may be said of having chosen {@code k}. */
  String sentence(int k);

  /** The fewest sites were sought. No plan of fewer than {@code least} meets the limits. */
  record Fewest(int least) implements SiteChoice {
    @Override
    public String sentence(int k) {
      return "K = "
          + k
          + (k == least
              ? " is the fewest possible: no plan of fewer sites meets the limits."
              : " is the fewest sites found that meet the limits. At least "
                  + least
                  + (least == 1 ? " is" : " are")
                  + " needed.");
    }
  }

  /**
   * The least total cost was sought. No plan of any number of sites has a total below {@code
   * bound}.
   */
  record Cheapest(Bound bound) implements SiteChoice {
    @Override
    public String sentence(int k) {
      return "K = " + k + " has the least transport plus site cost found.";
    }
  }
}
