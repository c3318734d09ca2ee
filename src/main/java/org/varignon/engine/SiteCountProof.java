package org.varignon.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.varignon.model.Settings;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.Objective;
import org.varignon.proof.GlobalBound;
import org.varignon.result.Bound;
import org.varignon.result.SiteChoice;
import org.varignon.run.Budget.Goal;
import org.varignon.solve.Solver;

/**
 * Proves what it can of the numbers of sites that a {@link SiteCountSearch} did not choose. Each
 * bound is a {@link CostFloor} under every K, so a few of them cover all. A better K that turns up
 * on the way is taken.
 */
final class SiteCountProof {
  /** The most other numbers of sites that get a bound of their own. */
  private static final int MOST_BOUNDS = 8;

  /** The same where the fewest are sought, since those bounds start from searches that fail. */
  private static final int MOST_FAILURES = 2;

  /** No more bounds are sought once the other K add less than this share to the gap. */
  private static final double CLOSE_ENOUGH = 0.15;

  private final Instance instance;

  private final SiteCountSearch search;
  private final Function<CheckedPlan, Solver.Result> finish;
  private final boolean allowsIdleSites;
  private final List<CostFloor> floors = new ArrayList<>();

  /** The final solution with its own bound, and what is known of its number of sites. */
  record Chosen(Solver.Result result, SiteChoice choice) {}

  /** Takes the way to solve in full from a trial. */
  SiteCountProof(
      Instance instance, SiteCountSearch search, Function<CheckedPlan, Solver.Result> finish) {

    this.instance = instance;

    this.search = search;
    this.finish = finish;
    allowsIdleSites = instance.allowsIdleSites();
  }

  /** The fewest sites found that meet the limits. */
  Chosen fewest() {
    CheckedPlan best = search.fewest();
    int least = search.count().least();
    int open = best.siteCount();
    for (int failures = 0;
        least < open
            && failures < (instance.settings().bound() ? MOST_FAILURES : 1)
            && !instance.run().stopIfLate(); ) {
      int k = Math.max(least, open - 1 - failures * open / 8);
      Solver.Result result = kept(search.prove(k, Goal.FEASIBLE));
      best = result.solution().isFeasible() ? result.solution() : best;
      failures += result.solution().isFeasible() ? 0 : 1;
      open = k;
      least = leastNotRuledOut(least, best.siteCount());
      if (result.bound().value() == null && !result.solution().isFeasible()) {
        break;
      }
    }
    Solver.Result result = kept(finish.apply(best));
    return new Chosen(
        result,
        new SiteChoice.Fewest(leastNotRuledOut(least, best.siteCount()), instance.provenWhere()));
  }

  private int leastNotRuledOut(int least, int feasible) {
    return IntStream.range(least, feasible)
        .filter(k -> floor(k) < Double.POSITIVE_INFINITY)
        .findFirst()
        .orElse(feasible);
  }

  /** Bounds the total cost of every number of sites, given the cheapest plan found. */
  Chosen cheapest(Solver.Result cheapest) {
    Objective objective = instance.objective();
    Solver.Result finished = kept(cheapest);
    if (finished.bound().value() == null) {
      return new Chosen(finished, new SiteChoice.Cheapest(finished.bound()));
    }
    CheckedPlan best = finished.solution();
    int least = search.count().least();
    NavigableSet<Integer> proven = new TreeSet<>(Set.of(best.siteCount()));
    instance.progress().begin("choose K");
    search.offer(best);
    while (proven.size() <= MOST_BOUNDS && !instance.run().stopIfLate()) {
      int weakest = weakest(least);
      double own = proven.stream().mapToDouble(this::total).min().orElseThrow();
      // A line says little far from its own K, so the next one is not taken far from the others.
      int stride = 1 + best.siteCount() / 8;
      int k = Math.max(proven.first() - stride, Math.min(proven.last() + stride, weakest));
      if (own - total(weakest)
              <= Math.max(CLOSE_ENOUGH * (objective.value(best) - own), GlobalBound.CLOSED * own)
          || k > instance.mostSites()
          || !proven.add(k)) {
        break;
      }
      Solver.Result result = kept(search.prove(k, Goal.BEST));
      if (result.bound().value() == null) {
        return new Chosen(finished, new SiteChoice.Cheapest(result.bound()));
      }
      best = BinaryOperator.minBy(objective.bestFirst()).apply(best, result.solution());
    }
    if (best.siteCount() != finished.solution().siteCount()) {
      finished = kept(finish.apply(best));
    }
    return new Chosen(
        finished, new SiteChoice.Cheapest(Bound.of(objective.rate() * total(weakest(least)))));
  }

  /** The number of sites whose total cost is least well bounded. */
  private int weakest(int least) {
    // Cells may hide more places than the search would use.
    int most = instance.hasUnlistedPlaces() ? Settings.MAX_K : instance.mostSites();
    return IntStream.rangeClosed(least, Math.max(least, instance.infeasibility().mostSites(most)))
        .boxed()
        .min(Comparator.comparingDouble(this::total))
        .orElseThrow();
  }

  private double total(int k) {
    return floor(k) + instance.objective().fixedCost(k);
  }

  private double floor(int k) {
    return floors.stream()
        .mapToDouble(floor -> allowsIdleSites ? floor.at(k) : floor.withoutIdleSitesAt(k))
        .max()
        .orElse(0);
  }

  private Solver.Result kept(Solver.Result result) {
    floors.add(result.floor());
    return result;
  }
}
