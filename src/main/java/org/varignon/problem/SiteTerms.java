package org.varignon.problem;

import java.io.Serializable;
import org.varignon.kernel.Retention;

/**
 * What a site must hold and what it costs, where it stands. Costs are in the unit of trip costs.
 *
 * @param capacity the most load; infinite for no limit
 * @param surcharge what it adds for each unit of demand, for handling and inbound trips
 * @param fixedCost what it costs above the least that a new site can. It is negative if closing the
 *     site would cost more
 * @param segment that of the customers who stay if it serves them, or {@link Retention#NEW}
 * @param changes what its opening adds to the count of changed sites, which is negative for one of
 *     today's
 */
public record SiteTerms(
    double capacity, double minLoad, double surcharge, double fixedCost, int segment, int changes)
    implements Serializable {
  /** The terms of a site where today's network does not count. */
  public SiteTerms(double capacity, double minLoad, double surcharge, double fixedCost) {
    this(capacity, minLoad, surcharge, fixedCost, Retention.NEW, 0);
  }

  /** Whether its load is limited either way. */
  public boolean limitsLoad() {
    return Double.isFinite(capacity) || minLoad > 0;
  }

  /** The same costs, with other limits. */
  public SiteTerms holding(double most, double least) {
    return new SiteTerms(most, least, surcharge, fixedCost, segment, changes);
  }

  /** The same terms, with a higher fixed cost. */
  public SiteTerms withFixedCostRaised(double amount) {
    return new SiteTerms(capacity, minLoad, surcharge, fixedCost + amount, segment, changes);
  }

  /** The same terms, for a site that has this part in the change from today. */
  public SiteTerms changing(int ownSegment, int count) {
    return new SiteTerms(capacity, minLoad, surcharge, fixedCost, ownSegment, count);
  }

  /** What it costs with this much demand. */
  public double cost(double demand) {
    return demand * surcharge + fixedCost;
  }
}
