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
import org.varignon.kernel.Task;
import org.varignon.run.Budget;
import org.varignon.run.RunContext;
import org.varignon.solve.discrete.VolumeAscent.Ascended;

/**
 * The searches in which each group has one site and supply has no limits, run as parallel chains:
 * {@link SwapChains} if each group takes its nearest site, and {@link AllocationChain}s if limits
 * prevent that.
 */
record WholeSearch(
    DiscreteProblem problem, CostTable table, Blocks tasks, RunContext run, SplittableRandom random)
    implements PlanSearch {
  /**
   * How the work is divided among the searches.
   *
   * @param swapWork the most trips that a chain of swaps visits at normal effort
   * @param sweeps about how often a chain prices each column of a small table
   * @param coverWork the multiple of that work for a covering problem
   * @param smallCore a core of this many trips takes almost no time
   * @param levelFactors chains scale the service levels' multipliers by these in turn, since no one
   *     value finds every plan
   * @param trialWork the work of a trial assignment, for each pair of a group and a site
   * @param choices how many of the ascent's last sets of places get a trial assignment
   * @param shortlist how many of the cheapest plans get a short search
   * @param shortSearch its work, in trial assignments
   * @param longSearch the work of the long search that follows, likewise
   * @param closeRatio plans within this ratio of the best cost get the long search
   */
  private record Tuning(
      double swapWork,
      double sweeps,
      double coverWork,
      int smallCore,
      double[] levelFactors,
      double trialWork,
      int choices,
      int shortlist,
      double shortSearch,
      double longSearch,
      double closeRatio) {}

  private static final Tuning TUNING =
      new Tuning(1.5e8, 1000, 2.5, 5000, new double[] {1, 2, 6, 60}, 2000, 8, 12, 8, 50, 1.003);

  @Override
  public DiscretePlan descend(DiscretePlan start) {
    return problem.needsAllocation()
        ? AllocationChain.run(table, start, allocationWork(start.open().length) / 100, seeded())
        : SwapChains.descend(table, start.open(), run.budget());
  }

  @Override
  public Trial assign(DiscretePlan proposal, DiscretePlan best) {
    return new Trial(
        assign(proposal.open()), table.limitsLoads() ? assignmentWork(proposal.open().length) : 0);
  }

  /** A trial assignment: the best that a brief search finds to just these places. */
  private DiscretePlan assign(int[] open) {
    DiscretePlan start = DiscretePlan.unassigned(open);
    CostTable own = table.fixedAt(open);
    return table.limitsLoads()
        ? StrategicOscillation.run(own, start, assignmentWork(open.length), seeded())
        : AllocationChain.run(own, start, 0, seeded());
  }

  /**
   * Searches the assignments of the cheapest plans, feasible or not, and then those of the best few
   * at length. Returns the best plan.
   */
  @Override
  public DiscretePlan intensify(List<DiscretePlan> plans) {
    DiscretePlan best = Collections.min(plans, DiscretePlan.BEST_FIRST);
    Stream<DiscretePlan> cheapest =
        plans.stream()
            .filter(plan -> plan.unserved() == 0)
            .sorted(Comparator.comparingDouble(DiscretePlan::cost))
            .limit(TUNING.shortlist);
    List<DiscretePlan> searched =
        oscillate(Stream.concat(Stream.of(best), cheapest).distinct().toList(), TUNING.shortSearch);
    // A longer search saves little, so it cannot help a plan that is far above the best.
    double costLimit = searched.get(0).cost() * TUNING.closeRatio;
    List<DiscretePlan> close = searched.stream().filter(plan -> plan.cost() <= costLimit).toList();
    return oscillate(
            IntStream.range(0, run.budget().chains())
                .mapToObj(chain -> close.get(chain % close.size()))
                .toList(),
            TUNING.longSearch)
        .get(0);
  }

  /** Searches each plan's assignment with the work of this many trials, and sorts the results. */
  private List<DiscretePlan> oscillate(List<DiscretePlan> plans, double trials) {
    double work =
        Math.min(
            trials * assignmentWork(plans.get(0).open().length),
            1e7 * trials * run.budget().effort());
    Budget budget = seeded();
    CostTable on = table.only(plans.stream().flatMapToInt(plan -> Arrays.stream(plan.open())));
    Task<DiscretePlan> search =
        at -> {
          DiscretePlan plan = plans.get(at);
          return StrategicOscillation.run(
              on.fixedAt(plan.open()), plan, work, budget.withSeed(budget.seed() + at));
        };
    return tasks.map(plans.size(), search).stream().sorted(DiscretePlan.BEST_FIRST).toList();
  }

  /**
   * Chains start from the plan and from roundings of the ascent, and keep to the promising places.
   *
   * @param scale about the cost of a good plan
   */
  @Override
  public DiscretePlan anneal(DiscretePlan first, Ascended dual, double scale) {
    List<DiscretePlan> chosen = assignChoices(dual);
    DiscretePlan start = chosen.stream().reduce(first, DiscretePlan::orBetter);
    int k = start.open().length;
    List<int[]> starts = new ArrayList<>(List.of(start.open()));
    chosen.stream()
        .filter(plan -> !plan.equals(start))
        .limit(run.budget().chains() - 1L)
        .map(DiscretePlan::open)
        .forEach(starts::add);
    while (starts.size() < run.budget().chains()) {
      int[] rounded = DiscreteSeeding.rounded(table, dual.openings(), start.open(), random);
      starts.add(problem.excess(rounded) == 0 ? rounded : start.open());
    }
    CostTable core =
        table.only(
            IntStream.concat(
                starts.stream().flatMapToInt(Arrays::stream),
                PlacePool.promising(table, dual, coreSize(k))));
    double siteCost = scale / table.unit() / k;
    if (problem.covers()) {
      // The relaxation is a poor guide here, so chains see every place. Their temperature scales
      // with the demand that a site covers.
      double covered = table.demand().total() / table.unit() / k;
      return descendFromBest(swap(table, starts, List.of(), covered, TUNING.coverWork));
    } else if (!problem.needsAllocation()) {
      return concentrate(core, starts, siteCost);
    }
    if (!table.limitsLoads()) {
      // The bound says little of which places meet a service level, so chains see them all.
      starts =
          swap(table, starts, levelMultipliers(dual, scale), siteCost, 1).stream()
              .map(DiscretePlan::open)
              .toList();
      core = table;
    }
    // A chain that starts outside the limits drifts to the cheapest sites, which may never fit.
    Function<int[], DiscretePlan> fresh =
        table.limitsLoads() && !start.isFeasible() ? this::assign : DiscretePlan::unassigned;
    List<DiscretePlan> known = Stream.concat(Stream.of(start), chosen.stream()).toList();
    List<DiscretePlan> plans = new ArrayList<>();
    for (int[] open : starts) {
      var same = known.stream().filter(plan -> Arrays.equals(open, plan.open())).findFirst();
      plans.add(same.orElseGet(() -> fresh.apply(open)));
    }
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
                && problem.excess(open) == 0
                && seen.add(Arrays.stream(open).boxed().toList())
                && !run.stopIfLate();
    List<DiscretePlan> plans =
        new ArrayList<>(
            choices.stream().filter(untried).limit(TUNING.choices).map(this::assign).toList());
    for (double spare = 1e-3;
        dual.relaxed().isTight()
            && spare < 0.3
            && plans.stream().filter(DiscretePlan::isFeasible).count() < run.budget().chains();
        spare *= 1.5) {
      Relaxation.Terms roomier = dual.terms().withLoadTimes(1 + spare);
      int[] open = table.placesOf(table.relax(table.owners(), dual.gains(), roomier).open());
      if (untried.test(open)) {
        plans.add(assign(open));
      }
    }
    plans.sort(DiscretePlan.BEST_FIRST);
    return plans;
  }

  /** How many promising places chains see. The bound is a poor guide for a few lumpy loads. */
  private int coreSize(int k) {
    return table.limitsLoads()
        ? Math.max(5 * k + 100, TUNING.smallCore / table.fallbacks().length)
        : 3 * k + 100;
  }

  /**
   * A second set of chains runs on just the places that the first ended on, as in Rosing and
   * ReVelle's heuristic concentration (1997).
   */
  private DiscretePlan concentrate(CostTable core, List<int[]> starts, double siteCost) {
    List<DiscretePlan> ends = swap(core, starts, List.of(), siteCost, 1);
    List<int[]> plans = ends.stream().map(DiscretePlan::open).toList();
    CostTable concentrated = core.only(plans.stream().flatMapToInt(Arrays::stream));
    if (concentrated.size() > plans.get(0).length) {
      ends = swap(concentrated, plans, List.of(), siteCost, 1.0 / 3);
    }
    return descendFromBest(ends);
  }

  private DiscretePlan descendFromBest(List<DiscretePlan> ends) {
    return descend(Collections.min(ends, DiscretePlan.BEST_FIRST));
  }

  private List<double[]> levelMultipliers(Ascended dual, double scale) {
    double meanTrip = scale / table.unit() / table.demand().total();
    double[] levels = dual.levelMultipliers().clone();
    Arrays.setAll(levels, band -> Math.min(levels[band] + 0.02 * meanTrip, 10 * meanTrip));
    return Arrays.stream(TUNING.levelFactors)
        .mapToObj(factor -> Arrays.stream(levels).map(level -> factor * level).toArray())
        .toList();
  }

  private List<DiscretePlan> swap(
      CostTable on,
      List<int[]> starts,
      List<double[]> levelMultipliers,
      double siteCost,
      double share) {
    double usual = Math.min(TUNING.swapWork, TUNING.sweeps * (on.entries() + 8.0 * on.size()));
    long work = (long) (usual * share * run.budget().effort()) + 1;
    return chains(
        on, starts.size(), new SwapChains(on, starts, levelMultipliers, siteCost, work, seeded()));
  }

  private DiscretePlan allocate(CostTable on, List<DiscretePlan> starts) {
    double work = allocationWork(starts.get(0).open().length) * (table.limitsLoads() ? 1 : 0.6);
    Budget budget = seeded();
    Task<DiscretePlan> chain =
        at -> AllocationChain.run(on, starts.get(at), work, budget.withSeed(budget.seed() + at));
    return Collections.min(chains(on, starts.size(), chain), DiscretePlan.BEST_FIRST);
  }

  private List<DiscretePlan> chains(CostTable on, int count, Task<DiscretePlan> chain) {
    List<DiscretePlan> ends = tasks.map(count, chain);
    List<String> costs =
        ends.stream()
            .map(end -> (float) end.cost() + (end.isFeasible() ? "" : " outside the limits"))
            .toList();
    run.progress().detail("search: %d chains on %,d places end at %s", count, on.size(), costs);
    return ends;
  }

  /** The work of a trial assignment to this many sites. */
  static double assignmentWork(CostTable table, int k, Budget budget) {
    return budget.effort() * Math.min(TUNING.trialWork * table.fallbacks().length * k + 1e5, 2e7);
  }

  private double assignmentWork(int k) {
    return assignmentWork(table, k, run.budget());
  }

  private double allocationWork(int k) {
    return run.budget().effort() * AllocationChain.work(table.fallbacks().length, k);
  }

  private Budget seeded() {
    return run.budget().withSeed(random.nextLong());
  }
}
