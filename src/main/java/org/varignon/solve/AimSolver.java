package org.varignon.solve;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.varignon.kernel.Assignment;
import org.varignon.model.Effort;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteArray;
import org.varignon.problem.Solution;
import org.varignon.result.Bound;
import org.varignon.solve.aims.AimSearch;

/**
 * Solves for coverage or the longest trip. It searches without limits, meets any by bisection on
 * the aim, and then has the solver of cost lower that while the aim is held as one more limit. Its
 * bounds are on the {@linkplain AimSearch miss}.
 */
record AimSolver(Instance instance, AimSearch aim) implements SeriesSolver {
  /** The bisection ends when it has the miss to this share. */
  private static final double PRECISION = 5e-4;

  @Override
  public Result solve(double[] near, int k) {
    AimSearch.Found found = search(near, k);
    double ideal = aim.miss(Assignment.nearest(instance.model(), found.sites()));
    Solution best = holding(ideal).assign(found.sites());
    Result result =
        best.isFeasible() ? new Result(best, boundOf(found)) : withinLimits(found, ideal, k);
    return result.solution().isFeasible() ? result.with(cheapened(result.solution())) : result;
  }

  private AimSearch.Found search(double[] near, int k) {
    double[] start = instance.model().metric().isContinuous() ? start(near, k) : near;
    instance.run().progress().begin("search");
    return instance
        .run()
        .steps()
        .remember("aim", start, AimSearch.Found.class, () -> aim.search(start, k));
  }

  /** The given sites, or else cheap ones. */
  private double[] start(double[] near, int k) {
    AutoSolver quick = new AutoSolver(instance.outboundOnly(Effort.QUICK));
    return near.length > 0 ? quick.startNear(near, k) : quick.explore(quick.startNear(near, k));
  }

  private Bound boundOf(AimSearch.Found found) {
    if (!instance.settings().bound()) {
      return Bound.TURNED_OFF;
    }
    return Double.isNaN(found.bound())
        ? Bound.absent("there were too many places to price, or too little time")
        : Bound.of(found.bound());
  }

  /** The solver of cost, for plans that miss by no more than this. */
  private MultiKSolver holding(double miss) {
    return Solvers.ofCost(instance.with(aim.holding(instance.limits(), miss)));
  }

  /**
   * The best solution found within the limits, which sites that miss by only {@code ideal} do not
   * meet.
   */
  private Result withinLimits(AimSearch.Found found, double ideal, int k) {
    instance.run().progress().begin("constrain");
    MultiKSolver solver = Solvers.ofCost(instance);
    Solution best = solver.trial(k, found.sites(), true);
    if (!best.isFeasible()) {
      Result last = solver.solve(best.sites(), k);
      if (!last.solution().isFeasible()) {
        return last;
      }
      best = last.solution();
    }
    NavigableMap<Double, Solution> failures = new TreeMap<>();
    best = bisected(best, ideal, (held, last) -> held.trial(k, last.sites(), true), failures);
    return proven(new Result(best, boundOf(found)), aim.miss(best.assignment()), failures);
  }

  /**
   * Bisects between the miss of a solution that meets the limits and one that is too small.
   *
   * @param attempt makes a solution with a solver that holds some miss, from the best so far
   * @param failures takes the attempts that did not meet the limits, by their misses
   */
  private Solution bisected(
      Solution feasible,
      double ideal,
      BiFunction<MultiKSolver, Solution, Solution> attempt,
      Map<Double, Solution> failures) {
    Solution best = feasible;
    double met = aim.miss(best.assignment());
    double missed = ideal;
    for (int step = instance.problem().isSmall() ? 10 : 3;
        step > 0 && met - missed > PRECISION * met && !instance.run().stopIfLate();
        step--) {
      double tried = (missed + met) / 2;
      Solution trial = attempt.apply(holding(tried), best);
      if (trial.isFeasible()) {
        best = trial;
        met = aim.miss(best.assignment());
      } else {
        failures.put(tried, trial);
        missed = tried;
      }
    }
    return best;
  }

  /**
   * Raises a bound to the greatest miss at which a trial failed and provably no plan exists, trying
   * a few.
   */
  private Result proven(Result result, double met, NavigableMap<Double, Solution> failures) {
    Result best = result;
    double least = met;
    Double tried = failures.lowerKey(least);
    for (int left = instance.problem().isSmall() ? 3 : 1;
        left > 0 && tried != null && result.bound().value() != null && !instance.run().stopIfLate();
        left--) {
      Result proof = holding(tried).prove(Objects.requireNonNull(failures.get(tried)));
      if (Objects.equals(proof.bound().value(), Double.POSITIVE_INFINITY)) {
        return new Result(best.solution(), Bound.of(tried));
      }
      if (proof.solution().isFeasible()) {
        best = best.with(proof.solution());
        least = aim.miss(proof.solution().assignment());
      }
      tried = failures.lowerKey(Math.min(least, tried - 2 * (least - tried)));
    }
    return best;
  }

  /** A solution that is as good at the aim, and as cheap as can be found. */
  private Solution cheapened(Solution solution) {
    instance.run().progress().begin("constrain");
    return holding(aim.miss(solution.assignment())).improve(solution);
  }

  /** Sites serve their nearest customers as far as the aim needs, and their limits allow. */
  @Override
  public Solution assign(double[] sites) {
    double ideal = aim.miss(Assignment.nearest(instance.model(), sites));
    Solution best = holding(ideal).assign(sites);
    if (best.isFeasible()) {
      return best;
    }
    best = Solvers.ofCost(instance).assign(sites);
    return best.isFeasible()
        ? bisected(best, ideal, (solver, last) -> solver.assign(sites), new TreeMap<>())
        : best;
  }

  @Override
  public Solution weigh(Solution found, Solution rival) {
    if (!found.isFeasible() || !rival.isFeasible()) {
      return found.orBetter(rival);
    }
    double lead = aim.miss(found.assignment()) - aim.miss(rival.assignment());
    return lead == 0 ? found.orBetter(rival) : lead > 0 ? rival : found;
  }

  @Override
  public Bound bound(double[] sites) {
    return instance.settings().bound()
        ? boundOf(search(sites, instance.model().count(sites)))
        : Bound.TURNED_OFF;
  }

  @Override
  public Series series(int fromK, int toK) {
    Map<Integer, Bound> bounds = new HashMap<>();
    return new Series() {
      @Override
      public Solution solve(int k, @Nullable Solution fewer) {
        instance.run().progress().setOverall((k - fromK) / (toK - fromK + 1.0));
        Result result = AimSolver.this.solve(fewer == null ? SiteArray.none() : fewer.sites(), k);
        bounds.put(k, result.bound());
        return result.solution();
      }

      @Override
      public Bound bound(int k) {
        return Objects.requireNonNull(bounds.get(k));
      }
    };
  }
}
