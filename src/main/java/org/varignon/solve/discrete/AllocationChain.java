package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.network.NearestSites;
import org.varignon.numeric.SparseSet;
import org.varignon.run.Budget;

/**
 * Iterated local search over sites and assignment together, under load limits and service levels.
 * Each step perturbs a small region, improves it by an {@link EjectionDescent}, and is accepted as
 * in simulated annealing. A step's work does not grow with the rest of the problem.
 */
final class AllocationChain {
  /**
   * The cooling schedule and the size of a perturbation.
   *
   * @param hot the first temperature, as a share of a site's mean cost
   * @param cold the last temperature, likewise
   * @param mostRegion the most sites near one group that join a region
   * @param near how many of a group's cheapest columns a site may move to
   */
  private record Tuning(double hot, double cold, int mostRegion, int near) {}

  private static final Tuning TUNING = new Tuning(0.1, 0.005, 8, 10);

  /** What a perturbation moves: a group to another site, or a site to a column near it. */
  private enum Kick {
    GROUP,
    ITS_SITE,
    NEARBY_SITE,
    LIGHT_SITE
  }

  private final Allocation plan;
  private final EjectionDescent descent;
  private final CostTable table;
  private final SplittableRandom random;

  private final boolean sitesMove;
  private final double travelShare;

  /** For each group, its cheapest columns. */
  private final int[][] near;

  private AllocationChain(CostTable table, DiscretePlan start, Budget budget) {
    this.table = table;

    plan = new Allocation(table, start.open(), start.slots());
    descent = new EjectionDescent(plan, budget);
    random = new SplittableRandom(budget.seed());

    sitesMove = table.size() > start.open().length;
    travelShare = plan.travelShare();
    near = sitesMove ? nearColumns(table) : new int[0][];
  }

  /** The best plan met from a start, with this much work after the first descent. */
  static DiscretePlan run(CostTable table, DiscretePlan start, double work, Budget budget) {
    return new AllocationChain(table.withVacancy(), start, budget).run(work);
  }

  /** The work that suits a problem of this size, at normal effort. */
  static double work(int groups, int k) {
    return Math.min(5e5 + 3e3 * groups * Math.min(groups, 300), Math.min(1e7 * k, 2e9));
  }

  private static int[][] nearColumns(CostTable table) {
    NearestSites nearest = NearestSites.empty(table.fallbacks().length, TUNING.near);
    for (int column = 0; column < table.size(); column++) {
      for (int at = 0; at < table.column(column).groups().length; at++) {
        nearest.offer(
            table.column(column).groups()[at], column, table.column(column).charges()[at]);
      }
    }
    return IntStream.range(0, table.fallbacks().length)
        .mapToObj(
            group ->
                Arrays.stream(nearest.sites(), group * TUNING.near, (group + 1) * TUNING.near)
                    .filter(column -> column >= 0)
                    .toArray())
        .toArray(int[][]::new);
  }

  private DiscretePlan run(double work) {
    DiscretePlan best = plan.plan();
    double meanTrip = plan.meanTrip();
    IntStream.range(0, plan.k).forEach(descent::include);
    // High penalties keep a feasible start feasible. Any other start begins with low ones.
    double first = (best.excess() == 0 ? 1e3 : 0.05) * meanTrip;
    descent.setPenalties(() -> first);
    settle(1.4, 40, Double.POSITIVE_INFINITY);
    plan.commit();
    plan.resum();
    best = best.orBetter(plan.plan());
    double weight = 10 * meanTrip;
    long begun = descent.work();

    for (int step = 1; descent.work() - begun < work && !descent.isLate(); step++) {
      double temperature =
          travelShare
              * plan.cost()
              / best.open().length
              * TUNING.hot
              * Math.pow(TUNING.cold / TUNING.hot, (descent.work() - begun) / work);
      double excess = plan.excess(descent.violationOffset);
      weight = excess > 0 ? Math.min(1.01 * weight, 1e4 * meanTrip) : weight;
      double threshold = energy() + weight * excess + temperature * random.nextExponential();
      perturb(excess > 0 || plan.unserved() > 0, meanTrip);
      if (settle(3, 7, threshold)
          && energy() + weight * plan.excess(descent.violationOffset) < threshold) {
        plan.commit();
        if (!best.isFeasible() || plan.cost() * table.unit() < best.cost() * (1 - 1e-9)) {
          best = best.orBetter(plan.plan());
        }
      } else {
        plan.undo();
      }
      if (step % 256 == 0) {
        plan.resum();
      }
    }
    return best;
  }

  private double energy() {
    return plan.cost() + (double) plan.prohibitive * plan.unserved();
  }

  /**
   * Descends, and raises the penalties until the limits hold. That can only add to the cost, so it
   * gives up, and returns false, once that is past a threshold.
   */
  private boolean settle(double factor, int rounds, double threshold) {
    descent.descend();
    recentre();
    int round = 0;
    while (energy() + descent.penalty() < threshold) {
      if (round++ == rounds || !descent.raisePenalties(factor)) {
        descent.release();
        if (round > 1) {
          recentre();
        }
        return true;
      }
      descent.descend();
    }
    return false;
  }

