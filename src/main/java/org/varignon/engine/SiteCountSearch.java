package org.varignon.engine;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.InfeasibilityChecks;

/**
 * Chooses K: the fewest sites that meet the limits (Levin and Ben-Israel 2005, Remark 7), or the
 * number with the least transport plus site cost.
 */
public final class SiteCountSearch {
  private final InfeasibilityChecks infeasibility;
  private final Trial trial;
  private final int least;
  private final int most;
  private int known = Integer.MAX_VALUE;
  private final NavigableMap<Integer, CandidateSolution> solutions = new TreeMap<>();

  /** Makes a quick plan. */
  public interface Trial {
    /**
     * A solution of {@code k} sites.
     *
     * @param near sites to start from, which may be more or fewer than {@code k}
     * @param feasibilityOnly whether only the limits matter, and not the cost
     */
    CandidateSolution run(int k, double[] near, boolean feasibilityOnly);
  }

  /** Considers from {@code least} to {@code most} sites. */
  public SiteCountSearch(InfeasibilityChecks infeasibility, Trial trial, int least, int most) {
    this.infeasibility = infeasibility;
    this.trial = trial;
    this.least = least;
    this.most = most;
  }

  /** Takes note of a solution that meets the limits, so that no worse answer is given. */
  public void offer(CandidateSolution solution) {
    known = solution.assignment().siteCount();
    solutions.put(known, solution);
  }

  /** The solution with the fewest sites found that meets the limits. */
  public CandidateSolution fewest() {
    int tooFew = least - 1;
    // Ruling a number out by argument is far cheaper than by a failed search.
    for (int step = 1; step > 0; ) {
      boolean ruledOut = tooFew + step <= most && infeasibility.why(tooFew + step).isPresent();
      tooFew += ruledOut ? step : 0;
      step = ruledOut ? 2 * step : step / 2;
    }
    if (tooFew == most) {
      infeasibility.check(most);
    }
    int enough = tooFew + 1;
    while (!solution(enough, true).isFeasible()) {
      if (enough == most) {
        throw infeasibility.noneFound(solution(most, true));
      }
      tooFew = enough;
      enough = Math.min(Math.min(most, known), enough + 1 + enough / 2);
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

  /** The solution with the least total cost found, when each site costs this much. */
  public CandidateSolution cheapest(double siteCost) {
    CandidateSolution first = fewest();
    int lowest = first.assignment().siteCount();
    solutions.keySet().removeIf(k -> k != known);
    solutions.put(lowest, first.orBetter(trial.run(lowest, first.sites(), false)));
    int best = known == Integer.MAX_VALUE ? lowest : cheaper(lowest, known, siteCost);
    // On the plane, cost falls about as one over the root of K, which says where the best K lies.
    for (int guess = 0; guess < 3; guess++) {
      double estimate =
          Math.pow(solution(best, false).cost() * Math.sqrt(best) / (2 * siteCost), 2.0 / 3);
      best =
          cheaper(
              best,
              (int) Math.max(lowest, Math.min(Math.min(most, 20.0 * best), Math.rint(estimate))),
              siteCost);
    }
    for (int step = Math.max(2, best / 8); step > 0; ) {
      int next =
          cheaper(
              cheaper(best, Math.min(most, best + step), siteCost),
              Math.max(lowest, best - step),
              siteCost);
      step = next == best ? step / 2 : step;
      best = next;
    }
    return solution(best, false);
  }

  private int cheaper(int incumbent, int other, double siteCost) {
    CandidateSolution solution = solution(other, false);
    return solution.isFeasible()
            && solution.cost() + other * siteCost
                < solution(incumbent, false).cost() + incumbent * siteCost
        ? other
        : incumbent;
  }

  private CandidateSolution solution(int k, boolean feasibilityOnly) {
    CandidateSolution solution = solutions.get(k);
    if (solution == null) {
      Map.Entry<Integer, CandidateSolution> near =
          solutions.ceilingEntry(k) != null ? solutions.ceilingEntry(k) : solutions.floorEntry(k);
      solution =
          trial.run(k, near == null ? new double[0] : near.getValue().sites(), feasibilityOnly);
      solutions.put(k, solution);
    }
    return solution;
  }
}
