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
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Scenario;
import org.varignon.problem.SiteArray;
import org.varignon.result.Bound;
import org.varignon.solve.aims.AimSearch;

/**
 * Solves for coverage or the longest trip. It searches without limits, meets any by bisection on
 * the aim, and then has the solver of cost lower that while the aim is held as one more limit. Its
 * bounds are on the {@linkplain AimSearch miss}.
 */
record AimSolver(Scenario scenario, AimSearch aim) implements SeriesSolver {
  /** The bisection ends when it has the miss to this share. */
  private static final double PRECISION = 5e-4;

  @Override
  public Result solve(double[] near, int k) {
    AimSearch.Found found = search(near, k);
    double ideal = aim.miss(Assignment.nearest(scenario.model(), found.sites()));
    CandidateSolution best = holding(ideal).assign(found.sites());
    Result result =
        best.isFeasible() ? new Result(best, boundOf(found)) : withinLimits(found, ideal, k);
    return result.solution().isFeasible() ? result.with(cheapened(result.solution())) : result;
  }

  private AimSearch.Found search(double[] near, int k) {
    double[] start = scenario.model().metric().isContinuous() ? start(near, k) : near;
    scenario.run().progress().begin("search");
    return scenario
        .run()
        .steps()
        .remember("aim", start, AimSearch.Found.class, () -> aim.search(start, k));
  }

  /** The given sites, or else cheap ones. */
  private double[] start(double[] near, int k) {
    AutoSolver quick = new AutoSolver(scenario.outboundOnly(Effort.QUICK));
    return near.length > 0 ? quick.startNear(near, k) : quick.explore(quick.startNear(near, k));
  }

  private Bound boundOf(AimSearch.Found found) {
    if (!scenario.settings().bound()) {
      return Bound.TURNED_OFF;
    }
    return Double.isNaN(found.bound())
        ? Bound.absent("there were too many places to price, or too little time")
        : Bound.of(found.bound());
  }

  /** The solver of cost, for plans that miss by no more than this. */
  private MultiKSolver holding(double miss) {
    return Solvers.ofCost(scenario.with(aim.holding(scenario.limits(), miss)));
  }

  /**
   * The best solution found within the limits, which sites that miss by only {@code ideal} do not
   * meet.
   */
  private Result withinLimits(AimSearch.Found found, double ideal, int k) {
    scenario.run().progress().begin("constrain");
    MultiKSolver solver = Solvers.ofCost(scenario);
    CandidateSolution best = solver.trial(k, found.sites(), true);
    if (!best.isFeasible()) {
      Result last = solver.solve(best.sites(), k);
      if (!last.solution().isFeasible()) {
        return last;
      }
      best = last.solution();
    }
    NavigableMap<Double, CandidateSolution> failures = new TreeMap<>();
    best = bisected(best, ideal, (held, last) -> held.trial(k, last.sites(), true), failures);
    return proven(new Result(best, boundOf(found)), aim.miss(best.assignment()), failures);
  }

  /**
   * Bisects between the miss of a solution that meets the limits and one that is too small.
   *
   * @param attempt makes a solution with a solver that holds some miss, from the best so far
   * @param failures takes the attempts that did not meet the limits, by their misses
   */
  private CandidateSolution bisected(
      CandidateSolution feasible,
      double ideal,
      BiFunction<MultiKSolver, CandidateSolution, CandidateSolution> attempt,
      Map<Double, CandidateSolution> failures) {
    CandidateSolution best = feasible;
    double met = aim.miss(best.assignment());
    double missed = ideal;
    for (int step = scenario.problem().isSmall() ? 10 : 3;
        step > 0 && met - missed > PRECISION * met && !scenario.run().stopIfPast(0.8);
        step--) {
      double tried = (missed + met) / 2;
      CandidateSolution trial = attempt.apply(holding(tried), best);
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
  private Result proven(
      Result result, double met, NavigableMap<Double, CandidateSolution> failures) {
    Result best = result;
    double least = met;
    Double tried = failures.lowerKey(least);
    for (int left = scenario.problem().isSmall() ? 3 : 1;
        left > 0
            && tried != null
            && result.bound().value() != null
            && !scenario.run().stopIfPast(0.8);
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
  private CandidateSolution cheapened(CandidateSolution solution) {
    scenario.run().progress().begin("constrain");
    return holding(aim.miss(solution.assignment())).improve(solution);
  }

  /** Sites serve their nearest customers as far as the aim needs, and their limits allow. */
  @Override
  public CandidateSolution assign(double[] sites) {
    double ideal = aim.miss(Assignment.nearest(scenario.model(), sites));
    CandidateSolution best = holding(ideal).assign(sites);
    if (best.isFeasible()) {
      return best;
    }
    best = Solvers.ofCost(scenario).assign(sites);
    return best.isFeasible()
        ? bisected(best, ideal, (solver, last) -> solver.assign(sites), new TreeMap<>())
        : best;
  }

  @Override
  public CandidateSolution weigh(CandidateSolution found, CandidateSolution rival) {
    if (!found.isFeasible() || !rival.isFeasible()) {
      return found.orBetter(rival);
    }
    double lead = aim.miss(found.assignment()) - aim.miss(rival.assignment());
    return lead == 0 ? found.orBetter(rival) : lead > 0 ? rival : found;
  }

  @Override
  public Bound bound(double[] sites) {
    return scenario.settings().bound()
        ? boundOf(search(sites, scenario.model().count(sites)))
        : Bound.TURNED_OFF;
  }

  @Override
  public Series series(int fromK, int toK) {
    Map<Integer, Bound> bounds = new HashMap<>();
    return new Series() {
      @Override
      public CandidateSolution solve(int k, @Nullable CandidateSolution fewer) {
        scenario.run().progress().setOverall((k - fromK) / (toK - fromK + 1.0));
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
