package org.varignon.solve.discrete;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.varignon.numeric.SparseSet;
import org.varignon.run.Budget;
import org.varignon.run.Meter;

/**
 * Improves an {@link Allocation} within a region of its slots, by shifts of one group and by
 * ejections, in which another makes room for it. Limits are penalties, each of which rises while it
 * is exceeded, as in Yagiura, Ibaraki and Glover's search for generalised assignment (2004).
 */
final class EjectionDescent {
  /**
   * The breadth of the search and the shape of its penalties.
   *
   * @param mostExits the most ejections tried to make room for one group
   * @param offset the fixed part of a violation, as a share of a group's mean load
   */
  private record Tuning(int mostExits, double offset) {}

  private static final Tuning TUNING = new Tuning(150, 0.1);

  /** The bits of an exit's key that hold its option. Its group and its loss are above them. */
  private static final int OPTION_BITS = 10;

  private static final int NONE = -1;

  private final Allocation plan;
  private final CostTable table;
  private final Meter meter;

  /** Added to the size of every violation, so that even a tiny one is worth a move to remove. */
  final double violationOffset;

  /** The penalty for a unit of violation at each slot. The service levels share one. */
  private final double[] penalties;

  private double bandPenalty;

  private final SparseSet region;
  private final ArrayDeque<Integer> queue = new ArrayDeque<>();
  private final boolean[] queued;

  /** For each slot, the moves of its groups out of it by rising loss, and when they were listed. */
  private final long[][] exits;

  private final int[] exitCounts;
  private final long[] listedAt;
  private final long[] changedAt;
  private long visits = 1;

  private int pinned = NONE;
  private long work;

  /** Its descents end early once the budget's deadline has passed. */
  EjectionDescent(Allocation plan, Budget budget) {
    meter = budget.meter(Double.POSITIVE_INFINITY);
    this.plan = plan;
    table = plan.table;
    violationOffset = TUNING.offset * table.demand().totalLoad() / plan.slots.length;
    penalties = new double[plan.k + 1];
    region = new SparseSet(plan.k + 1);
    queued = new boolean[plan.k + 1];
    exits = new long[plan.k][16];
    exitCounts = new int[plan.k];
    listedAt = new long[plan.k];
    changedAt = new long[plan.k];
  }

  /** About how many entries have been visited. */
  long work() {
    return work;
  }

  SparseSet region() {
    return region;
  }

  /** Whether the deadline has passed. */
  boolean isLate() {
    return !meter.allows(work);
  }

  /** Multiplies each penalty by its own factor, within {@code 1e-12 * most} and {@code most}. */
  void scalePenalties(DoubleSupplier factor, double most) {
    for (int slot = 0; slot < plan.k; slot++) {
      penalties[slot] =
          Math.max(1e-12 * most, Math.min(most, penalties[slot] * factor.getAsDouble()));
    }
    bandPenalty = Math.max(1e-12 * most, Math.min(most, bandPenalty * factor.getAsDouble()));
  }

  void clear() {
    region.clear();
    pinned = NONE;
    work += plan.k;
  }

  /** Adds a slot to the region. The unserved groups, in slot K, can always move and need not. */
  void include(int slot) {
    if (slot < plan.k) {
      region.add(slot);
    }
  }

  /** Keeps a group where it is, until {@link #release}. */
  void pin(int group) {
    pinned = group;
  }

  void release() {
    if (pinned != NONE) {
      touch(plan.slots[pinned]);
      pinned = NONE;
      descend();
    }
  }

  /** Sets every penalty of the region. */
  void setPenalties(DoubleSupplier penalty) {
    bandPenalty = penalty.getAsDouble();
    for (int at = 0; at < region.size(); at++) {
      penalties[region.get(at)] = penalty.getAsDouble();
    }
    touchAll();
  }

  /** Multiplies the penalty of each limit that is exceeded. Returns whether there was any. */
  boolean raisePenalties(double factor) {
    boolean raised = false;
    for (int at = 0; at < region.size(); at++) {
      int slot = region.get(at);
      if (plan.outside(slot) > 0) {
        penalties[slot] *= factor;
        touch(slot);
        raised = true;
      }
    }
    if (Arrays.stream(plan.beyond).anyMatch(over -> over > 0)) {
      bandPenalty *= factor;
      touchAll();
      raised = true;
    }
    return raised;
  }

