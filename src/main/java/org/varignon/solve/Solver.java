package org.varignon.solve;

import java.util.Objects;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.Solution;
import org.varignon.result.Bound;

/**
 * Places sites for one {@link Instance}, and proves what it can. The engine knows solvers only by
 * this seam. Sites are in working coordinates, one after another, with the existing ones first.
 */
public interface Solver {
  /**
   * A solution, which may miss the limits, and a lower bound on what the solver minimises, for all
   * of as many sites. That is infinite if none can meet them.
   *
   * @param floor what the same proof says of every number of sites
   */
  record Result(Solution solution, Bound bound, CostFloor floor) {
    /** With a bound that says nothing of more sites. */
    public Result(Solution solution, Bound bound) {
      this(
          solution,
          bound,
          CostFloor.upTo(solution.siteCount(), Objects.requireNonNullElse(bound.value(), 0.0)));
    }

    /** The same proof, with another solution of as many sites. */
    public Result with(Solution other) {
      return new Result(other, bound, floor);
    }
  }

  /**
   * Places {@code k} sites.
   *
   * @param near sites to start from, of which there may be any number
   */
  Result solve(double[] near, int k);

  /** Assigns the customers to sites that stay where they are, within the limits if it can. */
  Solution assign(double[] sites);

  /**
   * The solution to report, when a rival of as many sites is known from elsewhere. A solver that
   * seeks the lowest cost improves on the rival, if that is the better one.
   */
  Solution weigh(Solution found, Solution rival);

  /** A lower bound for all solutions of as many sites as these, which may be poor ones. */
  Bound bound(double[] sites);
}
