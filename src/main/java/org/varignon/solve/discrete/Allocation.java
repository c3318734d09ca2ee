package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.IntList;
import org.varignon.problem.Limits;

/**
 * A plan under search: the open columns of a {@link CostTable}, and each group's slot. It may
 * violate the limits, and changes can be undone. Slot {@code k} holds the unserved groups, at a
 * prohibitive charge.
 */
final class Allocation {
  final CostTable table;
  final int k;

  /** Each group's demand, scaled to the total of the loads so that one penalty suits both. */
  final double[] weights;

  /** Each group's load. */
  final double[] sizes;

  /** The column in each slot. */
  final int[] open;

  /** Each group's slot and charge, and its options: the open slots that list it, with charges. */
  final int[] slots;

  final float[] paid;
  final int[] optionCounts;
  final int[][] optionSlots;
  final float[][] optionCharges;

  /** For each slot: the most and the least that it may hold, its load and its groups' cost. */
  final double[] capacities;

  final double[] minLoads;

  final double[] loads;
  final double[] costs;

  /** For each service level, the demand beyond its distance less the demand allowed there. */
  final double[] beyond;

  final float prohibitive;

  private final boolean[] isOpen;
  private final double tolerance;
  private final double loadPerWeight;
  private int unserved;

  /** The undo log, in triples: (group, former slot, former charge) or (~slot, former column, 0). */
  private final IntList journal = new IntList();

  /** Starts from a plan's places, and from its slots as far as the table lists those trips. */
  Allocation(CostTable table, int[] places, int[] given) {
    this.table = table;
    open = table.slotsFor(places);
    k = open.length;
    loadPerWeight =
        table.demand().totalLoad() / Math.max(Double.MIN_NORMAL, table.demand().total());
    weights =
        Arrays.stream(table.demand().weights()).map(weight -> weight * loadPerWeight).toArray();
    sizes = table.demand().loads();
    int groups = weights.length;

    isOpen = new boolean[table.size()];
    // Groups that stand for many customers can be shared, so they need to fit only roughly.
    tolerance =
        table.demand().whole()
            ? 0
            : table.demand().totalLoad() * Math.min(1.0 / groups, 0.01 / places.length);
    float highest =
        (float)
            IntStream.range(0, table.size())
                .mapToDouble(table::fixedCost)
                .map(Math::abs)
                .max()
                .orElseThrow();
    for (CostTable.Column column : table.columns()) {
      for (float charge : column.charges()) {
        highest = Math.max(highest, charge);
      }
    }
    prohibitive = table.demand().charge(1e4 * (groups + highest), Double.POSITIVE_INFINITY);
    slots = new int[groups];
    paid = new float[groups];
    Arrays.fill(slots, k);
    Arrays.fill(paid, prohibitive);
    unserved = groups;
    optionCounts = new int[groups];
    optionSlots = new int[groups][2];
    optionCharges = new float[groups][2];
    capacities = new double[k + 1];
    capacities[k] = Double.POSITIVE_INFINITY;
    minLoads = new double[k + 1];
    minLoads[k] = Double.NEGATIVE_INFINITY;
    loads = new double[k + 1];
    costs = new double[k + 1];
    beyond = new double[table.demand().bands()];
    for (int slot = 0; slot < k; slot++) {
      list(slot, open[slot]);
    }
    for (int group = 0; group < groups; group++) {
      place(group, given.length == 0 || given[group] == places.length ? k : given[group]);
    }
    commit();
    resum();
  }

  /**
   * Whether a column may replace the one in a slot: it is shut, has the same owner, opens no
   * building twice, and makes no change too many.
   */
  boolean mayReplace(int slot, int column) {
    int more = table.changesOf(column) - table.changesOf(open[slot]);
    int sibling = table.slotOfBuilding(column, open);
    return !isOpen[column]
        && (sibling < 0 || sibling == slot)
        && table.column(column).owner() == table.column(open[slot]).owner()
        && (more <= 0 || table.changes().excess(table.changesOf(open) + more) == 0);
  }

  int unserved() {
    return unserved;
  }

  /** The cost of the sites, and of the groups that have one. */
  double cost() {
    double cost = table.baseCost();
    for (int slot = 0; slot < k; slot++) {
      cost += costs[slot] + table.fixedCost(open[slot]);
    }
    return cost;
  }

  /** The share of the cost that is travel, rather than fixed costs and surcharges. */
  double travelShare() {
    double ofSites = table.baseCost() + DoubleArrays.sum(k, slot -> table.fixedCost(open[slot]));
    for (int group = 0; group < slots.length; group++) {
      ofSites +=
          slots[group] == k
              ? 0
              : table.demand().weights()[group]
                  * table.column(open[slots[group]]).terms().surcharge()
                  / table.unit();
    }
    return ofSites == 0 ? 1 : Math.max(1e-3, 1 - ofSites / cost());
  }

  /** About what the trip of a unit of load costs; above 0. */
  double meanTrip() {
    return Math.max(travelShare() * cost(), 0.1 * slots.length) / table.demand().totalLoad();
  }

