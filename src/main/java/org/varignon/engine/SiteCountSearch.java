package org.varignon.engine;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.varignon.model.InfeasibleException;
import org.varignon.problem.InfeasibilityChecks;
import org.varignon.problem.Instance;
import org.varignon.problem.NearMiss;
import org.varignon.problem.SiteArray;
import org.varignon.problem.Solution;
import org.varignon.result.Bound;
import org.varignon.solve.MultiKSolver;
import org.varignon.solve.Solver;

/**
 * Chooses K: the fewest sites that meet the limits (Levin and Ben-Israel 2005, Remark 7), or the
 * number with the least transport plus site cost.
 */
final class SiteCountSearch {
  private final Instance instance;
  private final InfeasibilityChecks infeasibility;
  private final MultiKSolver solver;
  private final int least;
  private final int most;
  private int known = Integer.MAX_VALUE;
  private final NavigableMap<Integer, Solution> solutions = new TreeMap<>();

  SiteCountSearch(Instance instance, MultiKSolver solver) {
    this.instance = instance;
    this.solver = solver;
    infeasibility = instance.infeasibility();
    least = Math.max(1, instance.domain().existingCount());
    most = infeasibility.mostSites(instance.mostSites());
  }

  /** Takes note of a solution that meets the limits, so that no worse answer is given. */
  void offer(Solution solution) {
    if (solution.siteCount() <= most) {
      known = solution.siteCount();
      solutions.put(known, solution);
    }
  }

  /** The fewest sites that no simple argument rules out. */
  int leastByArgument() {
    int tooFew = least - 1;
    // Ruling a number out by argument is far cheaper than by a failed search.
    for (int step = 1; step > 0; ) {
      boolean ruledOut = tooFew + step <= most && infeasibility.rulesOut(tooFew + step);
      tooFew += ruledOut ? step : 0;
      step = ruledOut ? 2 * step : step / 2;
    }
    if (tooFew == most) {
      infeasibility.check(most);
    }
    return tooFew + 1;
  }

  /** The solution with the fewest sites found that meets the limits. */
  Solution fewest() {
    int enough = leastByArgument();
    int fewest = enough;
    int tooFew = enough - 1;
    while (!solution(enough, true).isFeasible()) {
      if (enough == most) {
        Solver.Result last = solver.prove(solution(most, true));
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
    while (enough - tooFew > 1) {
      int middle = (enough + tooFew + 1) / 2;
      if (solution(middle, true).isFeasible()) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return solution(enough, true);
  }

  /**
   * More sites only help, unless they need a minimum load. Then a proof for the most says nothing
   * of fewer.
   */
  private InfeasibleException failure(Solver.Result ofMost, int fewest) {
    return instance.limits().hasMinLoad() && fewest < most
        ? NearMiss.of(
            instance,
            solutions.values().stream().reduce(ofMost.solution(), Solution::orBetter),
            Bound.absent("other numbers of sites are not ruled out"))
        : NearMiss.of(instance, ofMost.solution(), ofMost.bound());
  }

  /** The solution with the least total cost found. */
  Solution cheapest() {
    double siteCost = instance.objective().meanSiteCost();
    Solution first = fewest();
    int lowest = first.siteCount();
    solutions.keySet().removeIf(k -> k != known);
    solutions.put(lowest, first.orBetter(trial(lowest, first.sites(), false)));
    int best = known == Integer.MAX_VALUE ? lowest : cheaper(lowest, known);
    // On the plane, cost falls about as one over the root of K, which says where the best K lies.
    for (int guess = 0; guess < 3; guess++) {
      double estimate =
          Math.pow(solution(best, false).cost() * Math.sqrt(best) / (2 * siteCost), 2.0 / 3);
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
        instance.objective().fixedCost(most) < instance.objective().value(solution(best, false));
    return solution(affordable && most <= 4 * best ? cheaper(best, most) : best, false);
  }

  private int cheaper(int incumbent, int other) {
    Solution solution = solution(other, false);
    return solution.isFeasible()
            && instance.objective().value(solution)
                < instance.objective().value(solution(incumbent, false))
        ? other
        : incumbent;
  }

  private Solution trial(int k, double[] near, boolean feasibilityOnly) {
    instance.run().progress().report(0, Double.NaN);
    Solution solution = solver.trial(k, near, feasibilityOnly);
    instance
        .run()
        .progress()
        .detail(
            "choose K: %d sites cost %.9g, and miss the limits by %.3g",
            k, solution.cost(), solution.shortfall());
    return solution;
  }

  /** The trial of {@code k} sites, which is made if there is none yet. */
  Solution solution(int k, boolean feasibilityOnly) {
    Solution solution = solutions.get(k);
    if (solution == null) {
      Map.Entry<Integer, Solution> near =
          solutions.ceilingEntry(k) != null ? solutions.ceilingEntry(k) : solutions.floorEntry(k);
      solution =
          trial(k, near == null ? SiteArray.none() : near.getValue().sites(), feasibilityOnly);
      solutions.put(k, solution);
    }
    return solution;
  }
}
