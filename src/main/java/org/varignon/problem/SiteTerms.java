package org.varignon.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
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
 * @param building that of which it is an option. At most one option of each may open
 */
public record SiteTerms(
    double capacity,
    double minLoad,
    double surcharge,
    double fixedCost,
    int segment,
    int changes,
    int building,
    SupplyCosts supply)
    implements Serializable {
  /** The building of a place that is no option of any. */
  public static final int NO_OPTION = -1;

  /** Those of a site that holds any load, and costs nothing. */
  public static final SiteTerms FREE = new SiteTerms(Double.POSITIVE_INFINITY, 0, 0, 0);

  /** The terms of a site where today's network does not count. */
  public SiteTerms(double capacity, double minLoad, double surcharge, double fixedCost) {
    this(capacity, minLoad, surcharge, fixedCost, Retention.NEW, 0, NO_OPTION, SupplyCosts.NONE);
  }

  /** How many of some sites, given by their buildings, share one with an earlier site. */
  public static int clashes(IntStream buildings) {
    int[] options = buildings.filter(building -> building != NO_OPTION).toArray();
    return options.length == 0
        ? 0
        : options.length - (int) Arrays.stream(options).distinct().count();
  }

  /** Whether its load is limited either way. */
  public boolean limitsLoad() {
    return Double.isFinite(capacity) || minLoad > 0;
  }

  /** The same costs, with other limits. */
  public SiteTerms holding(double most, double least) {
    return new SiteTerms(most, least, surcharge, fixedCost, segment, changes, building, supply);
  }

  /**
   * The limits that are left once other customers have put some load on it, each eased by a share
   * for rounding.
   */
  public SiteTerms besides(double load, double slack) {
    return holding(capacity * (1 + slack) - load, minLoad == 0 ? 0 : minLoad * (1 - slack) - load);
  }

  /** The same terms, with a higher fixed cost. */
  public SiteTerms withFixedCostRaised(double amount) {
    return new SiteTerms(
        capacity, minLoad, surcharge, fixedCost + amount, segment, changes, building, supply);
  }

  /** The same terms, for a site that has this part in the change from today. */
  public SiteTerms changing(int ownSegment, int count) {
    return new SiteTerms(
        capacity, minLoad, surcharge, fixedCost, ownSegment, count, building, supply);
  }

  /** What it costs with this much demand. */
  public double cost(double demand) {
    return demand * surcharge + fixedCost;
  }
}
