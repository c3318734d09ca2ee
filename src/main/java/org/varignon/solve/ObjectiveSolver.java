package org.varignon.solve;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.varignon.kernel.Assignment;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.proof.GlobalBound;
import org.varignon.result.Bound;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.solve.objectives.ObjectiveSearch;
import org.varignon.solve.objectives.ObjectiveSearch.Found;

/**
 * Solves for coverage or the longest trip. It searches without limits, meets any by bisection on
 * the objective, and then has the solver of cost lower that while the objective is held as one more
 * limit. Its bounds are on the {@linkplain ObjectiveSearch objective's value}.
 */
record ObjectiveSolver(Instance instance, ObjectiveSearch objective) implements Solver {
  /**
   * The tuning numbers of the bisection.
   *
   * @param precision the bisection ends when it has the value to this share
   * @param steps the most that it takes on few customers; many get a third as many
   * @param proofs the same for the values at which it tries to prove that no plan exists
   */
  private record Tuning(double precision, int steps, int proofs) {}

  private static final Tuning TUNING = new Tuning(5e-4, 10, 4);

  @Override
  public Result solve(Sites near, SiteCount count) {
    Found found = search(near, count.k());
    if (instance.budget().goal() == Goal.BOUND) {
      return new Result(instance.atCheapest(found.best()), boundOf(found));
    }
    instance.progress().begin("constrain");
    double ideal = objective.value(Assignment.nearest(instance.model(), found.best().points()));
    // Sharing out many customers takes long, so a plan that is sure to meet the limits comes first.
    boolean postpones = !instance.problem().isSmall() && instance.limits().limitLoads();
    CheckedPlan best =
        postpones
            ? instance.with(objective.holding(instance.limits(), ideal)).atCheapest(found.best())
            : holding(instance, ideal).assign(found.best());
    if (best.isFeasible()) {
      return new Result(cheapened(best), boundOf(found));
    }
    best = Solvers.ofCost(trial()).solve(found.best(), count).solution();
    if (!best.isFeasible()) {
      Result last = Solvers.ofCost(instance).solve(best.sites(), count);
      if (!last.solution().isFeasible()) {
        return provesLimits() ? last : new Result(last.solution(), boundOf(found));
      }
      best = last.solution();
    }
    if (postpones && !instance.run().stopIfLate()) {
      CheckedPlan held = holding(instance, ideal).assign(found.best());
      best = held.isFeasible() ? held : best;
    }
    NavigableMap<Double, CheckedPlan> failures = new TreeMap<>();
    Attempt attempt =
        (value, last) -> holding(trial(), value).solve(last.sites(), count).solution();
    best = bisected(best, ideal, attempt, failures);
    return proven(cheapened(best), boundOf(found), failures);
  }

  /** Sites serve their nearest customers as far as the objective needs, and their limits allow. */
  @Override
  public CheckedPlan assign(Sites sites) {
    double ideal = objective.value(Assignment.nearest(instance.model(), sites.points()));
    CheckedPlan best = holding(instance, ideal).assign(sites);
    if (best.isFeasible()) {
      return best;
    }
    best = Solvers.ofCost(instance).assign(sites);
    Attempt attempt = (value, last) -> holding(instance, value).assign(sites);
    return best.isFeasible() ? bisected(best, ideal, attempt, new TreeMap<>()) : best;
  }

  @Override
  public Result bound(CheckedPlan solution) {
    return new Result(solution, Solvers.boundFor(instance, solution.sites()));
  }

  private Found search(Sites near, int k) {
    objective.checkRoom(k);
    Instance searching = instance.firstOf(instance.limits().any() ? 3 : 2);
    Sites start =
        instance.isListed()
            ? instance.domain().snap(instance.model(), near)
            : freeStart(searching, near, k);
    instance.progress().begin("search");
    Supplier<Found> search = () -> ObjectiveSearch.of(searching).search(start, k);
    Found found = instance.run().remember("aim", start.points(), Found.class, search);
    searching.run().stopIfLate();
    return found;
  }

