package org.varignon.solve.constrained;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.problem.CostFloor;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.Solution;
import org.varignon.run.RunContext;
import org.varignon.solve.discrete.DiscreteSearch;
import org.varignon.solve.search.RelocationSearch;
import org.varignon.summary.Summary;

/**
 * Meets limits in straight lines with the discrete solver. It lays out a {@link ListedProblem}.
 * Where places and customers are all listed, its bound is the run's. Otherwise it goes in rounds,
 * each checked on all customers: their misses correct the cells, and their sites guide the next
 * places.
 */
public final class ListedSearch {
  /** Free sites have more places than candidates are, and so fewer groups. */
  private static final int SAMPLED_GROUPS = 4000;

  private static final int SAMPLED_PLACES = 2000;
  private static final int MOST_ROUNDS = 8;

  /** The work of a round on sampled places, as a share of that on candidates. */
  private static final double ROUND_EFFORT = 0.6;

  /** On this many groups, a round costs next to nothing. */
  private static final int FEW_GROUPS = 100;

  /**
   * With more customers than this for each site, prices leave nothing for listed places to find.
   */
  private static final long FLUID = 100;

  /** Listed places seldom mend a plan of free sites that misses its limits by more than this. */
  private static final double NEAR_MISS = 0.03;

  private final Instance instance;
  private final ConstrainedSearch constrained;
  private final RelocationSearch search;
  private final CostModel model;

  private final int k;
  private final boolean isFinite;
  private CustomerGroups groups;
  private Limits aimed;

  /**
   * A solution, and what is proven of all; nothing, unless places and customers were all listed.
   */
  public record Result(Solution solution, CostFloor floor) {
    /** A solution with no bound. */
    public static Result unproven(Solution solution) {
      return new Result(solution, CostFloor.NONE);
    }
  }

  /** Prepares for plans of {@code k} sites. */
  public ListedSearch(Instance instance, ConstrainedSearch constrained, int k) {
    this.instance = instance;
    this.constrained = constrained;
    this.k = k;
    search = constrained.search();
    model = instance.model();

    aimed = instance.limits();
    isFinite = instance.domain().isFinite(k);
    Problem problem = instance.problem();
    int few = Math.max(SAMPLED_GROUPS, 30 * k);
    int most = isFinite ? Math.max(CustomerGroups.LISTED, few) : few;
    Summary all = problem.summary();
    groups =
        CustomerGroups.of(
            problem, aimed, k, most, all.atMost(all.isExact() && all.size() <= most ? most : few));
  }

  /**
   * The best solution found from another.
   *
   * @param feasibilityOnly whether to stop at the first that meets the limits
   * @param proves whether a bound is wanted
   */
  public Result improve(Solution start, boolean feasibilityOnly, boolean proves) {
    if (isFinite && groups.exact()) {
      Solved solved = solve(start.sites(), instance.run(), 0, proves);
      return new Result(start.orBetter(solved.solution), solved.round.floor());
    }
    Solution best = start;
    int stale = 0;
    for (int number = 0;
        number < MOST_ROUNDS
            && stale < patience(best, feasibilityOnly)
            && !instance.run().stopIfLate();
        number++) {
      instance.run().progress().report((double) number / MOST_ROUNDS, Double.NaN);
      Solved solved = solve(best.sites(), instance.run().aside(), number, false);
      Solution found = isFinite ? solved.solution : constrained.polish(solved.solution);
      instance
          .run()
          .progress()
          .detail(
              "constrain: listed places give %.9g, which misses the limits by %.3g",
              found.cost(), found.shortfall());
      boolean corrected =
          solved.round.plan().isFeasible()
              && !found.isFeasible()
              && !groups.exact()
              && correct(found);
      boolean gained =
          found.shortfall() < 0.8 * best.shortfall()
              || (found.isFeasible() && found.cost() < best.cost() * (1 - 1e-3));
      stale += corrected || (gained && !isFinite) ? 0 : 1;
      best = best.orBetter(found);
    }
    return Result.unproven(best);
  }

  /** How many rounds may gain nothing. */
  private int patience(Solution best, boolean feasibilityOnly) {
    if (best.isFeasible() && feasibilityOnly) {
      return 0;
    } else if (isFinite) {
      return 1;
    } else if (!best.isFeasible()) {
      boolean hopeful = best.shortfall() < NEAR_MISS || groups.size() <= 5 * FEW_GROUPS;
      return hopeful ? 2 : feasibilityOnly ? 0 : 1;
    } else if (groups.size() <= FEW_GROUPS || !aimed.bands().isEmpty()) {
      return 2;
    }
    return (aimed.hasReach() || instance.totals().customers() <= FLUID * k) ? 1 : 0;
  }

  /** The discrete search's last round, and its plan on all customers. */
  private record Solved(DiscreteSearch.Round round, Solution solution) {}

  private Solved solve(double[] sites, RunContext run, int number, boolean proves) {
    long seed = search.seed() + 104_729L * number;
    int count =
        (int)
            Math.max(
                8.0 * k,
                Math.min(60.0 * groups.size(), SAMPLED_PLACES * Math.sqrt(search.effort())));
    ListedProblem direct =
        ListedProblem.of(instance.with(aimed), groups, sites, aimed, count, List.of(), seed);
    DiscreteSearch.Round round =
        new DiscreteSearch(
                direct.problem(),
                instance.problem().blocks(),
                run,
                search.effort() * (isFinite ? 1 : ROUND_EFFORT),
                seed,
                search.chains(),
                DiscreteSearch.ENTRIES,
                proves)
            .from(direct.given(), k);
    return new Solved(
        round,
        direct
            .problem()
            .places()
            .bestOf(
                round.plan(),
                (chosen, slots) ->
                    constrained.check(groups.assignment(instance.problem(), chosen, slots))));
  }

  /**
   * Takes in by how much the cells misjudged a plan: customers that it left out of reach become
   * groups, and bands that it missed are aimed higher. Returns whether anything changed.
   */
  private boolean correct(Solution found) {
    Limits limits = instance.limits();
    groups =
        groups.with(
            CriticalCustomers.outermost(
                instance.problem(), found.assignment(), limits.maxDistance()),
            model);
    double[] deficits =
        IntStream.range(0, limits.bands().size())
            .mapToDouble(band -> limits.deficit(band, found.shares()[band]))
            .toArray();
    aimed = aimed.withSharesRaised(deficits);
    return found.maxDistance() > limits.maxDistance() || Arrays.stream(deficits).sum() > 0;
  }
}
