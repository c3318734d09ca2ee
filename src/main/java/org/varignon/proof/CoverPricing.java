package org.varignon.proof;

import java.util.List;
import org.varignon.run.Budget;

/**
 * Bounds what a plan's sites can collect, if each group has a prize for every site that covers it.
 */
public interface CoverPricing {
  /** The owner of a column for a new site. */
  int NEW = -1;

  /**
   * A place and the groups that it covers.
   *
   * @param owner the existing site that may stand there, or {@link #NEW}
   * @param place its working coordinates
   */
  record Column(int owner, int[] groups, double[] place) {}

  /**
   * What was found.
   *
   * @param total no plan's sites collect more
   * @param columns some that collect much
   */
  record Priced(double total, List<Column> columns) {}

  /**
   * Prices all places. After the deadline the total is still a bound, but may be infinite.
   *
   * @param enough places for new sites that collect less are of no interest
   */
  Priced price(double[] prizes, double enough, Budget budget);
}
