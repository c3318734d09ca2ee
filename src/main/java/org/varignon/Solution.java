package org.varignon;

import org.varignon.model.Plan;

/** A plan for {@link Customers}, and who is served from where. */
public final class Solution {
  private final Plan plan;
  private final int[] sites;
  private final double[] distances;

  Solution(Plan plan, int[] sites, double[] distances) {
    this.plan = plan;
    this.sites = sites;
    this.distances = distances;
  }

  /** The sites, the cost and the proven bound. */
  public Plan plan() {
    return plan;
  }

  /**
   * The position in {@link Plan#sites} of the site that serves the customer at this index of the
   * arrays. It is the nearest site, unless capacities send the customer elsewhere.
   */
  public int siteOf(int customer) {
    return sites[customer];
  }

  /** The distance from the customer at this index to its site. */
  public double distanceOf(int customer) {
    return distances[customer];
  }
}
