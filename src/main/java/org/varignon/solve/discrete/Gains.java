package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.problem.Limits;

/**
 * What each column of a table would collect at some multipliers: from each group, the amount by
 * which the group's multiplier exceeds its charge. A place with a capacity takes only the groups
 * that pay most for their weight, as in a continuous knapsack.
 *
 * @param weights the demand of each group
 * @param capacities that of each place of the problem
 */
record Gains(CostTable table, double[] weights, double[] capacities) {
  /** Fewer entries than this are summed sooner than threads can share them. */
  private static final long SHARED_ENTRIES = 300_000;

  /** A plan may fill a site to within rounding. */
  private static final double SLACK = 1 + 10 * Limits.ROUNDING;

  /** The gains of some columns, which have about this many entries. */
  double[] of(int[] columns, long entries, double[] multipliers) {
    IntStream all = Arrays.stream(columns);
    return (entries > SHARED_ENTRIES ? all.parallel() : all)
        .mapToDouble(column -> of(column, multipliers))
        .toArray();
  }

  private double of(int column, double[] multipliers) {
    int[] groups = table.groups()[column];
    float[] charges = table.charges()[column];
    double price = price(column, multipliers);
    double twice = 0;
    if (price == 0) {
      for (int at = 0; at < groups.length; at++) {
        double surplus = multipliers[groups[at]] - charges[at];
        twice += surplus + Math.abs(surplus);
      }
      return twice / 2;
    }
    // This is the knapsack's dual, which is an upper bound at any price.
    for (int at = 0; at < groups.length; at++) {
      double surplus = multipliers[groups[at]] - charges[at] - price * weights[groups[at]];
      twice += surplus + Math.abs(surplus);
    }
    return twice / 2 + price * capacity(column);
  }

  /** Takes from each group's residual the share of the group that a column collects from. */
  void serve(int column, double[] multipliers, double[] residuals) {
    int[] groups = table.groups()[column];
    float[] charges = table.charges()[column];
    double price = price(column, multipliers);
    double room = capacity(column);
    double marginal = 0;
    for (int at = 0; at < groups.length; at++) {
      double surplus = multipliers[groups[at]] - charges[at];
      double weight = weights[groups[at]];
      if (surplus > 0 && (price == 0 || surplus / weight > price)) {
        residuals[groups[at]]--;
        room -= weight;
      } else if (surplus > 0 && surplus / weight == price) {
        marginal += weight;
      }
    }
    for (int at = 0; marginal > 0 && at < groups.length; at++) {
      if ((multipliers[groups[at]] - charges[at]) / weights[groups[at]] == price) {
        residuals[groups[at]] -= room / marginal;
      }
    }
  }

  private double capacity(int column) {
    return capacities[table.places()[column]] * SLACK;
  }

  /** What the first group that does not fit would pay for a unit of weight; 0 if all fit. */
  private double price(int column, double[] multipliers) {
    double room = capacity(column);
    if (room == Double.POSITIVE_INFINITY) {
      return 0;
    }
    int[] groups = table.groups()[column];
    float[] charges = table.charges()[column];
    double[] rates = new double[groups.length];
    double[] sizes = new double[groups.length];
    int count = 0;
    double demand = 0;
    for (int at = 0; at < groups.length; at++) {
      double surplus = multipliers[groups[at]] - charges[at];
      if (surplus > 0 && weights[groups[at]] > 0) {
        sizes[count] = weights[groups[at]];
        demand += sizes[count];
        rates[count] = surplus / sizes[count++];
      }
    }
    return demand <= room ? 0 : criticalRate(rates, sizes, count, room);
  }

  /** Finds the critical item by repeated partition, without sorting (Balas and Zemel 1980). */
  private static double criticalRate(double[] rates, double[] sizes, int items, double capacity) {
    double room = capacity;
    double pivot = 0;
    for (int count = items; count > 0; ) {
      pivot = rates[count / 2];
      double above = 0;
      double level = 0;
      for (int at = 0; at < count; at++) {
        above += rates[at] > pivot ? sizes[at] : 0;
        level += rates[at] == pivot ? sizes[at] : 0;
      }
      if (above <= room && above + level > room) {
        break;
      }
      boolean higher = above > room;
      room -= higher ? 0 : above + level;
      int kept = 0;
      for (int at = 0; at < count; at++) {
        if (higher ? rates[at] > pivot : rates[at] < pivot) {
          rates[kept] = rates[at];
          sizes[kept++] = sizes[at];
        }
      }
      count = kept;
    }
    return pivot;
  }
}
