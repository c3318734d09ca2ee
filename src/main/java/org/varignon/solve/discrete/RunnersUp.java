package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.run.Budget;
import org.varignon.run.RunContext;

/**
 * Seeks the next best sets of places. It tries the neighbours of the best plans so far, and then
 * lets a {@link BranchAndBound} prune against the last plan of the shortlist rather than the first.
 * Where that search ends, it has met them all.
 */
public final class RunnersUp {
  /**
   * The breadth of the search.
   *
   * @param spare how many more plans are kept where their assignments are only searched, so that
   *     their order is not sure
   * @param neighbours how many of a plan's neighbours are tried, besides one for each plan that is
   *     wanted
   * @param work the most for neighbours, for the ascent and for branching, each at normal effort
   */
  private record Tuning(int spare, int neighbours, double work) {}

  private static final Tuning TUNING = new Tuning(2, 12, 2e9);

  private RunnersUp() {}

  /**
   * At least this many plans on other places than some good ones, if it finds them, the best first.
   */
  public static List<DiscretePlan> of(
      DiscreteProblem problem, int[] given, int wanted, RunContext run) {
    Budget budget = run.budget();
    DiscreteSearch.Round round =
        new DiscreteSearch(
                problem,
                run.with(budget.firstOf(3).atMost(Budget.Goal.FEASIBLE)),
                DiscreteSearch.ENTRIES)
            .from(given);
    int[] pool =
        IntStream.concat(Arrays.stream(round.pool()), Arrays.stream(given))
            .sorted()
            .distinct()
            .toArray();
    CostTable table =
        TripLister.table(problem, pool, round.radii(), round.scale(), budget).orElse(null);
    if (table == null) {
      return List.of();
    }
    PlanSearch plans =
        PlanSearch.of(problem, table, run, new SplittableRandom(budget.seed()), true);
    int count = wanted + (problem.diverts() ? TUNING.spare : 0);
    Shortlist found = new Shortlist(count + 1, round.plan());
    found.offer(
        plans
            .assign(
                DiscretePlan.unassigned(given).with(round.plan().supplierPrices()), found.toBeat())
            .plan());
    double work = TUNING.work * budget.effort();
    tryNeighbours(plans, found, count, work);
    double[] multipliers =
        Arrays.stream(round.multipliers()).map(value -> value / table.unit()).toArray();
    double upper = found.best().isFeasible() ? found.best().cost() : problem.ceiling();
    if (!run.stopIfLate()) {
      new BranchAndBound(plans, found)
          .run(
              new VolumeAscent(table, given, multipliers, budget.seed())
                  .run(upper / table.unit(), Math.min(work, 3e3 * (table.entries() + 1e3)), run),
              work);
    }
    return found.plans().stream()
        .filter(
            plan ->
                plan.isFeasible() && !Shortlist.keyOf(plan.open()).equals(Shortlist.keyOf(given)))
        .limit(count)
        .toList();
  }

  private static void tryNeighbours(
      PlanSearch plans, Shortlist found, int wanted, double mostWork) {
    CostTable table = plans.table().with(plans.table().demand().shared());
    Budget budget = plans.run().budget();
    List<ScenarioTable> parts = ScenarioTable.of(table);
    FlowMoves moves =
        new FlowMoves(table, parts, new double[0], new SplittableRandom(budget.seed()));
    Set<List<Integer>> expanded = new HashSet<>();
    for (double work = 0; work + moves.work() < mostWork && !plans.run().stopIfLate(); ) {
      Optional<DiscretePlan> next =
          found.plans().stream()
              .filter(plan -> !expanded.contains(Shortlist.keyOf(plan.open())))
              .findFirst();
      if (next.isEmpty()) {
        return;
      }
      expanded.add(Shortlist.keyOf(next.get().open()));
      Transports solved = Transports.of(parts, next.get(), budget);
      work += solved.work();
      moves.centre(solved);
      for (DiscretePlan neighbour : moves.neighbours(TUNING.neighbours + wanted)) {
        if (!budget.isLate()) {
          PlanSearch.Trial trial = plans.assign(neighbour, found.toBeat());
          found.offer(trial.plan());
          work += trial.work() + table.fallbacks().length;
        }
      }
    }
  }
}