  /** The given sites, or else the cheapest for the summary, which are quickly found. */
  private static Sites freeStart(Instance searching, Sites near, int k) {
    FreeSolver quick =
        new FreeSolver(searching.outboundOnly().with(searching.budget().quick().firstOf(3)));
    double[] points = quick.startNear(near.points(), k);
    return searching
        .domain()
        .sitesAt(searching.model(), near.count() > 0 ? points : quick.explore(points));
  }

  private Bound boundOf(Found found) {
    if (!instance.budget().proves()) {
      return Bound.TURNED_OFF;
    }
    double bound = objective.bound(found);
    return Double.isNaN(bound)
        ? Bound.absent("there were too many places to price, or too little time")
        : Bound.of(bound);
  }

  /** Makes a solution of at most some value, from the best so far. */
  private interface Attempt {
    CheckedPlan at(double value, CheckedPlan best);
  }

  /**
   * The solver of cost gives every customer a trip, so it proves nothing of plans that need not.
   */
  private boolean provesLimits() {
    return instance.limits().needTrips();
  }

  private Instance trial() {
    return instance.aside(Budget.TRIAL, Goal.FEASIBLE);
  }

  /** The solver of cost for a part of the run, for plans whose value is at most this. */
  private Solver holding(Instance part, double value) {
    return Solvers.ofCost(part.with(objective.holding(instance.limits(), value)));
  }

  /**
   * Bisects between the value of a solution that meets the limits and one that is too small.
   *
   * @param failures takes the attempts that did not meet the limits, by their values
   */
  private CheckedPlan bisected(
      CheckedPlan feasible, double ideal, Attempt attempt, Map<Double, CheckedPlan> failures) {
    CheckedPlan best = feasible;
    double met = objective.value(best.assignment());
    double failed = ideal;
    for (int step = share(TUNING.steps);
        step > 0 && met - failed > TUNING.precision * met && !instance.run().stopIfLate();
        step--) {
      double tried = (failed + met) / 2;
      CheckedPlan trial = attempt.at(tried, best);
      if (trial.isFeasible()) {
        best = trial;
        met = objective.value(best.assignment());
      } else {
        failures.put(tried, trial);
        failed = tried;
      }
    }
    return best;
  }

  private int share(int onFewCustomers) {
    return instance.problem().isSmall() ? onFewCustomers : onFewCustomers / 3;
  }

  /**
   * Raises a bound to the greatest value at which provably no plan exists, trying a few at which a
   * trial failed. Among finitely many plans it starts just below the best, which closes the gap.
   */
  private Result proven(
      CheckedPlan found, Bound bound, NavigableMap<Double, CheckedPlan> failures) {
    CheckedPlan best = found;
    double met = objective.value(best.assignment());
    boolean closable = instance.isFinite(best.siteCount()) && instance.problem().isSmall();
    double below = met;
    for (int left = share(TUNING.proofs);
        left > 0 && provesLimits() && bound.value() != null && !instance.run().stopIfLate();
        left--) {
      Double tried =
          closable && below == met
              ? Double.valueOf(met * (1 - GlobalBound.CLOSED / 2))
              : failures.lowerKey(below);
      if (tried == null || tried <= bound.value()) {
        break;
      }
      Instance held =
          instance.aside(1, Goal.PROVEN).with(objective.holding(instance.limits(), tried));
      CheckedPlan from =
          failures.containsKey(tried)
              ? failures.get(tried)
              : held.check(best.assignment(), best.places());
      Result proof = Solvers.ofCost(held).bound(from);
      if (Objects.equals(proof.bound().value(), Double.POSITIVE_INFINITY)) {
        return new Result(best, Bound.of(tried));
      } else if (proof.solution().isFeasible()) {
        best = proof.solution();
        met = objective.value(best.assignment());
        below = met;
      } else {
        below = tried - 2 * (met - tried);
      }
    }
    return new Result(best, bound);
  }

  /** A solution that is as good at the objective, and as cheap as a short search finds. */
  private CheckedPlan cheapened(CheckedPlan solution) {
    if (instance.run().stopIfLate()) {
      return solution;
    }
    Instance part = instance.aside(Budget.TRIAL, Goal.LOCAL);
    return solution.orBetter(
        holding(part.firstOf(2), objective.value(solution.assignment()))
            .solve(solution.sites(), SiteCount.exactly(solution.siteCount()))
            .solution());
  }
}