  /** What the region's limits cost at the present penalties. */
  double penalty() {
    double sum = 0;
    for (int at = 0; at < region.size(); at++) {
      sum += over(region.get(at), 0);
    }
    for (double over : plan.beyond) {
      sum += bandPenalty * excess(over);
    }
    return sum;
  }

  /** Makes moves that save, until there is none. */
  void descend() {
    while (!queue.isEmpty() && meter.allows(work)) {
      int slot = queue.remove();
      queued[slot] = false;
      visits++;
      int[] groups = table.column(plan.open[slot]).groups();
      float[] charges = table.column(plan.open[slot]).charges();
      work += groups.length;
      for (int at = 0; at < groups.length; at++) {
        int group = groups[at];
        if (plan.slots[group] == slot) {
          leave(group);
        } else if (plan.slots[group] == plan.k || region.contains(plan.slots[group])) {
          enter(group, slot, charges[at]);
        }
      }
    }
  }

  /**
   * Moves a slot to whichever of some columns saves most while it keeps its groups, as in
   * Maranzana's alternation (1964). Returns whether it moved.
   */
  boolean recentre(int slot, int[] columns) {
    int members = 0;
    for (int group : table.column(plan.open[slot]).groups()) {
      members += plan.slots[group] == slot ? 1 : 0;
    }
    int best = NONE;
    double least = -1e-9 * (1 + plan.costs[slot]);
    for (int column : columns) {
      if (plan.mayReplace(slot, column)) {
        double change = changeAt(slot, column, members);
        best = change < least ? column : best;
        least = Math.min(least, change);
      }
    }
    if (best != NONE) {
      plan.replace(slot, best);
      work += 12L * table.column(best).groups().length;
      touchAll();
    }
    return best != NONE;
  }

  private double changeAt(int slot, int column, int members) {
    int[] groups = table.column(column).groups();
    float[] charges = table.column(column).charges();
    work += groups.length / 2;
    double[] beyond = plan.beyond.clone();
    double load = plan.loads[slot];
    double change =
        penalties[slot]
                * excess(Math.max(load - plan.capacity(column), plan.minLoad(column) - load))
            - over(slot, 0)
            + table.fixedCost(column)
            - table.fixedCost(plan.open[slot]);
    int listed = 0;
    for (int at = 0; at < groups.length; at++) {
      if (plan.slots[groups[at]] == slot) {
        listed++;
        change += (double) charges[at] - plan.paid[groups[at]];
        for (int band = 0; band < beyond.length; band++) {
          beyond[band] += crossing(band, groups[at], charges[at]);
        }
      }
    }
    for (int band = 0; band < beyond.length; band++) {
      change += bandPenalty * (excess(beyond[band]) - excess(plan.beyond[band]));
    }
    return listed == members ? change : Double.POSITIVE_INFINITY;
  }

  /** Has the next descent look at every slot of the region. */
  void touchAll() {
    visits++;
    for (int at = 0; at < region.size(); at++) {
      touch(region.get(at));
    }
  }

  private void touch(int slot) {
    if (slot < plan.k) {
      changedAt[slot] = visits;
    }
    if (!queued[slot] && region.contains(slot)) {
      queued[slot] = true;
      queue.add(slot);
    }
  }

  private double excess(double above) {
    return above > 0 ? above + violationOffset : 0;
  }

  /** A slot's penalty, if it had this much more load. */
  private double over(int slot, double more) {
    return penalties[slot] * excess(plan.loads[slot] + more - plan.capacities[slot])
        + under(slot, more);
  }

  /** The part of that which is for its minimum load. */
  private double under(int slot, double more) {
    double lacking = plan.minLoads[slot] - plan.loads[slot] - more;
    return lacking > 0 ? penalties[slot] * (lacking + violationOffset) : 0;
  }

  /** By how much the demand beyond a band grows if a group pays another charge. */
  private double crossing(int band, int group, float charge) {
    return plan.weights[group]
        * ((table.isBeyond(band, charge) ? 1 : 0)
            - (table.isBeyond(band, plan.paid[group]) ? 1 : 0));
  }

