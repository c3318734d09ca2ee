package org.varignon.result;

import java.io.Serializable;

/**
 * The measures of Iyigun and Ben-Israel (2011) for a set of sites.
 *
 * @param jointDistance the joint distance of the data set (36): the lower bound of Corollary 1 on
 *     the cost of serving each customer from the nearest of <em>these</em> sites
 * @param upperBound the upper bound (17a) of Corollary 1 on that cost
 * @param uncertainty the classification uncertainty (40), weighted by demand
 * @param exact whether every customer was measured. Otherwise the figures are estimates from the
 *     summary, and the first two must not be called bounds
 */
public record Diagnostics(
    double jointDistance, double upperBound, double uncertainty, boolean exact)
    implements Serializable {
  /** Roads and matrices have none: only the trips from a customer's nearest sites are known. */
  public static final Diagnostics NONE = new Diagnostics(Double.NaN, Double.NaN, Double.NaN, false);

  /** Whether the figures were measured. */
  public boolean areKnown() {
    return !Double.isNaN(uncertainty);
  }
}
