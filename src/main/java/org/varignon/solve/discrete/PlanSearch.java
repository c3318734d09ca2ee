package org.varignon.solve.discrete;

import java.util.List;
import java.util.SplittableRandom;
import org.varignon.run.RunContext;
import org.varignon.solve.discrete.VolumeAscent.Ascended;

/** The searches for a plan on one table. */
sealed interface PlanSearch permits WholeSearch, FlowSearch {
  /** The searches that suit a problem, given whether they start from the result of another. */
  static PlanSearch of(
      DiscreteProblem problem,
      CostTable table,
      RunContext run,
      SplittableRandom random,
      boolean warm) {
    return problem.needsTransport()
        ? new FlowSearch(problem, table, ScenarioTable.of(table), run, random, warm)
        : new WholeSearch(problem, table, problem.tasks(), run, random);
  }

  DiscreteProblem problem();

  CostTable table();

  RunContext run();

  /** A local optimum near a plan. */
  DiscretePlan descend(DiscretePlan start);

  /**
   * The best plan of parallel chains, which start from a plan and from the choices of an ascent.
   *
   * @param scale about the cost of a good plan
   */
  DiscretePlan anneal(DiscretePlan first, Ascended dual, double scale);

  /**
   * A brief search for an assignment to just the places and the suppliers of a proposal. It need
   * not be good unless it can beat the best plan.
   */
  Trial assign(DiscretePlan proposal, DiscretePlan best);

  /** The plan of a trial assignment, and its work. */
  record Trial(DiscretePlan plan, double work) {}

  /** Searches the assignments of the cheapest of some plans at length, and returns the best. */
  DiscretePlan intensify(List<DiscretePlan> plans);
}
