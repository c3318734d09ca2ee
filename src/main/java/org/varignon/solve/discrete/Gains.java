package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.varignon.numeric.Knapsack;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.SupplyCosts;

/**
 * The Lagrangian subproblem of each column, for one demand. Its <em>gain</em> is the sum of its
 * groups' positive surpluses, less its fixed cost. A surplus is the group's multiplier less its
 * charge, the price of its supply, and the multipliers of the service levels that the trip
 * violates. A capacity makes this a {@link Knapsack}. A column below its minimum load adds the
 * groups on which it loses least.
 */
final class Gains {
  /** Fewer entries than this are summed sooner than threads can share them. */
  static final long SHARED_ENTRIES = 300_000;

  /** Covers the rounding of a sum whose terms cancel, as a share of what is taken off. */
  static final double CANCELLING = 1e-9;

  private final CostTable table;
  private final Demand demand;
  private final double[] multipliers;
  private final double[] levelMultipliers;

  /** What the multipliers of the suppliers come to for a unit. */
  private final double[] supplierPrices;

  /** The fillings of the columns that were priced, if those were few. */
  private final Map<Integer, Filling> fillings = new HashMap<>();

  /** A lower bound on the loss per unit of unlisted load; 0 if minimum loads are ignored. */
  private final double unlistedLoss;

  /**
   * Takes one multiplier for each group, then one for each service level, times the demand, and
   * last one for each supplier, times its capacity.
   */
  Gains(CostTable table, double[] multipliers) {
    this(
        table,
        multipliers,
        table.demand().levelMultipliers(multipliers),
        table.demand().supplies().prices(multipliers, table.unit()));
  }

  /**
   * Takes the multipliers of the groups, and those of the service levels and the suppliers for a
   * unit of demand.
   */
  Gains(CostTable table, double[] multipliers, double[] levelMultipliers, double[] supplierPrices) {
    this.table = table;
    this.multipliers = multipliers;
    this.levelMultipliers = levelMultipliers;
    this.supplierPrices = supplierPrices;
    demand = table.demand();

    unlistedLoss =
        table.hasMinLoads() && Arrays.equals(demand.loads(), demand.provenLoads())
            ? unlistedLoss()
            : 0;
  }

  /** What each supplier earns at its price, less its fixed cost. */
  double[] ofSuppliers() {
    return demand.supplies().gains(supplierPrices, table.unit());
  }

  /** Those of the service levels, for a unit of demand. */
  double[] levelMultipliers() {
    return levelMultipliers;
  }

  double[] supplierPrices() {
    return supplierPrices;
  }

  /**
   * The multiplier of a column's limits for a unit of load, in the table's unit; negative for a
   * minimum.
   */
  double price(int column) {
    if (!table.column(column).terms().limitsLoad()) {
      return 0;
    }
    Filling filling = new Filling(column);
    return filling.isShort ? -filling.knapsack.price() : filling.knapsack.price();
  }

  /** The surplus of each group that a column lists. */
  double[] surpluses(int column) {
    int[] groups = table.column(column).groups();
    float[] charges = table.column(column).charges();
    double[] surpluses = new double[groups.length];
    for (int at = 0; at < groups.length; at++) {
      surpluses[at] = surplus(groups[at], charges[at]);
    }
    SupplyCosts supply = table.column(column).terms().supply();
    if (demand.supplies().areLimited() && supply.exist()) {
      double[] added = supply.added(demand.supplies().terms(), supplierPrices);
      int[] products = demand.supplies().products();
      double perUnit = 1 / table.unit();
      for (int at = 0; at < groups.length; at++) {
        surpluses[at] -= demand.weights()[groups[at]] * added[products[groups[at]]] * perUnit;
      }
    }
    return surpluses;
  }

  private double unlistedLoss() {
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
    return fillings.values().stream().mapToLong(filling -> 10L * filling.knapsack.states()).sum();
  }

  /** The gains of some columns, which have about this many entries. */
  double[] of(int[] columns, long entries) {
    IntStream all = Arrays.stream(columns);
    return (entries > SHARED_ENTRIES ? all.parallel() : all)
        .mapToDouble(
            column ->
                collected(column, entries <= SHARED_ENTRIES) - atMost(table.fixedCost(column)))
        .toArray();
  }

  /** A cost, lowered by what rounding can add to a sum that it is in. */
  static double atMost(double cost) {
    return cost - CANCELLING * Math.abs(cost);
  }

