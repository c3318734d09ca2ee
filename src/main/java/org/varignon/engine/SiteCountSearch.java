package org.varignon.engine;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.varignon.model.InfeasibleException;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.problem.Violations;
import org.varignon.result.Bound;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.solve.Solver;

/**
 * Chooses K: the fewest sites that meet the limits (Levin and Ben-Israel 2005, Remark 7), or the
 * number with the least transport plus site cost.
 */
final class SiteCountSearch {

  private final Instance instance;
  private final Function<Instance, Solver> solvers;

  /** The trials leave half the time to the final solve. */
  private final Instance trials;

  private final SiteCount count;
  private final int most;
  private int known = Integer.MAX_VALUE;
  private final NavigableMap<Integer, CheckedPlan> solutions = new TreeMap<>();

  SiteCountSearch(Instance instance, Function<Instance, Solver> solvers) {
    this.instance = instance;
    this.solvers = solvers;
    trials = instance.firstOf(2);
    count = instance.infeasibility().count(instance.mostSites());
    most = count.most();
  }

  /** Takes note of a solution that meets the limits, so that no worse answer is given. */
  void offer(CheckedPlan solution) {
    if (solution.siteCount() <= most) {
      known = solution.siteCount();
      solutions.put(known, solution);
    }
  }

  /** The numbers of sites that no simple argument rules out. */
  SiteCount count() {
    return count;
  }

  /** The solution with the fewest sites found that meets the limits. */
  CheckedPlan fewest() {
    int enough = count.least();
    int fewest = enough;
    int tooFew = enough - 1;
    while (!solution(enough, Goal.FEASIBLE).isFeasible()) {
      if (enough == most) {
        Solver.Result last = prove(most, Goal.FEASIBLE);
        if (!last.solution().isFeasible()) {
          throw failure(last, fewest);
        }
        solutions.put(most, last.solution());
        break;
      }
      tooFew = enough;
      enough =
          Math.min(
              Math.min(most, known),
              enough + 1 + enough / (instance.limits().hasMinLoad() ? 16 : 2));
    }
    while (enough - tooFew > 1 && !trials.run().stopIfLate()) {
      int middle = (enough + tooFew + 1) / 2;
      if (solution(middle, Goal.FEASIBLE).isFeasible()) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return solution(enough, Goal.FEASIBLE);
  }

  /**
   * More sites only help, unless they need a minimum load. Then a proof for the most says nothing
   * of fewer.
   */
  private InfeasibleException failure(Solver.Result ofMost, int fewest) {
    return instance.limits().hasMinLoad() && fewest < most
        ? Violations.of(
            instance,
            solutions.values().stream().reduce(ofMost.solution(), CheckedPlan::orBetter),
            Bound.absent("other numbers of sites are not ruled out"))
        : Violations.of(instance, ofMost.solution(), ofMost.bound());
  }

  /** The solution with the least total cost found. */
  CheckedPlan cheapest() {
    double siteCost = instance.objective().meanSiteCost();
    CheckedPlan first = fewest();
    int lowest = first.siteCount();
    solutions.keySet().removeIf(k -> k != known);
    solutions.put(
        lowest,
        trials.run().stopIfLate()
            ? first
            : first.orBetter(trial(lowest, first.sites(), Goal.BEST)));
    int best = known == Integer.MAX_VALUE ? lowest : cheaper(lowest, known);
    double filled =
        Math.ceil(
            instance.totals().load()
                / instance.scenarios().mean().limits().capacities().anywhere());
    if (instance.problem().flows().allowUnserved() && filled > lowest) {
      // Each site saves about as much as the last, until they hold all the demand.
      best = cheaper(best, (int) Math.min(most, filled));
    }
    // On the plane, cost falls about as one over the root of K, which says where the best K lies.
    for (int guess = 0; guess < 3; guess++) {
      double estimate =
          Math.pow(solution(best, Goal.BEST).cost() * Math.sqrt(best) / (2 * siteCost), 2.0 / 3);
      best =
          cheaper(
              best,
              (int) Math.max(lowest, Math.min(Math.min(most, 20.0 * best), Math.rint(estimate))));
    }
    for (int step = Math.max(2, best / 8); step > 0; ) {
      int next = cheaper(cheaper(best, Math.min(most, best + step)), Math.max(lowest, best - step));
      step = next == best ? step / 2 : step;
      best = next;
    }
    // With a site at every place no trip costs anything, which no trend foretells.
    boolean affordable =
        instance.objective().fixedCost(most)
            < instance.objective().value(solution(best, Goal.BEST));
    return solution(affordable && most <= 4 * best ? cheaper(best, most) : best, Goal.BEST);
  }

  private int cheaper(int incumbent, int other) {
    if (!solutions.containsKey(other) && trials.run().stopIfLate()) {
      return incumbent;
    }
    CheckedPlan solution = solution(other, Goal.BEST);
    return solution.isFeasible()
            && instance.objective().value(solution)
                < instance.objective().value(solution(incumbent, Goal.BEST))
        ? other
        : incumbent;
  }

  private CheckedPlan trial(int k, Sites near, Goal goal) {
    instance.progress().report(0, Double.NaN);
    Instance part = trials.aside(Budget.TRIAL, goal);

    CheckedPlan solution =
        solvers.apply(part.firstOf(4)).solve(near, SiteCount.exactly(k)).solution();

    instance.progress().detail("choose K: %d sites cost %s", k, solution.describe());
    return solution;
  }

  /** The bound for {@code k} sites, with their trial or a better solution. */
  Solver.Result prove(int k, Goal goal) {
    return solvers.apply(instance.aside(1, Goal.PROVEN)).bound(solution(k, goal));
  }

  /** The trial of {@code k} sites, which is made if there is none yet. */
  private CheckedPlan solution(int k, Goal goal) {
    CheckedPlan solution = solutions.get(k);
    if (solution == null) {
      Map.Entry<Integer, CheckedPlan> near =
          solutions.ceilingEntry(k) != null ? solutions.ceilingEntry(k) : solutions.floorEntry(k);
      solution = trial(k, near == null ? Sites.NONE : near.getValue().sites(), goal);
      solutions.put(k, solution);
    }
    return solution;
  }
}
