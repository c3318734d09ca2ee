package org.varignon.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteArray;
import org.varignon.problem.Solution;
import org.varignon.result.Bound;
import org.varignon.solve.constrained.ListedSearch;
import org.varignon.solve.search.RelocationSearch;

/** The default solver over a range of K: each K starts from its neighbours. */
final class AutoSeries implements SeriesSolver.Series {
  private final AutoSolver solver;
  private final Instance instance;
  private final int fromK;
  private final int count;

  /** Good sites for the summary, for each K. */
  private final List<double[]> explored = new ArrayList<>();

  private final Map<Integer, ListedSearch.Result> found = new HashMap<>();

  /** Searches the summary for each K: upwards by adding a site, then downwards by closing one. */
  AutoSeries(AutoSolver full, int fromK, int toK) {
    this.fromK = fromK;
    instance = full.instance();
    // Each K has a good start, so a long sweep can give each a small share of one solve's work.
    double share = Math.max(0.05, Math.min(1, 3.0 / (toK - fromK + 1)));
    solver = full.scaled(Math.max(share, instance.problem().isSmall() ? 0.5 : 0));
    RelocationSearch search = solver.search();

    double[] sites = SiteArray.none();
    count = toK - fromK + 1;
    for (int k = fromK; k <= toK; k++) {
      instance.run().progress().setOverall(0.3 * (k - fromK) / count);
      double[] near =
          instance.inheritedSites(k).stream()
              .min(Comparator.comparingDouble(search::cost))
              .orElse(sites);
      sites = solver.explore(solver.startNear(near, k));
      explored.add(sites);
    }
    for (int at = explored.size() - 2; at >= 0; at--) {
      instance.run().progress().setOverall(0.4 - 0.1 * (at + 1) / count);
      double[] thinned =
          search.improve(solver.startNear(explored.get(at + 1), fromK + at), SiteArray.none());
      if (search.cost(thinned) < search.cost(explored.get(at))) {
        explored.set(at, thinned);
      }
    }
  }

  @Override
  public Solution solve(int k, @Nullable Solution fewer) {
    instance.run().progress().setOverall(0.4 + 0.6 * (k - fromK) / count);
    Solution free = new AutoSolver(solver.beforeLimits(1)).refine(explored.get(k - fromK));
    ListedSearch.Result result = solver.limited().meet(free, false, true);
    found.put(k, result);
    Solution solution = result.solution();
    return fewer != null
            && instance.allowsIdleSites()
            && (!solution.isFeasible() || solution.cost() >= fewer.cost())
        ? solution.orBetter(grow(fewer, k))
        : solution;
  }

  @Override
  public Bound bound(int k) {
    return solver.limited().proven(Objects.requireNonNull(found.get(k))).bound();
  }

  /** A solution of {@code k} sites that is no dearer than one of fewer. */
  private Solution grow(Solution fewer, int k) {
    double[] sites = solver.startNear(fewer.sites(), k);
    if (!instance.limits().any()) {
      return solver.refine(sites);
    }
    Solution grown = solver.polish(solver.assign(sites));
    if (grown.isFeasible() && grown.cost() <= fewer.cost()) {
      return grown;
    }
    return solver.limited().constrained().audit(fewer.withIdleSites(sites));
  }
}
