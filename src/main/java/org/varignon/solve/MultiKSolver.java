package org.varignon.solve;

import org.varignon.problem.CandidateSolution;

/** A solver of cost that can also compare numbers of sites, or limits. */
public interface MultiKSolver extends SeriesSolver {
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

  /**
   * The cheapest solution that a short search finds from one that meets the limits, though it was
   * checked against others.
   */
  CandidateSolution improve(CandidateSolution solution);
}
