package org.varignon.solve;

import java.util.Objects;
import org.varignon.kernel.Retention;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.result.Bound;
import org.varignon.solve.assign.Assigner;

/**
 * Places sites for one {@link Instance}, and proves what it can, within the instance's {@link
 * org.varignon.run.Budget}. The engine knows solvers only by this seam.
 */
public interface Solver {
  /**
   * A solution, which may violate the limits, and a lower bound on what the solver minimises, for
   * all of as many sites. The bound is infinite if none can meet the limits.
   *
   * @param floor what the same proof says of every number of sites
   */
  record Result(CheckedPlan solution, Bound bound, CostFloor floor) {
    /** With a bound that says nothing of more sites. */
    public Result(CheckedPlan solution, Bound bound) {
      this(
          solution,
          bound,
          CostFloor.upTo(solution.siteCount(), Objects.requireNonNullElse(bound.value(), 0.0)));
    }

    /** The same proof, with another solution of as many sites. */
    public Result with(CheckedPlan other) {
      return new Result(other, bound, floor);
    }
  }

  /** What it solves. */
  Instance instance();

  /**
   * Places sites, and then bounds them if the budget's goal asks for that.
   *
   * @param near sites to start from, of which there may be any number
   * @param count may leave a choice only {@linkplain Solvers#choosesCount among listed places}
   */
  Result solve(Sites near, SiteCount count);

  /** Assigns the customers to sites that stay where they are, within the limits if it can. */
  default CheckedPlan assign(Sites sites) {
    return new Assigner(instance()).assign(sites);
  }

  /** Sends each customer to the site that serves it today, whatever the limits. */
  default CheckedPlan asRun(Sites sites, Retention fixed) {
    return new Assigner(instance()).asRun(sites, fixed);
  }

  /**
   * The bound for as many sites as a solution has, with that solution or a better one that the
   * proof came upon. The better the solution is, the sooner the bound is tight.
   */
  Result bound(CheckedPlan solution);
}
