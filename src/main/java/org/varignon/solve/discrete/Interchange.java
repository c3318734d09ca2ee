package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.BitSet;
import org.varignon.run.Meter;

/**
 * A plan on a {@link CostTable} that can price and make a swap in time proportional to the columns
 * concerned: Whitaker's fast interchange (1983), with the loss of closing each site kept up to date
 * as by Resende and Werneck (2007).
 */
final class Interchange {
  private static final int END = -1;

  private final CostTable table;
  private final int existing;
  private final int[] open;
  private final boolean[] isOpen;
  private final float[] fallbacks;

  /** For each group: its least and second charge, and the slot of the least, or K for none. */
  private final float[] first;

  private final float[] second;
  private final int[] slots;

  /** For each group, a linked list of the open columns that list it, by rising charge. */
  private final int[] heads;

  private int[] next = {};
  private int[] entrySlots = {};
  private float[] entryCharges = {};
  private int free = END;

  private final double[] losses;
  private final double[] spared;
  private final int[] touched;
  private int leastLoss;
  private int leaving;

  /** A slot without a site, or {@link #END}; and how many have one. */
  private int vacant;

  private int sites;

  private int pinned = END;
  private int changes;
  private double cost;
  private long work;

  /** Opens a plan's places, of which the first are those of the existing sites. */
  Interchange(CostTable table, int[] places) {
    this.table = table;
    open = table.slotsFor(places);
    existing =
        (int) Arrays.stream(open).filter(at -> table.column(at).owner() != SitePlaces.NEW).count();
    isOpen = new boolean[table.size()];
    fallbacks = table.fallbacks().clone();
    first = fallbacks.clone();
    second = fallbacks.clone();
    slots = new int[fallbacks.length];
    heads = new int[fallbacks.length];
    Arrays.fill(slots, open.length);
    Arrays.fill(heads, END);
    losses = new double[open.length + 1];
    spared = new double[open.length + 1];
    touched = new int[open.length + 2];
    for (int slot = 0; slot < open.length; slot++) {
      insert(slot, open[slot]);
    }
    resum();
  }

  /** The open places. */
  int[] plan() {
    return table.placesOf(open);
  }

  /** Their cost, in the table's unit. */
  double cost() {
    return cost;
  }

  /** About how many entries have been visited. */
  long work() {
    return work;
  }

  /** The change in cost if a column replaces the best site for that; infinite if it cannot. */
  double price(int column) {
    work += 8;
    // An option of a building that is open can only replace that, as if it owned the column.
    int sibling = table.slotOfBuilding(column, open);
    int owner = sibling >= 0 ? sibling : table.column(column).owner();
    if (isOpen[column]
        || (owner == SitePlaces.NEW && existing == open.length)
        || (table.isVacancy(column) && sites <= Math.max(existing, table.count().least()))) {
      return Double.POSITIVE_INFINITY;
    }
    int[] groups = table.column(column).groups();
    float[] charges = table.column(column).charges();
    work += groups.length;
    double gain = 0;
    int count = 0;
    for (int at = 0; at < groups.length; at++) {
      int group = groups[at];
      float charge = charges[at];
      if (charge < second[group]) {
        double below = (double) first[group] - charge;
        double saved = (below + Math.abs(below)) / 2;
        int slot = slots[group];
        if (spared[slot] == 0) {
          touched[count++] = slot;
          spared[slot] = Double.MIN_NORMAL;
        }
        gain += saved;
        spared[slot] += Math.abs((double) second[group] - charge - saved);
      }
    }
    // The column that leaves must take back at least this many changes.
    long due =
        (long) changes + table.changesOf(column) - Math.max(changes, table.changes().allowed());
    leaving =
        owner != SitePlaces.NEW
            ? owner
            : undoes(leastLoss, due) ? leastLoss : leastLossThatUndoes(due);
    double loss =
        undoes(leaving, due) ? losses[leaving] - spared[leaving] : Double.POSITIVE_INFINITY;
    for (int at = 0; at < count; at++) {
      int slot = touched[at];
      if (owner == SitePlaces.NEW
          && slot >= existing
          && slot < open.length
          && slot != pinned
          && losses[slot] - spared[slot] < loss
          && undoes(slot, due)) {
        loss = losses[slot] - spared[slot];
        leaving = slot;
      }
      spared[slot] = 0;
    }
    if (owner == SitePlaces.NEW
        && vacant != END
        && due <= 0
        && !table.isVacancy(column)
        && (loss > 0 || sites == existing)) {
      leaving = vacant;
      loss = 0;
    }
    return loss - gain + table.fixedCost(column);
  }

  private boolean undoes(int slot, long due) {
    return slot == open.length ? due <= 0 : table.changesOf(open[slot]) >= due;
  }

  private int leastLossThatUndoes(long due) {
    int best = leastLoss;
    for (int slot = existing; slot < open.length; slot++) {
      if (!table.isVacancy(open[slot])
          && undoes(slot, due)
          && (!undoes(best, due) || losses[slot] < losses[best])) {
        best = slot;
      }
    }
    work += open.length / 4;
    return best;
  }