  /** How far a slot's load is outside its limits; not above 0 if it is inside. */
  double outside(int slot) {
    return Math.max(loads[slot] - capacities[slot], minLoads[slot] - loads[slot]);
  }

  /** The total violation of loads and service levels, plus {@code each} per violated limit. */
  double excess(double each) {
    double excess = 0;
    for (int slot = 0; slot < k; slot++) {
      excess += outside(slot) > 0 ? outside(slot) + each : 0;
    }
    for (double over : beyond) {
      excess += over > 0 ? over + each : 0;
    }
    return excess;
  }

  /** A column's capacity, with the tolerance added. */
  double capacity(int column) {
    return table.column(column).terms().capacity() * (1 + Limits.ROUNDING / 2) + tolerance;
  }

  /** A column's minimum load, less the tolerance. */
  double minLoad(int column) {
    double least = table.column(column).terms().minLoad();
    return least > 0 ? least * (1 - Limits.ROUNDING / 2) - tolerance : Double.NEGATIVE_INFINITY;
  }

  DiscretePlan plan() {
    int[] numbers = new int[k + 1];
    for (int slot = 0; slot < k; slot++) {
      numbers[slot + 1] = numbers[slot] + (table.isVacancy(open[slot]) ? 0 : 1);
    }
    return new DiscretePlan(
        table.placesOf(open),
        Arrays.stream(slots).map(slot -> numbers[slot]).toArray(),
        cost() * table.unit(),
        unserved,
        excess(0) / table.demand().totalLoad() + table.excessOf(open));
  }

  void move(int group, int slot, float charge) {
    record(group, slots[group], Float.floatToRawIntBits(paid[group]));
    set(group, slot, charge);
  }

  /** Puts another column in a slot. Groups that it does not list go to their cheapest open site. */
  void replace(int slot, int column) {
    int former = open[slot];
    record(~slot, former, 0);
    unlist(slot);
    list(slot, column);
    for (int group : table.column(former).groups()) {
      if (slots[group] == slot) {
        place(group, slot);
      }
    }
  }

  /** Keeps the changes so far. */
  void commit() {
    journal.clear();
  }

  /** Takes back the changes since the last commit. */
  void undo() {
    for (int at = journal.size() - 3; at >= 0; at -= 3) {
      int first = journal.get(at);
      if (first < 0) {
        unlist(~first);
        list(~first, journal.get(at + 1));
      } else {
        set(first, journal.get(at + 1), Float.intBitsToFloat(journal.get(at + 2)));
      }
    }
    commit();
  }

  /** Recomputes the running sums, in which rounding errors build up. */
  void resum() {
    Arrays.fill(loads, 0);
    Arrays.fill(costs, 0);
    Arrays.setAll(beyond, band -> -table.demand().allowances()[band] * loadPerWeight);
    for (int group = 0; group < slots.length; group++) {
      count(group, 1);
    }
  }

  private void record(int first, int second, int third) {
    journal.add(first);
    journal.add(second);
    journal.add(third);
  }

  private void set(int group, int slot, float charge) {
    unserved += (slot == k ? 1 : 0) - (slots[group] == k ? 1 : 0);
    count(group, -1);
    slots[group] = slot;
    paid[group] = charge;
    count(group, 1);
  }

  private void count(int group, int sign) {
    loads[slots[group]] += sign * sizes[group];
    costs[slots[group]] += sign * paid[group];
    for (int band = 0; band < beyond.length; band++) {
      beyond[band] += table.isBeyond(band, paid[group]) ? sign * weights[group] : 0;
    }
  }

  /** Sends a group to a slot if that lists it, and otherwise to its nearest. */
  private void place(int group, int wanted) {
    int slot = k;
    float charge = prohibitive;
    for (int option = 0; option < optionCounts[group] && (slot != wanted || slot == k); option++) {
      if (optionSlots[group][option] == wanted || optionCharges[group][option] < charge) {
        slot = optionSlots[group][option];
        charge = optionCharges[group][option];
      }
    }
    move(group, slot, charge);
  }

  private void list(int slot, int column) {
    open[slot] = column;
    isOpen[column] = !table.isVacancy(column);
    capacities[slot] = capacity(column);
    minLoads[slot] = minLoad(column);
    int[] groups = table.column(column).groups();
    for (int at = 0; at < groups.length; at++) {
      int group = groups[at];
      int option = optionCounts[group]++;
      if (option == optionSlots[group].length) {
        optionSlots[group] = Arrays.copyOf(optionSlots[group], 2 * option);
        optionCharges[group] = Arrays.copyOf(optionCharges[group], 2 * option);
      }
      optionSlots[group][option] = slot;
      optionCharges[group][option] = table.column(column).charges()[at];
    }
  }

  private void unlist(int slot) {
    isOpen[open[slot]] = false;
    for (int group : table.column(open[slot]).groups()) {
      int option = 0;
      while (optionSlots[group][option] != slot) {
        option++;
      }
      int last = --optionCounts[group];
      optionSlots[group][option] = optionSlots[group][last];
      optionCharges[group][option] = optionCharges[group][last];
    }
  }
}
