package org.varignon.solve;

import org.jspecify.annotations.Nullable;
import org.varignon.problem.CandidateSolution;
import org.varignon.result.Bound;

/** A solver that can also compare numbers of sites. */
public interface MultiKSolver extends Solver {
  /**
   * A quick solution of {@code k} sites, with no bound.
   *
   * @param near sites to start from, of which there may be any number
   * @param feasibilityOnly whether only the limits matter, and not the cost
   */
  CandidateSolution trial(int k, double[] near, boolean feasibilityOnly);

  /** The bound for as many sites as a trial has, with that trial or a better solution. */
  Result prove(CandidateSolution trial);

  /** The best solution near this one. */
  CandidateSolution polish(CandidateSolution solution);

  /** Prepares to solve for each number of sites in a range, sharing the work. */
  Series series(int fromK, int toK);

  /** Solutions for a range of K, which are asked for in rising order. */
  interface Series {
    /** The solution of {@code k} sites. It costs no more than a feasible one of fewer. */
    CandidateSolution solve(int k, @Nullable CandidateSolution fewer);

    /** A lower bound for all solutions of {@code k} sites. */
    Bound bound(int k);
  }
}