  /** Swaps in a column, which must be the one priced last. Returns the column that left. */
  int swapIn(int column) {
    int left = open[leaving];
    remove(leaving, left);
    open[leaving] = column;
    insert(leaving, column);
    findLeastLoss();
    return left;
  }

  /** Keeps the column that came in last from leaving, until another is pinned. */
  void pin() {
    pinned = open.length - existing > 1 ? leaving : END;
    findLeastLoss();
  }

  /** Whether some open column lists a group. */
  boolean serves(int group) {
    return heads[group] != END;
  }

  /** Makes swaps that save, in turn round the columns, until none does or the work is done. */
  void descend(Meter meter) {
    long begun = work;
    for (int column = 0, idle = 0; idle < table.size() && meter.allows(work - begun); idle++) {
      if (price(column) < -1e-11 * cost - 1e-9) {
        swapIn(column);
        idle = 0;
      }
      column = column + 1 == table.size() ? 0 : column + 1;
    }
    resum();
  }

  /** Whether some group has no trip. */
  boolean hasUnserved() {
    return table.complete().stream().anyMatch(group -> heads[group] == END);
  }

  /** Raises the penalty of each group that has no trip. */
  void raisePenalties() {
    BitSet complete = table.complete();
    for (int group = complete.nextSetBit(0); group >= 0; group = complete.nextSetBit(group + 1)) {
      if (!serves(group)) {
        raisePenalty(group);
      }
    }
    work += heads.length;
  }

  /** Raises a group's fallback by its original value. */
  void raisePenalty(int group) {
    fallbacks[group] += table.fallbacks()[group];
    update(group);
  }

  private void insert(int slot, int column) {
    isOpen[column] = !table.isVacancy(column);
    changes += table.changesOf(column);
    losses[slot] -= table.fixedCost(column);
    cost += table.fixedCost(column);
    int[] groups = table.column(column).groups();
    float[] charges = table.column(column).charges();
    work += 4L * groups.length;
    for (int at = 0; at < groups.length; at++) {
      int group = groups[at];
      int entry = newEntry();
      entrySlots[entry] = slot;
      entryCharges[entry] = charges[at];
      int before = END;
      int after = heads[group];
      while (after != END && entryCharges[after] <= charges[at]) {
        before = after;
        after = next[after];
      }
      next[entry] = after;
      link(group, before, entry);
    }
  }

  private void remove(int slot, int column) {
    isOpen[column] = false;
    changes -= table.changesOf(column);
    losses[slot] += table.fixedCost(column);
    cost -= table.fixedCost(column);
    work += 4L * table.column(column).groups().length;
    for (int group : table.column(column).groups()) {
      int before = END;
      int entry = heads[group];
      while (entrySlots[entry] != slot) {
        before = entry;
        entry = next[entry];
      }
      link(group, before, next[entry]);
      next[entry] = free;
      free = entry;
    }
  }

  /** Makes an entry follow another in a group's list, or head it. */
  private void link(int group, int before, int entry) {
    if (before == END) {
      heads[group] = entry;
    } else {
      next[before] = entry;
    }
    if (before == END || before == heads[group]) {
      update(group);
    }
  }

  private int newEntry() {
    if (free == END) {
      free = next.length;
      int room = Math.max(3 * heads.length, free + free / 2);
      next = Arrays.copyOf(next, room);
      entrySlots = Arrays.copyOf(entrySlots, room);
      entryCharges = Arrays.copyOf(entryCharges, room);
      for (int entry = free; entry < room; entry++) {
        next[entry] = entry + 1 < room ? entry + 1 : END;
      }
    }
    int entry = free;
    free = next[entry];
    return entry;
  }

  private void update(int group) {
    losses[slots[group]] -= (double) second[group] - first[group];
    cost -= first[group];
    int head = heads[group];
    slots[group] = head == END ? open.length : entrySlots[head];
    first[group] = head == END ? fallbacks[group] : entryCharges[head];
    second[group] = head == END || next[head] == END ? fallbacks[group] : entryCharges[next[head]];
    losses[slots[group]] += (double) second[group] - first[group];
    cost += first[group];
  }

  /** Recomputes the running sums, in which rounding errors build up. */
  private void resum() {
    Arrays.fill(losses, 0);
    cost = table.baseCost();
    for (int slot = 0; slot < open.length; slot++) {
      losses[slot] = -table.fixedCost(open[slot]);
      cost += table.fixedCost(open[slot]);
    }
    for (int group = 0; group < slots.length; group++) {
      losses[slots[group]] += (double) second[group] - first[group];
      cost += first[group];
    }
    work += slots.length;
    findLeastLoss();
  }

  private void findLeastLoss() {
    leastLoss = open.length;
    vacant = END;
    sites = open.length;
    for (int slot = existing; slot < open.length; slot++) {
      if (table.isVacancy(open[slot])) {
        vacant = slot;
        sites--;
      } else if (slot != pinned && (leastLoss == open.length || losses[slot] < losses[leastLoss])) {
        leastLoss = slot;
      }
    }
    work += open.length / 4;
  }
}
