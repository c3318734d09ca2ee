package org.varignon.planning;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Chooses K: the fewest sites that meet the limits (Levin and Ben-Israel 2005, Remark 7), or the
 * number with the least transport plus site cost.
 */
public final class SiteCount {
  private final Obstacles obstacles;
  private final Trial trial;
  private final int least;
  private final int most;
  private int known = Integer.MAX_VALUE;
  private final NavigableMap<Integer, Draft> drafts = new TreeMap<>();

  /** Makes a quick plan. */
  public interface Trial {
    /**
     * A draft of {@code k} sites.
     *
     * @param near sites to start from, which may be more or fewer than {@code k}
     * @param anyWillDo whether only the limits matter, and not the cost
     */
    Draft run(int k, double[] near, boolean anyWillDo);
  }

  /** Considers from {@code least} to {@code most} sites. */
  public SiteCount(Obstacles obstacles, Trial trial, int least, int most) {
    this.obstacles = obstacles;
    this.trial = trial;
    this.least = least;
    this.most = most;
  }

  /** Takes note of a draft that meets the limits, so that no worse answer is given. */
  public void offer(Draft draft) {
    known = draft.assignment().siteCount();
    drafts.put(known, draft);
  }

  /** The draft with the fewest sites found that meets the limits. */
  public Draft fewest() {
    int tooFew = least - 1;
    // Ruling a number out by argument is far cheaper than by a failed search.
    for (int step = 1; step > 0; ) {
      boolean ruledOut = tooFew + step <= most && obstacles.why(tooFew + step).isPresent();
      tooFew += ruledOut ? step : 0;
      step = ruledOut ? 2 * step : step / 2;
    }
    if (tooFew == most) {
      obstacles.check(most);
    }
    int enough = tooFew + 1;
    while (!draft(enough, true).isFeasible()) {
      if (enough == most) {
        throw obstacles.noneFound(draft(most, true));
      }
      tooFew = enough;
      enough = Math.min(Math.min(most, known), enough + 1 + enough / 2);
    }
    while (enough - tooFew > 1) {
      int middle = (enough + tooFew + 1) / 2;
      if (draft(middle, true).isFeasible()) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return draft(enough, true);
  }

  /** The draft with the least total cost found, when each site costs this much. */
  public Draft cheapest(double siteCost) {
    Draft first = fewest();
    int lowest = first.assignment().siteCount();
    drafts.keySet().removeIf(k -> k != known);
    drafts.put(lowest, first.orBetter(trial.run(lowest, first.sites(), false)));
    int best = known == Integer.MAX_VALUE ? lowest : cheaper(lowest, known, siteCost);
    // On the plane, cost falls about as one over the root of K, which says where the best K lies.
    for (int guess = 0; guess < 3; guess++) {
      double estimate =
          Math.pow(draft(best, false).cost() * Math.sqrt(best) / (2 * siteCost), 2.0 / 3);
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
    return draft(best, false);
  }

  private int cheaper(int incumbent, int other, double siteCost) {
    Draft draft = draft(other, false);
    return draft.isFeasible()
            && draft.cost() + other * siteCost
                < draft(incumbent, false).cost() + incumbent * siteCost
        ? other
        : incumbent;
  }

  private Draft draft(int k, boolean anyWillDo) {
    Draft draft = drafts.get(k);
    if (draft == null) {
      Map.Entry<Integer, Draft> near =
          drafts.ceilingEntry(k) != null ? drafts.ceilingEntry(k) : drafts.floorEntry(k);
      draft = trial.run(k, near == null ? new double[0] : near.getValue().sites(), anyWillDo);
      drafts.put(k, draft);
    }
    return draft;
  }
}
