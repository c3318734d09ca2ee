package org.varignon.solve.discrete;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plan of a discrete problem.
 *
 * @param open its places, with the one of each existing site first. A <em>slot</em> is a position
 *     in this list
 * @param slots that of each group's site, or K for none. Empty if each group takes its nearest
 * @param cost that of the groups which have a site
 * @param unserved how many have none
 * @param excess the share of the demand by which it exceeds capacities and allowances
 * @param supplierPrices the multiplier of each supplier's capacity; infinite if it is not used.
 *     Empty unless they are limited and chosen
 */
public record DiscretePlan(
    int[] open, int[] slots, double cost, int unserved, double excess, double[] supplierPrices)
    implements Serializable {
  /** Puts plans that are nearer to the limits first, and among those the cheaper. */
  static final Comparator<DiscretePlan> BEST_FIRST =
      Comparator.comparingInt(DiscretePlan::unserved)
          .thenComparingDouble(DiscretePlan::excess)
          .thenComparingDouble(DiscretePlan::cost);

  /** A plan that chooses no suppliers. */
  public DiscretePlan(int[] open, int[] slots, double cost, int unserved, double excess) {
    this(open, slots, cost, unserved, excess, new double[0]);
  }

  /** The same plan, on suppliers that have these prices. */
  DiscretePlan with(double[] prices) {
    return new DiscretePlan(open, slots, cost, unserved, excess, prices);
  }

  /** A plan with each group at its nearest site. */
  static DiscretePlan nearest(int[] open, double cost, int unserved, double excess) {
    return new DiscretePlan(open, new int[0], cost, unserved, excess);
  }

  /** Places to which no group is assigned yet. Every other plan is better. */
  static DiscretePlan unassigned(int[] open) {
    return nearest(open, 0, Integer.MAX_VALUE, 0);
  }

  /** Whether it meets every limit. */
  public boolean isFeasible() {
    return unserved == 0 && excess == 0;
  }

  /** A value that is equal for plans on the same places and suppliers. */
  List<Integer> key() {
    return IntStream.concat(
            Arrays.stream(open),
            IntStream.range(0, supplierPrices.length)
                .filter(at -> Double.isInfinite(supplierPrices[at]))
                .map(at -> ~at))
        .sorted()
        .boxed()
        .toList();
  }

  /** This plan, unless the other is better. */
  DiscretePlan orBetter(DiscretePlan other) {
    return BEST_FIRST.compare(other, this) < 0 ? other : this;
  }
}
