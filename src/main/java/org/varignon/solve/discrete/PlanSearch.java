package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.kernel.Blocks;
import org.varignon.run.Budget;
import org.varignon.run.RunContext;
import org.varignon.solve.discrete.VolumeAscent.Ascended;

/**
 * The searches for a plan on one table. Where each group takes its nearest site they swap sites.
 * Otherwise {@link AllocationChain}s follow. Chains are tasks.
 */
record PlanSearch(
    DiscreteProblem problem,
    CostTable table,
    Blocks tasks,
    RunContext run,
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
    return problem.needsAllocation()
        ? AllocationChain.run(table, start, allocationWork(start.open().length) / 100, seeded())
        : plan(SwapChains.descend(table, start.open(), run.budget()));
  }

  /** The best assignment found to just a plan's places, with this much work. */
  DiscretePlan assign(DiscretePlan start, double work) {
    CostTable own = table.fixedAt(start.open());
    return table.limitsLoads()
        ? StrategicOscillation.run(own, start, work, seeded())
        : AllocationChain.run(own, start, 0, seeded());
  }

  /** The same with the work of a first look, from no assignment. */
  DiscretePlan assign(int[] open) {
    return assign(DiscretePlan.unassigned(open), assignmentWork(open.length));
  }

  /**
   * The best of some plans after a longer search of their assignments: first for the cheapest,
   * within the limits or not, and then at length for the best of those.
   */
  DiscretePlan intensify(List<DiscretePlan> plans) {
    DiscretePlan best = Collections.min(plans, DiscretePlan.BEST_FIRST);
    Stream<DiscretePlan> cheapest =
        plans.stream()
            .filter(plan -> plan.unserved() == 0)
            .sorted(Comparator.comparingDouble(DiscretePlan::cost))
            .limit(12);
    List<DiscretePlan> searched =
        oscillate(Stream.concat(Stream.of(best), cheapest).distinct().toList(), 8);
    // A set that costs more above the best than a search saves needs no more of them.
    double worth = searched.get(0).cost() * 1.003;
    List<DiscretePlan> close = searched.stream().filter(plan -> plan.cost() <= worth).toList();
    return oscillate(
            IntStream.range(0, run.budget().chains())
                .mapToObj(chain -> close.get(chain % close.size()))
                .toList(),
            50)
        .get(0);
  }

  /**
   * Searches the assignments of some plans as tasks, with a multiple of the work of a first look,
   * and sorts them.
   */
  private List<DiscretePlan> oscillate(List<DiscretePlan> plans, double looks) {
    double work =
        Math.min(
            looks * assignmentWork(plans.get(0).open().length),
            1e7 * looks * run.budget().effort());
    Budget budget = seeded();
    CostTable on = table.only(plans.stream().flatMapToInt(plan -> Arrays.stream(plan.open())));
    return tasks
        .map(
            plans.size(),
            at ->
                StrategicOscillation.run(
                    on.fixedAt(plans.get(at).open()),
                    plans.get(at),
                    work,
                    budget.withSeed(budget.seed() + at)))
        .stream()
        .sorted(DiscretePlan.BEST_FIRST)
        .toList();
  }

  /**
   * A plan, what no plan on its places can undercut in the table's unit, and the work that took.
   */
  record Enumerated(DiscretePlan plan, double bound, double work) {}

  /**
   * Seeks a better assignment to some places than a cost in the table's unit, or proves that there
   * is none.
   */
  Enumerated enumerate(int[] open, double upper, double work) {
    DiscretePlan plan = DiscretePlan.unassigned(open);
    CostTable own = table.fixedAt(plan.open());
    if (!own.limitsLoads()
        || !own.demand().whole()
        || own.fallbacks().length > AssignmentEnumeration.MOST_GROUPS
        || work < SitePrices.work(own)) {
      return new Enumerated(plan, 0, 0);
    }
    AssignmentEnumeration.Result found =
        AssignmentEnumeration.below(upper, own, work, run.budget());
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
  DiscretePlan anneal(DiscretePlan first, Ascended dual, double scale) {
    List<DiscretePlan> chosen = assignChoices(dual);
    DiscretePlan start = chosen.stream().reduce(first, DiscretePlan::orBetter);
    int k = start.open().length;
    List<int[]> starts = new ArrayList<>(List.of(start.open()));
    starts.addAll(
        chosen.stream()
            .filter(plan -> !plan.equals(start))
            .limit(run.budget().chains() - 1L)
            .map(DiscretePlan::open)
            .toList());
    while (starts.size() < run.budget().chains()) {
      starts.add(DiscreteSeeding.rounded(table, dual.openings(), start.open(), random));
    }
    CostTable core =
        table.only(
            IntStream.concat(
                starts.stream().flatMapToInt(Arrays::stream),
                PlacePool.promising(table, dual, coreSize(k))));
    double siteCost = scale / table.unit() / k;
    if (problem.covers()) {
      // The relaxation is a poor guide to a cover, and a site's worth is all the demand that it
      // covers.
      List<SwapChains.Reached> ends =
          swap(table, starts, List.of(), table.demand().total() / table.unit() / k, 2.5);
      return descend(
          plan(Collections.min(ends, Comparator.comparingDouble(SwapChains.Reached::cost))));
    } else if (!problem.needsAllocation()) {
      return concentrate(core, starts, siteCost);
    }
    if (!table.limitsLoads()) {
      // The bound says little of which places meet a tight band, so these chains see them all.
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
            .map(
                open ->
                    Stream.concat(Stream.of(start), chosen.stream())
                        .filter(plan -> Arrays.equals(open, plan.open()))
                        .findFirst()
                        .orElseGet(() -> fresh.apply(open)))
            .toList();
    return descend(start.orBetter(allocate(core, plans)));
  }

  /**
   * Assigns the groups to the sets of places that the ascent chose last, and sorts those plans.
   * Such sets barely hold the demand, so until one has a plan, roomier ones are chosen too.
   */
  private List<DiscretePlan> assignChoices(Ascended dual) {
    List<int[]> choices = new ArrayList<>(dual.choices());
    Collections.reverse(choices);
    Set<List<Integer>> seen = new HashSet<>();
    Predicate<int[]> untried =
        open ->
            table.count().nearestTo(open.length) == open.length
                && seen.add(Arrays.stream(open).boxed().toList())
                && !run.stopIfLate();
    List<DiscretePlan> plans =
        new ArrayList<>(choices.stream().filter(untried).limit(8).map(this::assign).toList());
    for (double spare = 1e-3;
        dual.relaxed().isTight()
            && spare < 0.3
            && plans.stream().filter(DiscretePlan::isFeasible).count() < run.budget().chains();
        spare *= 1.5) {
      Stream.of(
              table.placesOf(
                  table
                      .relax(table.owners(), dual.gains(), dual.terms().withLoadTimes(1 + spare))
                      .open()))
          .filter(untried)
          .map(this::assign)
          .forEach(plans::add);
    }
    plans.sort(DiscretePlan.BEST_FIRST);
    return plans;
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
    if (concentrated.size() > plans.get(0).length) {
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
        (long)
                (Math.min(SWAP_WORK, SWEEPS * (on.entries() + 8.0 * on.size()))
                    * share
                    * run.budget().effort())
            + 1;
    List<SwapChains.Reached> ends =
        tasks.map(starts.size(), new SwapChains(on, starts, premiums, siteCost, work, seeded()));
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
    Budget budget = seeded();
    List<DiscretePlan> ends =
        tasks.map(
            starts.size(),
            chain ->
                AllocationChain.run(
                    on, starts.get(chain), work, budget.withSeed(budget.seed() + chain)));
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

  /** The work of a first look at the assignment to this many sites. */
  double assignmentWork(int k) {
    return run.budget().effort() * Math.min(2000 * table.fallbacks().length * k + 1e5, 2e7);
  }

  private double allocationWork(int k) {
    return run.budget().effort() * AllocationChain.work(table.fallbacks().length, k);
  }

  private Budget seeded() {
    return run.budget().withSeed(random.nextLong());
  }

  private DiscretePlan plan(SwapChains.Reached reached) {
    return DiscretePlan.nearest(reached.open(), reached.cost() * table.unit(), 0, 0);
  }
}