  /** Moves the region's sites to better columns near their most central groups, while any does. */
  private void recentre() {
    for (boolean moved = sitesMove; moved && !descent.isLate(); ) {
      moved = false;
      for (int at = 0; at < descent.region().size(); at++) {
        int slot = descent.region().get(at);
        int centre = centralMember(slot);
        moved |= centre >= 0 && descent.recentre(slot, near[centre]);
      }
      descent.descend();
    }
  }

  private int centralMember(int slot) {
    int centre = -1;
    for (int group : table.column(plan.open[slot]).groups()) {
      if (plan.slots[group] == slot
          && plan.weights[group] > 0
          && (centre < 0
              || plan.paid[group] * plan.weights[centre]
                  < plan.paid[centre] * plan.weights[group])) {
        centre = group;
      }
    }
    return centre;
  }

  /** Chooses a region, and in it forces a group to another site, or a site to another column. */
  private void perturb(boolean infeasible, double meanTrip) {
    descent.clear();
    int group = random.nextInt(plan.slots.length);
    for (int draw = infeasible && random.nextBoolean() ? 4 * plan.k : 0;
        draw > 0 && !isAtViolation(group);
        draw--) {
      group = random.nextInt(plan.slots.length);
    }
    includeAround(group);
    for (int slot = 0; infeasible && slot < plan.k; slot++) {
      // A site that lacks load may have no groups, so drawing a group would never reach it.
      if (plan.loads[slot] < plan.minLoads[slot] && random.nextInt(4) == 0) {
        descent.include(slot);
      }
    }
    Kick kick = sitesMove ? Kick.values()[random.nextInt(Kick.values().length)] : Kick.GROUP;
    if (kick != Kick.GROUP && near[group].length > 0) {
      moveSite(group, columnFor(group), kick);
    } else if (descent.region().size() > 1) {
      shift(group, descent.region().get(random.nextInt(descent.region().size())));
    }
    double cost = 0;
    double load = Double.MIN_NORMAL;
    for (int at = 0; at < descent.region().size(); at++) {
      cost += plan.costs[descent.region().get(at)];
      load += plan.loads[descent.region().get(at)];
    }
    double level =
        Math.max(travelShare * cost / load, 0.05 * meanTrip)
            * Math.exp(random.nextDouble(-1.5, 1.5));
    descent.setPenalties(() -> level * random.nextDouble(0.7, 1.4));
  }

  private boolean isAtViolation(int group) {
    int slot = plan.slots[group];
    return slot == plan.k || plan.outside(slot) > 0;
  }

  /** Adds to the region a group's site, and a few of those nearest to the group. */
  private void includeAround(int group) {
    descent.include(plan.slots[group]);
    float[] charges = Arrays.copyOf(plan.optionCharges[group], plan.optionCounts[group]);
    Arrays.sort(charges);
    int count = Math.min(charges.length, random.nextInt(3, TUNING.mostRegion + 1));
    for (int option = 0; option < charges.length; option++) {
      if (plan.optionCharges[group][option] <= charges[count - 1]) {
        descent.include(plan.optionSlots[group][option]);
      }
    }
  }

  private void shift(int group, int slot) {
    for (int option = 0; option < plan.optionCounts[group]; option++) {
      if (plan.optionSlots[group][option] == slot && slot != plan.slots[group]) {
        plan.move(group, slot, plan.optionCharges[group][option]);
        descent.pin(group);
      }
    }
  }

  /**
   * Mostly one of a group's cheapest columns. Limits can force a site on groups that are far apart,
   * and near to none of them, so at times it is any column that lists the group. If the number of
   * sites is free, it may be the vacancy.
   */
  private int columnFor(int group) {
    if (table.count().isFree()
        && random.nextInt(5) == 0
        && table.placesOf(plan.open).length > table.count().least()) {
      return table.size() - 1;
    }
    int any = random.nextInt(table.size());
    return random.nextInt(3) == 0
            && Arrays.stream(table.column(any).groups()).anyMatch(at -> at == group)
        ? any
        : near[group][random.nextInt(1 + random.nextInt(near[group].length))];
  }

  private void moveSite(int group, int column, Kick kick) {
    int owner = table.column(column).owner();
    int sibling = table.slotOfBuilding(column, plan.open);
    int slot = owner != SitePlaces.NEW ? owner : sibling >= 0 ? sibling : slotFor(group, kick);
    if (!plan.mayReplace(slot, column)) {
      return;
    }
    int centre = centralMember(slot);
    if (kick != Kick.ITS_SITE && centre >= 0) {
      includeAround(centre);
    }
    descent.include(slot);
    int[] members =
        Arrays.stream(table.column(plan.open[slot]).groups())
            .filter(member -> plan.slots[member] == slot)
            .toArray();
    plan.replace(slot, column);
    for (int member : members) {
      descent.include(plan.slots[member]);
    }
  }

  private int slotFor(int group, Kick kick) {
    SparseSet region = descent.region();
    if (kick == Kick.LIGHT_SITE || region.size() == 0) {
      return lightSlot();
    }
    return kick == Kick.ITS_SITE && plan.slots[group] < plan.k
        ? plan.slots[group]
        : region.get(random.nextInt(region.size()));
  }

  /** The least loaded of a few random slots. */
  private int lightSlot() {
    int slot = random.nextInt(plan.k);
    for (int draw = random.nextInt(4); draw > 0; draw--) {
      int other = random.nextInt(plan.k);
      slot = plan.loads[other] < plan.loads[slot] ? other : slot;
    }
    return slot;
  }
}
