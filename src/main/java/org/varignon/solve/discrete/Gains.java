package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.numeric.Knapsack;
import org.varignon.problem.Limits;

/**
 * What each column of a table would collect at some multipliers: from each group, the amount by
 * which the group's multiplier exceeds its charge and its premiums. A place with a capacity takes
 * only the groups that fill it best, as in a {@link Knapsack}.
 *
 * @param premiums what a unit of demand pays beyond each band, in the table's unit
 */
record Gains(CostTable table, double[] multipliers, double[] premiums) {
  /** Fewer entries than this are summed sooner than threads can share them. */
  private static final long SHARED_ENTRIES = 300_000;

  /** The gains of some columns, which have about this many entries. */
  double[] of(int[] columns, long entries) {
    IntStream all = Arrays.stream(columns);
    return (entries > SHARED_ENTRIES ? all.parallel() : all).mapToDouble(this::of).toArray();
  }

  private double of(int column) {
    int[] groups = table.groups()[column];
    if (Double.isFinite(table.capacities()[column])) {
      return knapsack(column).solve(table.demand().whole());
    }
    double twice = 0;
    for (int at = 0; at < groups.length; at++) {
      double surplus = surplus(groups[at], table.charges()[column][at]);
      twice += surplus + Math.abs(surplus);
    }
    return twice / 2;
  }

  private double surplus(int group, float charge) {
    double surplus = multipliers[group] - charge;
    return premiums.length == 0 ? surplus : surplus - table.premium(group, charge, premiums);
  }

  /**
   * Takes from each group's residual the share of the group that a column collects from, and adds
   * the demand that then travels beyond each band.
   */
  void serve(int column, double[] residuals, double[] beyond) {
    int[] groups = table.groups()[column];
    float[] charges = table.charges()[column];
    double[] shares = Double.isFinite(table.capacities()[column]) ? shares(column) : null;
    for (int at = 0, item = 0; at < groups.length; at++) {
      if (surplus(groups[at], charges[at]) > 0) {
        double share = shares == null ? 1 : shares[item++];
        residuals[groups[at]] -= share;
        for (int band = 0;
            band < beyond.length && table.isBeyond(band, groups[at], charges[at]);
            band++) {
          beyond[band] += share * table.demand().weights()[groups[at]];
        }
      }
    }
  }

  private double[] shares(int column) {
    Knapsack knapsack = knapsack(column);
    knapsack.solve(table.demand().whole());
    return knapsack.shares();
  }

  private Knapsack knapsack(int column) {
    int[] groups = table.groups()[column];
    Knapsack knapsack =
        new Knapsack(table.capacities()[column] * (1 + Limits.SLACK), groups.length);
    for (int at = 0; at < groups.length; at++) {
      double surplus = surplus(groups[at], table.charges()[column][at]);
      if (surplus > 0) {
        knapsack.add(surplus, table.demand().loads()[groups[at]]);
      }
    }
    return knapsack;
  }

  /** The relaxation among some columns, whose owners and gains are given. */
  Relaxation relax(int[] owners, double[] gains, int existing, int k) {
    int groups = table.fallbacks().length;
    double offered = 0;
    for (int group = 0; group < groups; group++) {
      offered += multipliers[group];
    }
    double allowed = 0;
    for (int band = 0; band < premiums.length; band++) {
      allowed += premiums[band] * table.demand().allowances()[band];
    }
    return Relaxation.of(owners, gains, existing, k, offered, allowed, groups);
  }
}
