package org.varignon.solve;

import java.util.List;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.run.Budget.Goal;
import org.varignon.solve.constrained.ConstrainedSearch;
import org.varignon.solve.listed.ListedSearch;
import org.varignon.solve.local.Refinement;

/** Solves where new sites stand on listed places: candidates, a matrix's sites, or junctions. */
record ListedSolver(Instance instance) implements Solver {
  @Override
  public Result solve(Sites near, SiteCount count) {
    instance.progress().begin("search");
    return new Prover(instance)
        .complete(search(instance, count).from(instance.domain().snap(instance.model(), near)));
  }

  @Override
  public Result bound(CheckedPlan solution) {
    Instance proving = instance.with(instance.budget().atMost(Goal.BOUND));
    ListedSearch search = search(proving, SiteCount.exactly(solution.siteCount()));
    return new Prover(instance)
        .complete(
            search.proves() && !instance.run().stopIfLate()
                ? search.improve(solution, List.of(), 0)
                : ListedSearch.Result.unproven(solution));
  }

  /** Only existing sites that may move take small steps here. */
  private static ListedSearch search(Instance instance, SiteCount count) {
    return new ListedSearch(
        instance,
        count,
        solution ->
            instance.limits().any() || instance.today().counts()
                ? new ConstrainedSearch(instance).polish(solution)
                : Refinement.of(instance, solution.sites()));
  }
}