  /** The change in the service levels' penalties if one or two groups take other trips. */
  private double bands(int group, float charge, int other, float otherCharge) {
    double change = 0;
    for (int band = 0; band < plan.beyond.length; band++) {
      double more =
          crossing(band, group, charge) + (other == NONE ? 0 : crossing(band, other, otherCharge));
      change += excess(plan.beyond[band] + more) - excess(plan.beyond[band]);
    }
    return bandPenalty * change;
  }

  private void leave(int group) {
    int from = plan.slots[group];
    work += plan.optionCounts[group];
    for (int option = 0; option < plan.optionCounts[group] && plan.slots[group] == from; option++) {
      int slot = plan.optionSlots[group][option];
      if (slot != from && region.contains(slot)) {
        enter(group, slot, plan.optionCharges[group][option]);
      }
    }
  }

  /** Moves a group to a slot if that saves, alone or with the best ejection. */
  private void enter(int group, int slot, float charge) {
    int from = plan.slots[group];
    double weight = plan.sizes[group];
    double own = (double) charge - plan.paid[group] - over(from, 0);
    double alone = own + over(from, -weight) + bands(group, charge, NONE, 0);
    double least = -1e-9 * (1 + charge + penalties[slot] * weight + penalties[from] * weight);
    // An ejection may give its site back the load that it takes away.
    double bestCase = alone - under(from, -weight);
    if (bestCase - under(slot, 0) >= least || group == pinned) {
      return;
    }
    double before = over(slot, 0);
    if (alone + over(slot, weight) - before < least) {
      move(group, slot, charge);
      return;
    }
    listExits(slot);
    int ejected = NONE;
    int exit = NONE;
    for (int at = 0; at < Math.min(TUNING.mostExits, exitCounts[slot]); at++) {
      int other = (int) (exits[slot][at] & 0xFFFFFFFFL) >>> OPTION_BITS;
      int option = (int) exits[slot][at] & (1 << OPTION_BITS) - 1;
      if (plan.slots[other] != slot || other == pinned) {
        continue;
      }
      float otherCharge = plan.optionCharges[other][option];
      double loss = (double) otherCharge - plan.paid[other] - before;
      work += 3;
      if (bestCase + loss >= least) {
        break;
      }
      int to = plan.optionSlots[other][option];
      double size = plan.sizes[other];
      double change =
          own
              + loss
              + over(slot, weight - size)
              + bands(group, charge, other, otherCharge)
              + (to == from
                  ? over(from, size - weight)
                  : over(from, -weight) + over(to, size) - over(to, 0));
      if (change < least - 1e-9 * penalties[to] * size) {
        least = change;
        ejected = other;
        exit = option;
      }
    }
    if (ejected != NONE) {
      move(ejected, plan.optionSlots[ejected][exit], plan.optionCharges[ejected][exit]);
      move(group, slot, charge);
    }
  }

  private void move(int group, int slot, float charge) {
    touch(plan.slots[group]);
    touch(slot);
    plan.move(group, slot, charge);
    work += 20;
  }

  /** Lists a slot's exits, unless it is unchanged or that was done in this visit. */
  private void listExits(int slot) {
    if (listedAt[slot] > changedAt[slot] || listedAt[slot] == visits) {
      return;
    }
    int count = 0;
    int[] groups = table.column(plan.open[slot]).groups();
    for (int group : groups) {
      int options =
          plan.slots[group] == slot ? Math.min(plan.optionCounts[group], 1 << OPTION_BITS) : 0;
      for (int option = 0; option < options; option++) {
        int to = plan.optionSlots[group][option];
        if (to != slot && region.contains(to)) {
          if (count == exits[slot].length) {
            exits[slot] = Arrays.copyOf(exits[slot], 2 * count);
          }
          int bits = Float.floatToRawIntBits(plan.optionCharges[group][option] - plan.paid[group]);
          exits[slot][count++] =
              (long) (bits ^ bits >> 31 >>> 1) << 32 | (long) group << OPTION_BITS | option;
        }
      }
    }
    Arrays.sort(exits[slot], 0, count);
    exitCounts[slot] = count;
    listedAt[slot] = visits;
    work += groups.length + 10L * count;
  }
}
