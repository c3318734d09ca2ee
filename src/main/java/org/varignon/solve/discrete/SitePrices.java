package org.varignon.solve.discrete;

import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Limits;

/**
 * The Lagrangian relaxation of the limits of sites that stay where they are: prices for their
 * capacities and multipliers for the service levels, by subgradient steps (Held, Wolfe and Crowder
 * 1974). A <em>resource</em> is a column's capacity or, after one unlimited one for the fallbacks,
 * a service level's allowance. Minimum loads are left out.
 */
final class SitePrices {
  /**
   * The length of the ascent.
   *
   * @param steps the most subgradient steps
   * @param patience the target is brought halfway nearer after this many steps without gain
   */
  private record Tuning(int steps, int patience) {}

  private static final Tuning TUNING = new Tuning(600, 12);

  private final CostTable table;

  /** How much there is of each resource. */
  final double[] rooms;

  /** The best prices found, and their bound in the table's unit. */
  final double[] prices;

  final double bound;

  /** Each group's cheapest column at the last prices, or the number of columns for its fallback. */
  final int[] slots;

  final float[] paid;

  /** What that leaves of each resource; negative if it is exceeded. */
  final double[] slacks;

  SitePrices(CostTable table) {
    this.table = table;
    double plenty = 2 * table.demand().totalLoad();
    double[] capacities =
        DoubleArrays.tabulate(
            table.size(),
            at -> Math.min(plenty, table.column(at).terms().capacity() * (1 + Limits.SLACK)));
    rooms =
        DoubleArrays.concat(
            capacities, new double[] {Double.POSITIVE_INFINITY}, table.demand().allowances());
    slots = new int[table.fallbacks().length];
    paid = new float[slots.length];
    slacks = new double[rooms.length];
    prices = ascend();
    bound = relax(prices);
  }

  /** About how many entries finding the prices of a table visits. */
  static double work(CostTable table) {
    return TUNING.steps * (table.entries() + 2.0 * table.fallbacks().length);
  }

  /** What a group pays at a column with these prices, or at its fallback. */
  double charge(double[] at, int group, int slot, float charge) {
    double price = 0;
    for (int band = 0; band < table.demand().bands(); band++) {
      price += table.isBeyond(band, charge) ? at[table.size() + 1 + band] : 0;
    }
    return charge
        + at[slot] * table.demand().loads()[group]
        + price * table.demand().weights()[group];
  }

  private double[] ascend() {
    double[] trial = new double[rooms.length];
    double[] best = trial.clone();
    double[] direction = new double[rooms.length];
    double highest = Double.NEGATIVE_INFINITY;
    double targetGain = 0.05;
    for (int step = 0, failures = 0; step < TUNING.steps && targetGain > 1e-7; step++) {
      double value = relax(trial);
      if (value > highest) {
        highest = value;
        best = trial.clone();
        failures = 0;
      } else if (++failures % TUNING.patience == 0) {
        targetGain /= 2;
      }
      double squaredNorm = 0;
      for (int resource = 0; resource < rooms.length; resource++) {
        direction[resource] =
            trial[resource] == 0 && slacks[resource] >= 0
                ? 0
                : 0.5 * direction[resource] - slacks[resource];
        squaredNorm += direction[resource] * direction[resource];
      }
      double length =
          (highest - value + targetGain * Math.max(highest, slots.length)) / squaredNorm;
      for (int resource = 0; resource < rooms.length && Double.isFinite(length); resource++) {
        trial[resource] = Math.max(0, trial[resource] + length * direction[resource]);
      }
    }
    return best;
  }

  private double relax(double[] at) {
    double[] least = new double[slots.length];
    for (int group = 0; group < slots.length; group++) {
      slots[group] = table.size();
      paid[group] = table.fallbacks()[group];
      least[group] =
          table.complete().get(group)
              ? Double.POSITIVE_INFINITY
              : charge(at, group, slots[group], paid[group]);
    }
    for (int column = 0; column < table.size(); column++) {
      int[] groups = table.column(column).groups();
      for (int entry = 0; entry < groups.length; entry++) {
        double charge = charge(at, groups[entry], column, table.column(column).charges()[entry]);
        if (charge < least[groups[entry]]) {
          least[groups[entry]] = charge;
          slots[groups[entry]] = column;
          paid[groups[entry]] = table.column(column).charges()[entry];
        }
      }
    }
    System.arraycopy(rooms, 0, slacks, 0, rooms.length);
    double collected =
        table.baseCost() * (1 - 1e-10) + DoubleArrays.sum(table.size(), table::fixedCost);
    for (int group = 0; group < slots.length; group++) {
      collected += least[group];
      slacks[slots[group]] -= table.demand().loads()[group];
      for (int band = 0; band < table.demand().bands(); band++) {
        slacks[table.size() + 1 + band] -=
            table.isBeyond(band, paid[group]) ? table.demand().weights()[group] : 0;
      }
    }
    double refunded = 0;
    for (int resource = 0; resource < rooms.length; resource++) {
      refunded += at[resource] == 0 ? 0 : at[resource] * rooms[resource];
    }
    return collected * (1 - 1e-10) - refunded * (1 + 1e-10);
  }
}
