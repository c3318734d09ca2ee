package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.varignon.kernel.Task;
import org.varignon.run.Budget;
import org.varignon.run.RunContext;
import org.varignon.solve.discrete.VolumeAscent.Ascended;

/**
 * The searches in which a {@link Transport} prices each set of places and suppliers: where groups
 * may be shared, suppliers are limited, or there are scenarios. If groups must stay whole, the best
 * sets are then rounded.
 *
 * @param warm whether the first places are so good that every chain should start from them
 */
record FlowSearch(
    DiscreteProblem problem,
    CostTable table,
    List<ScenarioTable> parts,
    RunContext run,
    SplittableRandom random,
    boolean warm)
    implements PlanSearch {
  /**
   * How the work is divided.
   *
   * @param descent the work of a descent, as a share of a chain's
   * @param manyGroups with more in a scenario, programs are too slow to search alone, and a {@link
   *     WholeSearch} proposes the first places
   * @param fewChoices unless fewer places than this are shut
   * @param shortlist how many of the best sets are rounded
   * @param longSearch the work of a long search for whole groups, in trial assignments
   * @param closeRatio plans within this ratio of the best cost share that work
   */
  private record Tuning(
      double descent,
      int manyGroups,
      int fewChoices,
      int shortlist,
      double longSearch,
      double closeRatio) {}

  private static final Tuning TUNING = new Tuning(0.05, 1500, 12, 6, 15, 1.003);

  @Override
  public DiscretePlan descend(DiscretePlan start) {
    int[] open = needsProposals(start) ? proposing(start).descend(start).open() : start.open();
    double work = TUNING.descent * FlowChain.work(table, open.length, run.budget());
    return start.orBetter(
        rounded(
            FlowChain.run(
                    table,
                    DiscretePlan.unassigned(open).with(start.supplierPrices()),
                    new double[0],
                    work,
                    seeded())
                .get(0),
            1,
            seeded()));
  }

  private boolean isLarge() {
    return table.fallbacks().length > TUNING.manyGroups * parts.size();
  }

  private boolean needsProposals(DiscretePlan plan) {
    return isLarge() && !warm && table.size() - plan.open().length >= TUNING.fewChoices;
  }

  /** The search for whole groups at the prices of a plan's suppliers. */
  private WholeSearch proposing(DiscretePlan plan) {
    double[] prices = Arrays.copyOf(plan.supplierPrices(), table.demand().supplies().count());
    CostTable priced =
        SupplyPools.atPrices(table, plan.isFeasible() ? prices : new double[prices.length]);
    return new WholeSearch(problem.withoutTransport(), priced, problem.tasks(), run, random);
  }

  @Override
  public DiscretePlan anneal(DiscretePlan first, Ascended dual, double scale) {
    List<DiscretePlan> starts = new ArrayList<>(List.of(first));
    if (needsProposals(first)) {
      WholeSearch proposing = proposing(first);
      starts.add(
          DiscretePlan.unassigned(proposing.anneal(proposing.descend(first), dual, scale).open())
              .with(first.supplierPrices()));
    }
    while (warm && starts.size() < run.budget().chains()) {
      starts.add(first);
    }
    for (int at = starts.size(); at < run.budget().chains(); at++) {
      int[] open =
          at == run.budget().chains() - 1
              ? table.placesOf(dual.relaxed().open())
              : DiscreteSeeding.rounded(table, dual.openings(), first.open(), random);
      boolean allowed =
          table.count().nearestTo(open.length) == open.length && problem.excess(open) == 0;
      starts.add(
          DiscretePlan.unassigned(allowed ? open : first.open()).with(dual.supplierPrices()));
    }
    Budget budget = seeded();
    CostTable on = table;
    double[] multipliers = dual.multipliers();
    double work = FlowChain.work(table, first.open().length, budget);
    Task<DiscretePlan[]> chain =
        at ->
            FlowChain.run(
                    on, starts.get(at), multipliers, work, budget.withSeed(budget.seed() + at))
                .toArray(DiscretePlan[]::new);
    List<DiscretePlan[]> ends = problem.tasks().map(starts.size(), chain);
    run.progress()
        .detail(
            "search: %d chains of programs end at %s",
            ends.size(), ends.stream().map(end -> (float) end[0].cost()).toList());
    return first.orBetter(bestOf(ends.stream().flatMap(Arrays::stream).toList(), 1));
  }

  @Override
  public Trial assign(DiscretePlan proposal, DiscretePlan best) {
    Transports relaxed = Transports.of(parts, proposal, run.budget());
    DiscretePlan plan = relaxed.plan();
    if (!table.demand().whole()) {
      return new Trial(plan, relaxed.work());
    }
    double work = parts.stream().mapToDouble(part -> trialWork(part.table(), plan)).sum();
    return DiscretePlan.BEST_FIRST.compare(plan, best) < 0
        ? new Trial(
            rounded(plan.with(proposal.supplierPrices()), 1, seeded()), 2 * (relaxed.work() + work))
        : new Trial(DiscretePlan.unassigned(plan.open()), relaxed.work());
  }

  @Override
  public DiscretePlan intensify(List<DiscretePlan> plans) {
    DiscretePlan best = Collections.min(plans, DiscretePlan.BEST_FIRST);
    double most = TUNING.closeRatio * best.cost();
    List<DiscretePlan> close =
        plans.stream().filter(plan -> plan.unserved() == 0 && plan.cost() <= most).toList();
    for (int chain = 0;
        chain < (isLarge() ? 1 : run.budget().chains()) && !close.isEmpty();
        chain++) {
      best = best.orBetter(bestOf(close, TUNING.longSearch / close.size()));
    }
    return best;
  }

  /** Rounds the best few of some plans, each with the work of this many trials. */
  private DiscretePlan bestOf(List<DiscretePlan> plans, double trials) {
    Set<List<Integer>> seen = new HashSet<>();
    List<DiscretePlan> few =
        plans.stream()
            .sorted(DiscretePlan.BEST_FIRST)
            .filter(plan -> seen.add(plan.key()))
            .limit(isLarge() ? 1 : TUNING.shortlist)
            .toList();
    Budget budget = seeded();
    return few.parallelStream()
        .map(plan -> rounded(plan, trials, budget))
        .min(DiscretePlan.BEST_FIRST)
        .orElseThrow();
  }

  /** A plan on the same places and suppliers in which groups are whole, if they must be. */
  private DiscretePlan rounded(DiscretePlan plan, double trials, Budget budget) {
    if (!table.demand().whole()) {
      return plan;
    }
    return ScenarioTable.joined(
        parts,
        Transports.of(parts, plan, budget).programs().stream()
            .map(
                relaxed ->
                    SupplyPools.round(
                        relaxed,
                        List.of(),
                        budget,
                        (own, start) ->
                            StrategicOscillation.run(
                                own, start, trials * trialWork(own, plan), budget)))
            .toList());
  }

  private double trialWork(CostTable own, DiscretePlan plan) {
    return WholeSearch.assignmentWork(own, plan.open().length, run.budget());
  }

  private Budget seeded() {
    return run.budget().withSeed(random.nextLong());
  }
}
