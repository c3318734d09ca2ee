package org.varignon.solve;

import java.util.stream.IntStream;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.Solution;
import org.varignon.proof.GlobalBound;
import org.varignon.result.Bound;
import org.varignon.solve.constrained.ConstrainedSearch;
import org.varignon.solve.constrained.ListedSearch;
import org.varignon.solve.search.RelocationSearch;
import org.varignon.summary.Summary;

/**
 * The part of {@link AutoSolver} that meets the limits. Free sites follow penalties and prices
 * first. Listed places then find what no small step does.
 *
 * <p>With {@code feasibilityOnly} a search stops at the first solution that meets the limits. With
 * {@code proves} it brings the discrete solver's bound along, where that holds.
 */
record LimitedSolver(Instance instance, RelocationSearch search) {
  ConstrainedSearch constrained() {
    return new ConstrainedSearch(search, instance.limits());
  }

  /**
   * Whether it has anything to do: there are limits, or candidates whose own costs the discrete
   * solver weighs best.
   */
  boolean applies() {
    return instance.limits().any() || hasPricedCandidates();
  }

  private boolean hasPricedCandidates() {
    Summary cells = instance.problem().summary();
    return instance.domain().isDiscrete()
        && instance.problem().siteCosts().any()
        && cells.size() <= CustomerGroups.LISTED
        && cells.isExact();
  }

  /** Sites with each customer at the cheapest, checked against the limits. */
  Solution atNearest(double[] sites) {
    return constrained().audit(instance.problem().assignment(sites));
  }

  /** Whether a good plan without limits meets them, and needs no bound from the discrete solver. */
  boolean isDone(Solution nearest, boolean proves) {
    return nearest.isFeasible()
        && !hasPricedCandidates()
        && !(proves && instance.domain().isDiscrete() && !GlobalBound.appliesTo(instance.model()));
  }

  /** The best solution found within any limits, from one that is good without them. */
  ListedSearch.Result meet(Solution free, boolean feasibilityOnly, boolean proves) {
    if (!applies()) {
      return ListedSearch.Result.unproven(free);
    }
    Solution nearest = atNearest(free.sites());
    return isDone(nearest, proves)
        ? ListedSearch.Result.unproven(nearest)
        : search(nearest, feasibilityOnly, proves);
  }

  /** The best solution found from one that has been checked. */
  ListedSearch.Result search(Solution start, boolean feasibilityOnly, boolean proves) {
    instance.run().progress().begin("constrain");
    SiteDomain domain = instance.domain();
    boolean free =
        !domain.isDiscrete()
            && IntStream.range(0, start.siteCount()).anyMatch(domain::isContinuous);
    return listed(
        free ? constrained().run(start, feasibilityOnly) : start, feasibilityOnly, proves);
  }

  /** The same among listed places alone. */
  ListedSearch.Result listed(Solution start, boolean feasibilityOnly, boolean proves) {
    return new ListedSearch(instance, constrained(), start.siteCount())
        .improve(start, feasibilityOnly, proves && instance.settings().bound());
  }

  /** A solution with the bound that came with it, or else with one that starts from it. */
  Solver.Result proven(ListedSearch.Result found) {
    Solution solution = found.solution();
    return found.floor().isKnown() && instance.settings().bound()
        ? new Solver.Result(
            solution, Bound.of(found.floor().at(solution.siteCount())), found.floor())
        : new Prover(instance, search.effort()).prove(solution).of(solution);
  }
}
