package org.varignon.solve.assign;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.GatheringPass;
import org.varignon.kernel.Leaf;

/**
 * Lists the customers that have another site within {@code slack} of their least charge, which is
 * the cost of a unit of demand plus the site's price.
 *
 * @param sure a customer with at least this load is always listed. A lighter one is listed, by a
 *     hash of its row, with a chance in proportion to its load
 * @param mostOptions how many sites a customer may list
 */
record BoundaryCustomers(Assignment assignment, double slack, double sure, int mostOptions)
    implements GatheringPass<BoundaryCustomers.Customer> {

  /**
   * A customer and its options: its own site first, then others by rising charge.
   *
   * @param costs what a unit of its demand costs at each, without the price
   */
  record Customer(long row, double weight, double load, double[] point, int[] sites, double[] costs)
      implements Serializable {}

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
    double[][] reducedDistances = new double[count][];
    Arrays.setAll(
        reducedDistances,
        c -> Arrays.copyOf(leaf.reducedTo(assignment.sites(), leaf.candidate(c)), leaf.size()));
    double[] charges = new double[count];
    for (int i = 0; i < leaf.size(); i++) {
      double limit = assignment.charge(leaf.site(i), leaf.reducedDistance(i)) + slack;
      int near = 0;
      for (int c = 0; c < count; c++) {
        charges[c] =
            leaf.candidate(c) == leaf.site(i)
                ? -1
                : assignment.charge(leaf.candidate(c), reducedDistances[c][i]);
        near += charges[c] <= limit ? 1 : 0;
      }
      if (near > 1
          && leaf.weight(i) + leaf.load(i) > 0
          && draw(leaf.rowKey(i)) * sure <= leaf.load(i)) {
        int[] sites = new int[Math.min(near, mostOptions)];
        double[] costs = new double[sites.length];
        for (int option = 0; option < sites.length; option++) {
          int best = 0;
          for (int c = 1; c < count; c++) {
            best = charges[c] < charges[best] ? c : best;
          }
          sites[option] = leaf.candidate(best);
          costs[option] = assignment.model().cost(reducedDistances[best][i]);
          charges[best] = Double.POSITIVE_INFINITY;
        }
        found.accept(
            new Customer(
                leaf.rowKey(i), leaf.weight(i), leaf.load(i), leaf.point(i).clone(), sites, costs));
      }
    }
  }
}
