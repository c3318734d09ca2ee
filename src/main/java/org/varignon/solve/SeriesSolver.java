package org.varignon.solve;

import org.jspecify.annotations.Nullable;
import org.varignon.problem.Solution;
import org.varignon.result.Bound;

/** A solver that can also serve a sweep. */
public interface SeriesSolver extends Solver {
  /** Prepares to solve for each number of sites in a range, sharing the work. */
  Series series(int fromK, int toK);

  /** Solutions for a range of K, which are asked for in rising order. */
  interface Series {
    /**
     * The solution of {@code k} sites. Where sites may stand idle, it is no worse than a feasible
     * one of fewer.
     */
    Solution solve(int k, @Nullable Solution fewer);

    /** A lower bound for all solutions of {@code k} sites. */
    Bound bound(int k);
  }
}
