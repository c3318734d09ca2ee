package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.varignon.numeric.Knapsack;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteTerms;

/**
 * What each column of a table would collect at some multipliers, less its fixed cost: from each
 * group, the amount by which the group's multiplier exceeds its charge and its premiums. A place
 * with a capacity takes only the groups that fill it best, as in a {@link Knapsack}. One that falls
 * short of its minimum load adds those that it loses least on.
 */
final class Gains {
  /** Fewer entries than this are summed sooner than threads can share them. */
  private static final long SHARED_ENTRIES = 300_000;

  /** Covers the rounding of a sum whose terms cancel, as a share of what is taken off. */
  private static final double CANCELLING = 1e-9;

  private final CostTable table;
  private final Demand demand;
  private final double[] multipliers;
  private final double[] premiums;

  /** The fillings of the columns that were priced, if those were few. */
  private final Map<Integer, Filling> fillings = new HashMap<>();

  /**
   * The least that a column loses on a unit of load that it does not list; 0 if minimum loads are
   * left out.
   */
  private final double leeway;

  /** Takes the premiums that a unit of demand pays beyond each band, in the table's unit. */
  Gains(CostTable table, double[] multipliers, double[] premiums) {
    this.table = table;
    this.multipliers = multipliers;
    this.premiums = premiums;
    demand = table.demand();
    leeway =
        Arrays.stream(table.terms()).anyMatch(terms -> terms.minLoad() > 0)
                && Arrays.equals(demand.loads(), demand.provenLoads())
            ? leeway()
            : 0;
  }

  private double leeway() {
    double least = 1e4 * table.fallbacks().length / demand.totalLoad();
    for (int group = 0; group < table.fallbacks().length; group++) {
      if (!table.complete().get(group) && demand.loads()[group] > 0) {
        least = Math.min(least, -surplus(group, table.fallbacks()[group]) / demand.loads()[group]);
      }
    }
    return Math.max(0, least);
  }

  /** The work that whole packing added to pricing a few columns. */
  long packingWork() {
    return fillings.values().stream().mapToLong(filling -> 4L * filling.knapsack.states()).sum();
  }

  double[] premiums() {
    return premiums;
  }

  /** The gains of some columns, which have about this many entries. */
  double[] of(int[] columns, long entries) {
    IntStream all = Arrays.stream(columns);
    return (entries > SHARED_ENTRIES ? all.parallel() : all)
        .mapToDouble(
            column ->
                collected(column, entries <= SHARED_ENTRIES)
                    - table.fixedCost(column) * (1 - CANCELLING))
        .toArray();
  }

  private double collected(int column, boolean keeps) {
    if (table.terms()[column].limitsLoad()) {
      return (keeps ? fillings.computeIfAbsent(column, Filling::new) : new Filling(column)).value;
    }
    int[] groups = table.groups()[column];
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
    double[] shares =
        table.terms()[column].limitsLoad()
            ? fillings.computeIfAbsent(column, Filling::new).shares()
            : null;
    for (int at = 0; at < groups.length; at++) {
      double share = shares != null ? shares[at] : surplus(groups[at], charges[at]) > 0 ? 1 : 0;
      residuals[groups[at]] -= share;
      for (int band = 0; band < beyond.length && table.isBeyond(band, charges[at]); band++) {
        beyond[band] += share * demand.weights()[groups[at]];
      }
    }
  }

  /** The best load of a column that has limits on it. */
  private final class Filling {
    private final int[] groups;
    private final float[] charges;

    /**
     * Of the groups that it gains on; or if those are too few, of the others that it can do
     * without.
     */
    private final Knapsack knapsack;

    private final boolean isShort;
    private final double value;

    Filling(int column) {
      groups = table.groups()[column];
      charges = table.charges()[column];
      SiteTerms terms = table.terms()[column];
      Knapsack gaining = new Knapsack(terms.capacity() * (1 + Limits.SLACK), groups.length);
      double listed = 0;
      for (int at = 0; at < groups.length; at++) {
        double surplus = surplus(groups[at], charges[at]);
        listed += demand.provenLoads()[groups[at]];
        if (surplus > 0) {
          gaining.add(surplus, demand.provenLoads()[groups[at]]);
        }
      }
      double gained = gaining.solve(demand.whole());
      double lacking =
          terms.minLoad() * (1 - (demand.whole() ? Limits.SLACK : Limits.CELL_SLACK))
              - gaining.size();
      isShort = leeway > 0 && lacking > 0;
      knapsack =
          isShort
              ? new Knapsack((listed - gaining.size()) * (1 + Limits.SLACK), groups.length + 1)
              : gaining;
      value = isShort ? gained - leastLoss(lacking) : gained;
    }

    /**
     * What it loses at least on this much more load. It takes every group that it loses on, and as
     * much again of those that it does not list, and then drops what it can.
     */
    private double leastLoss(double lacking) {
      double all = leeway * lacking;
      for (int at = 0; at < groups.length; at++) {
        double loss = -surplus(groups[at], charges[at]);
        if (loss >= 0) {
          knapsack.add(loss + Double.MIN_NORMAL, demand.loads()[groups[at]]);
          all += loss;
        }
      }
      knapsack.add(leeway * lacking, lacking);
      return Math.max(
          0, all * (1 - CANCELLING) - knapsack.solve(demand.whole() && table.isComplete()));
    }

    /** The share of each listed group that it takes. */
    double[] shares() {
      double[] packed = knapsack.shares();
      double[] shares = new double[groups.length];
      for (int at = 0, item = 0; at < groups.length; at++) {
        boolean gains = surplus(groups[at], charges[at]) > 0;
        shares[at] = isShort ? (gains ? 1 : 1 - packed[item++]) : gains ? packed[item++] : 0;
      }
      return shares;
    }
  }

  /** The terms of the relaxation at these multipliers. */
  Relaxation.Terms terms() {
    int groups = table.fallbacks().length;
    double offered = 0;
    for (int group = 0; group < groups; group++) {
      offered += multipliers[group] * (multipliers[group] < 0 ? 1 + CANCELLING : 1);
    }
    double allowed = 0;
    for (int band = 0; band < premiums.length; band++) {
      allowed += premiums[band] * demand.allowances()[band];
    }
    return new Relaxation.Terms(
        table.count(),
        offered - allowed,
        1e-15 * (groups + 8) * (Math.abs(offered) + allowed),
        groups,
        demand.heldLoad());
  }
}
