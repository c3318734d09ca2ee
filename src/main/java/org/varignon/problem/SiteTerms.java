package org.varignon.problem;

import java.io.Serializable;

/**
 * What a site must hold and what it costs, where it stands. Costs are in the unit of trip costs.
 *
 * @param capacity the most load; infinite for no limit
 * @param surcharge what it adds for each unit of demand, for handling and inbound trips
 * @param fixedCost what it costs above the least that a new site can
 */
public record SiteTerms(double capacity, double minLoad, double surcharge, double fixedCost)
    implements Serializable {
  /** Whether its load is limited either way. */
  public boolean limitsLoad() {
    return Double.isFinite(capacity) || minLoad > 0;
  }

  /** The same costs, with other limits. */
  public SiteTerms holding(double most, double least) {
    return new SiteTerms(most, least, surcharge, fixedCost);
  }

  /** The same terms, with a higher fixed cost. */
  public SiteTerms withFixedCostRaised(double amount) {
    return new SiteTerms(capacity, minLoad, surcharge, fixedCost + amount);
  }

  /** What it costs with this much demand. */
  public double cost(double demand) {
    return demand * surcharge + fixedCost;
  }
}
