package org.varignon.result;

import java.io.Serializable;

/**
 * What a network costs if one site alone is lost. Both figures are NaN if they were not found.
 *
 * @param totalCost in money, without that site's fixed cost. Unserved demand counts only if the
 *     user gave it a price
 * @param unservedDemand what the other sites then leave without a site
 */
public record Loss(String site, double totalCost, double unservedDemand) implements Serializable {
  /** The loss of a site that was not priced. */
  public static Loss unknown(String site) {
    return new Loss(site, Double.NaN, Double.NaN);
  }

  /** Whether it was priced. */
  public boolean isKnown() {
    return !Double.isNaN(totalCost);
  }
}
