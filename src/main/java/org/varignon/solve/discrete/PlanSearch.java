package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.varignon.kernel.Blocks;
import org.varignon.run.Budget;
import org.varignon.run.RunContext;
import org.varignon.solve.discrete.VolumeAscent.Ascended;

/**
 * The searches for a plan on one table. Where each group takes its nearest site they swap sites.
 * Otherwise {@link AllocationChain}s follow. Chains are tasks.
 *
 * @param allocates whether the assignment must be searched too
 * @param effort the work, as a multiple of normal
 */
record PlanSearch(
    CostTable table,
    boolean allocates,
    Blocks tasks,
    RunContext run,
    double effort,
    int chains,
    SplittableRandom random) {
  /** The most trips that a chain of swaps visits at normal effort. */
  private static final double SWAP_WORK = 1.5e8;

  /** On a small table, a chain prices each column about this often. */
  private static final double SWEEPS = 1000;

  /** A core of this many trips costs next to nothing. */
  private static final int SMALL_CORE = 5000;

  /** Chains of swaps see the bands' premiums times these, since no one premium finds every plan. */
  private static final double[] PREMIUM_FACTORS = {1, 2, 6, 60};

  /** A local optimum near a plan. */
  DiscretePlan descend(DiscretePlan start) {
    return allocates
        ? AllocationChain.run(
            table, start, allocationWork(start.open().length) / 100, random.nextLong(), deadline())
        : plan(SwapChains.descend(table, start.open()));
  }

  /** The best assignment found to just these places. */
  DiscretePlan assign(int[] open) {
    return AllocationChain.run(
        table.only(Arrays.stream(open)),
        DiscretePlan.unassigned(open),
        table.limitsLoads() ? allocationWork(open.length) / 50 : 0,
        random.nextLong(),
        deadline());
  }

  /**
   * A plan, what no plan on its places can undercut in the table's unit, and the work that took.
   */
  record Enumerated(DiscretePlan plan, double bound, double work) {}

  /**
   * Seeks a better assignment to a plan's places than a cost in the table's unit, or proves that
   * there is none.
   */
  static Enumerated enumerate(CostTable table, DiscretePlan plan, double upper, double work) {
    CostTable own = table.only(Arrays.stream(plan.open()));
    if (!own.limitsLoads()
        || !own.demand().whole()
        || own.fallbacks().length > AssignmentEnumeration.MOST_GROUPS
        || work < SitePrices.work(own)) {
      return new Enumerated(plan, 0, 0);
    }
    AssignmentEnumeration.Result found = AssignmentEnumeration.below(upper, own, work);
    int[] slotOf = new int[own.size() + 1];
    int[] columns = own.columnsOf(plan.open());
    slotOf[own.size()] = own.size();
    IntStream.range(0, columns.length).forEach(slot -> slotOf[columns[slot]] = slot);
    return new Enumerated(
        found.slots().length == 0
            ? plan
            : plan.orBetter(
                new Allocation(
                        own,
                        plan.open(),
                        Arrays.stream(found.slots()).map(column -> slotOf[column]).toArray())
                    .plan()),
        found.bound(),
        found.work());
  }

  /**
   * Chains start from the plan and from roundings of the ascent, and keep to the promising places.
   *
   * @param scale about the cost of a good plan
   */
  DiscretePlan anneal(DiscretePlan start, Ascended dual, double scale) {
    int k = start.open().length;
    List<int[]> starts = new ArrayList<>(List.of(start.open()));
    while (starts.size() < chains) {
      starts.add(DiscreteSeeding.rounded(table, dual.openings(), start.open(), random));
    }
    CostTable core =
        table.only(
            IntStream.concat(
                starts.stream().flatMapToInt(Arrays::stream),
                PlacePool.promising(table, dual, coreSize(k))));
    double siteCost = scale / table.unit() / k;
    if (!allocates) {
      return concentrate(core, starts, siteCost);
    }
    if (!table.limitsLoads()) {
      // The bound says little of where the places are that meet a tight band, so these see them
      // all.
      starts =
          swap(table, starts, premiums(dual, scale), siteCost, 1).stream()
              .map(SwapChains.Reached::open)
              .toList();
      core = table;
    }
    // A chain that starts outside the limits drifts to the cheapest sites, which may never fit.
    Function<int[], DiscretePlan> fresh =
        table.limitsLoads() && !start.isFeasible() ? this::assign : DiscretePlan::unassigned;
    List<DiscretePlan> plans =
        starts.stream()
            .map(open -> Arrays.equals(open, start.open()) ? start : fresh.apply(open))
            .toList();
    return descend(start.orBetter(allocate(core, plans)));
  }

  /** How many promising places chains see. The bound is a poor guide for a few lumpy loads. */
  private int coreSize(int k) {
    return table.limitsLoads()
        ? Math.max(5 * k + 100, SMALL_CORE / table.fallbacks().length)
        : 3 * k + 100;
  }

  /**
   * A second set of chains runs on just the places that the first ended on, as in Rosing and
   * ReVelle's heuristic concentration (1997).
   */
  private DiscretePlan concentrate(CostTable core, List<int[]> starts, double siteCost) {
    List<SwapChains.Reached> ends = swap(core, starts, List.of(), siteCost, 1);
    List<int[]> plans = ends.stream().map(SwapChains.Reached::open).toList();
    CostTable concentrated = core.only(plans.stream().flatMapToInt(Arrays::stream));
    if (concentrated.size() > starts.get(0).length) {
      ends = swap(concentrated, plans, List.of(), siteCost, 1.0 / 3);
    }
    return descend(
        plan(Collections.min(ends, Comparator.comparingDouble(SwapChains.Reached::cost))));
  }

  private List<double[]> premiums(Ascended dual, double scale) {
    double meanTrip = scale / table.unit() / table.demand().total();
    return Arrays.stream(PREMIUM_FACTORS)
        .mapToObj(
            factor ->
                Arrays.stream(dual.premiums())
                    .map(premium -> factor * Math.min(premium + 0.02 * meanTrip, 10 * meanTrip))
                    .toArray())
        .toList();
  }

  private List<SwapChains.Reached> swap(
      CostTable on, List<int[]> starts, List<double[]> premiums, double siteCost, double share) {
    long work =
        (long) (Math.min(SWAP_WORK, SWEEPS * (on.entries() + 8.0 * on.size())) * share * effort)
            + 1;
    List<SwapChains.Reached> ends =
        tasks.map(
            starts.size(),
            new SwapChains(on, starts, premiums, siteCost, work, random.nextLong(), deadline()));
    run.progress()
        .detail(
            "search: %d chains on %,d places end at %s",
            ends.size(),
            on.size(),
            ends.stream().map(end -> (float) (end.cost() * on.unit())).toList());
    return ends;
  }

  private DiscretePlan allocate(CostTable on, List<DiscretePlan> starts) {
    double work = allocationWork(starts.get(0).open().length) * (table.limitsLoads() ? 1 : 0.6);
    long seed = random.nextLong();
    Budget deadline = deadline();
    List<DiscretePlan> ends =
        tasks.map(
            starts.size(),
            chain -> AllocationChain.run(on, starts.get(chain), work, seed + chain, deadline));
    run.progress()
        .detail(
            "search: %d chains of assignments on %,d places end at %s",
            ends.size(),
            on.size(),
            ends.stream()
                .map(end -> (float) end.cost() + (end.isFeasible() ? "" : " outside the limits"))
                .toList());
    return Collections.min(ends, DiscretePlan.BEST_FIRST);
  }

  private double allocationWork(int k) {
    return effort * AllocationChain.work(table.fallbacks().length, k);
  }

  private Budget deadline() {
    return run.budget();
  }

  private DiscretePlan plan(SwapChains.Reached reached) {
    return DiscretePlan.nearest(reached.open(), reached.cost() * table.unit(), 0, 0);
  }
}
