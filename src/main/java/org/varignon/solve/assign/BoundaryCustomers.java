package org.varignon.solve.assign;

import java.io.Serializable;
import java.util.function.Consumer;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Bulk;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.GatheringPass;
import org.varignon.kernel.Leaf;
import org.varignon.kernel.Retention;
import org.varignon.numeric.DoubleArrays;

/**
 * Lists the customers that have another site within {@code slack} of their least charge, which is
 * the cost of a unit of demand plus the site's price.
 *
 * @param bulk the customers', even where the assignment has no prices yet
 * @param apart the slack is less between sites that are nearer to each other than this, since
 *     nearly all their customers would be within it
 * @param sure a customer with at least this load is always listed. A lighter one is listed, by a
 *     hash of its row, with a chance in proportion to its load
 * @param mostOptions how many sites a customer may list
 */
record BoundaryCustomers(
    Assignment assignment, Bulk bulk, double slack, double apart, double sure, int mostOptions)
    implements GatheringPass<BoundaryCustomers.Customer> {

  /** The least share of the slack, for sites in one place. */
  private static final double NARROWEST = 1e-3;

  /**
   * A customer and its options: its own site first, then others by rising charge.
   *
   * @param bulk how much of the multipliers it pays, for a unit of demand
   * @param costs what a unit of its demand costs at each, without the multiplier but with the
   *     penalty for changing site
   * @param widths the multiple of the slack that each had
   * @param home its own site; the number of sites if that has closed, or {@link Retention#NEW}
   */
  record Customer(
      long row,
      double weight,
      double load,
      double bulk,
      double[] point,
      int[] sites,
      double[] costs,
      double[] widths,
      int home)
      implements Serializable {
    /** Whether it changes site by taking an option. */
    boolean switches(int option) {
      return home != Retention.NEW && sites[option] != home;
    }
  }

  /** How many customers a listed one stands for. */
  double standsFor(Customer customer) {
    return customer.load >= sure ? 1 : sure / customer.load;
  }

  /** A number from 0 to 1 that depends only on a customer's row. */
  static double draw(long row) {
    return ((row * 0x9E3779B97F4A7C15L) >>> 11) * 0x1p-53;
  }

  @Override
  public void gather(Block block, Consumer<Customer> found) {
    assignment.forEachLeaf(
        block,
        slack,
        leaf -> {
          if (leaf.candidateCount() > 1) {
            add(leaf, found);
          }
        });
  }

  private void add(Leaf leaf, Consumer<Customer> found) {
    int count = leaf.candidateCount();
    double[] costs = new double[count];
    double[] charges = new double[count];
    for (int i = 0; i < leaf.size(); i++) {
      if ((sure > 0 ? 0 : leaf.weight(i)) + leaf.load(i) == 0
          || draw(leaf.rowKey(i)) * sure > leaf.load(i)) {
        continue;
      }
      double[] point = leaf.point(i);
      double bulkiness = bulk.of(leaf.weight(i), leaf.load(i));
      double least =
          cost(leaf, i, leaf.site(i), leaf.reducedDistance(i))
              + assignment.price(leaf.site(i), bulkiness);
      int near = 0;
      for (int c = 0; c < count; c++) {
        int site = leaf.candidate(c);
        costs[c] =
            cost(
                leaf,
                i,
                site,
                assignment.model().metric().reducedDistance(point, 0, assignment.sites(), site));
        charges[c] =
            site == leaf.site(i)
                ? Double.NEGATIVE_INFINITY
                : costs[c] + assignment.price(site, bulkiness);
        boolean listed =
            charges[c] <= least + slack * Math.max(1, bulkiness)
                && charges[c] <= least + slack * width(leaf.site(i), site, bulkiness);
        charges[c] = listed ? charges[c] : Double.POSITIVE_INFINITY;
        near += listed ? 1 : 0;
      }
      if (near > 1) {
        found.accept(customer(leaf, i, Math.min(near, mostOptions), costs, charges));
      }
    }
  }

  private double cost(Leaf leaf, int i, int site, double reduced) {
    Retention retention = assignment.retention();
    boolean pays =
        retention.switches(leaf.segment(i), site)
            || (retention.siteOf(leaf.segment(i)) == site && !assignment.mayStay(reduced));
    return assignment.model().cost(reduced) + (pays ? retention.penalty() : 0);
  }

  /** A change of prices moves a bulky customer's charges farther. */
  private double width(int own, int other, double bulkiness) {
    double nearness =
        apart == 0 || own == other
            ? 1
            : assignment
                    .model()
                    .metric()
                    .distance(assignment.sites(), own, assignment.sites(), other)
                / apart;
    return Math.max(1, bulkiness) * Math.max(NARROWEST, Math.min(1, nearness));
  }

  /**
   * A customer with those of a leaf's candidates that have the least charges, which it overwrites.
   */
  private Customer customer(Leaf leaf, int i, int options, double[] costs, double[] charges) {
    int[] sites = new int[options];
    double[] listed = new double[options];
    for (int option = 0; option < options; option++) {
      int best = 0;
      for (int c = 1; c < charges.length; c++) {
        best = charges[c] < charges[best] ? c : best;
      }
      sites[option] = leaf.candidate(best);
      listed[option] = costs[best] + assignment.price(sites[option], 0);
      charges[best] = Double.POSITIVE_INFINITY;
    }
    double bulkiness = bulk.of(leaf.weight(i), leaf.load(i));
    Retention retention = assignment.retention();
    int home = retention.siteOf(leaf.segment(i));
    boolean closed = home == Exceptions.NO_SITE && retention.switches(leaf.segment(i), sites[0]);
    return new Customer(
        leaf.rowKey(i),
        leaf.weight(i),
        leaf.load(i),
        bulkiness,
        leaf.point(i).clone(),
        sites,
        listed,
        DoubleArrays.tabulate(options, option -> width(sites[0], sites[option], bulkiness)),
        closed ? assignment.siteCount() : home == Exceptions.NO_SITE ? Retention.NEW : home);
  }
}