  private double collected(int column, boolean keeps) {
    if (table.column(column).terms().limitsLoad()) {
      return (keeps ? fillings.computeIfAbsent(column, Filling::new) : new Filling(column)).value;
    }
    int[] groups = table.column(column).groups();
    double[] supplied = demand.supplies().areLimited() ? surpluses(column) : null;
    double twice = 0;
    for (int at = 0; at < groups.length; at++) {
      double surplus =
          supplied != null ? supplied[at] : surplus(groups[at], table.column(column).charges()[at]);
      twice += surplus + Math.abs(surplus);
    }
    return twice / 2;
  }

  private double surplus(int group, float charge) {
    double surplus = multipliers[group] - charge;
    return levelMultipliers.length == 0
        ? surplus
        : surplus - table.levelPenalty(group, charge, levelMultipliers);
  }

  /**
   * Takes from each group's residual the share of the group that a column collects from. It adds
   * the demand that then travels beyond each band, and that each supplier sends.
   */
  void serve(int column, double[] residuals, double[] beyond, double[] sent) {
    int[] groups = table.column(column).groups();
    float[] charges = table.column(column).charges();
    SiteTerms terms = table.column(column).terms();
    double[] shares =
        terms.limitsLoad() ? fillings.computeIfAbsent(column, Filling::new).shares() : null;
    double[] surpluses = shares == null ? surpluses(column) : shares;
    int[] sources =
        sent.length > 0 && terms.supply().exist()
            ? terms.supply().cheapest(demand.supplies().terms(), supplierPrices)
            : new int[0];
    for (int at = 0; at < groups.length; at++) {
      double share = shares != null ? shares[at] : surpluses[at] > 0 ? 1 : 0;
      residuals[groups[at]] -= share;
      for (int band = 0; band < beyond.length; band++) {
        beyond[band] +=
            table.isBeyond(band, charges[at]) ? share * demand.weights()[groups[at]] : 0;
      }
      int source = sources.length == 0 ? -1 : sources[demand.supplies().products()[groups[at]]];
      if (source >= 0) {
        sent[source] += share * demand.weights()[groups[at]];
      }
    }
  }

  /** The best load of a column that has limits on it. */
  private final class Filling {
    private final int[] groups;
    private final double[] surpluses;

    /** Packs the groups with a surplus or, below the minimum load, the losing ones to omit. */
    private final Knapsack knapsack;

    private final boolean isShort;
    private final double value;

    Filling(int column) {
      groups = table.column(column).groups();
      surpluses = surpluses(column);
      SiteTerms terms = table.column(column).terms();
      Knapsack gaining = new Knapsack(terms.capacity() * (1 + Limits.SLACK), groups.length);
      double listed = 0;
      for (int at = 0; at < groups.length; at++) {
        double surplus = surpluses[at];
        listed += demand.provenLoads()[groups[at]];
        if (surplus > 0) {
          gaining.add(surplus, demand.provenLoads()[groups[at]]);
        }
      }
      double gained = gaining.solve(demand.whole());
      double lacking =
          terms.minLoad() * (1 - (demand.whole() ? Limits.SLACK : Limits.CELL_SLACK))
              - gaining.size();
      isShort = unlistedLoss > 0 && lacking > 0;
      knapsack =
          isShort
              ? new Knapsack((listed - gaining.size()) * (1 + Limits.SLACK), groups.length + 1)
              : gaining;
      value = isShort ? gained - leastLoss(lacking) : gained;
    }

    /**
     * A lower bound on the loss from taking this much more load. It takes every listed group that
     * loses, and the lacking load in unlisted ones, and then drops the worst that it can spare.
     */
    private double leastLoss(double lacking) {
      double all = unlistedLoss * lacking;
      for (int at = 0; at < groups.length; at++) {
        double loss = -surpluses[at];
        if (loss >= 0) {
          knapsack.add(loss + Double.MIN_NORMAL, demand.loads()[groups[at]]);
          all += loss;
        }
      }
      knapsack.add(unlistedLoss * lacking, lacking);
      return Math.max(
          0, all * (1 - CANCELLING) - knapsack.solve(demand.whole() && table.isComplete()));
    }

    /** The share of each listed group that it takes. */
    double[] shares() {
      double[] packed = knapsack.shares();
      double[] shares = new double[groups.length];
      for (int at = 0, item = 0; at < groups.length; at++) {
        boolean gains = surpluses[at] > 0;
        shares[at] = isShort ? (gains ? 1 : 1 - packed[item++]) : gains ? packed[item++] : 0;
      }
      return shares;
    }
  }

  /** What the relaxation gives back for the allowances of the service levels. */
  double allowed() {
    double allowed = 0;
    for (int band = 0; band < levelMultipliers.length; band++) {
      allowed += levelMultipliers[band] * demand.allowances()[band];
    }
    return allowed;
  }
}
