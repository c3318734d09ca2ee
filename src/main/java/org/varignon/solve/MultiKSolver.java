package org.varignon.solve;

import org.varignon.problem.Solution;

/** A solver of cost that can also compare numbers of sites, or limits. */
public interface MultiKSolver extends SeriesSolver {
  /**
   * A quick solution of {@code k} sites, with no bound.
   *
   * @param near sites to start from, of which there may be any number
   * @param feasibilityOnly whether only the limits matter, and not the cost
   */
  Solution trial(int k, double[] near, boolean feasibilityOnly);

  /** The bound for as many sites as a trial has, with that trial or a better solution. */
  Result prove(Solution trial);

  /** The best solution near this one. */
  Solution polish(Solution solution);

  /**
   * The cheapest solution that a short search finds from one that meets the limits, though it was
   * checked against others.
   */
  Solution improve(Solution solution);
}
