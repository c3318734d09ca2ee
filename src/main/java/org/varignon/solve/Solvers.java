package org.varignon.solve;

import java.util.List;
import java.util.function.UnaryOperator;
import org.varignon.model.Aim;
import org.varignon.model.Method;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.result.Bound;
import org.varignon.run.Budget.Goal;
import org.varignon.run.RunContext;
import org.varignon.solve.listed.ListedSearch;
import org.varignon.solve.objectives.ObjectiveSearch;

/** Chooses the solver for an instance. */
public final class Solvers {
  private Solvers() {}

  /** The solver for the instance's method and objective. */
  public static Solver of(Instance instance) {
    if (instance.model().metric().variesBySite()) {
      return new MahalanobisSolver(instance);
    } else if (instance.settings().method() != Method.AUTO) {
      return new PublishedMethodSolver(instance);
    }
    return instance.settings().objective() == Aim.COST
        ? ofCost(instance)
        : new ObjectiveSolver(instance, ObjectiveSearch.of(instance));
  }

  /** The solver that seeks the least cost, whatever the method and the objective. */
  public static Solver ofCost(Instance instance) {
    if (instance.today().counts() && instance.hasUnlistedPlaces()) {
      return new ChangeSolver(instance);
    }
    return instance.isListed() ? new ListedSolver(instance) : new FreeSolver(instance);
  }

  /** Whether that solver can choose the number of sites itself. */
  public static boolean choosesCount(Instance instance) {
    return ofCost(instance) instanceof ListedSolver;
  }

  /**
   * About this many plans on other sets of listed places than those of a good plan, which meet the
   * limits.
   */
  public static List<CheckedPlan> besides(
      Instance instance, Sites best, SiteCount count, int wanted) {
    return new ListedSearch(instance, count, UnaryOperator.identity())
        .besides(best, wanted).stream().filter(CheckedPlan::isFeasible).toList();
  }

  /** A lower bound for all plans of as many sites as these, which may be poor ones. */
  public static Bound boundFor(Instance instance, Sites sites) {
    if (!instance.budget().proves()) {
      return Bound.TURNED_OFF;
    } else if (instance.needsListedPlaces()
        && (!instance.isListed() || instance.problem().rates().isPresent())) {
      return Bound.absent(
          "with these costs it is proven only among listed places, as by solve with --candidates");
    }
    RunContext run = instance.run().withoutHistory().with(instance.budget().atMost(Goal.BOUND));
    Instance rough = instance.with(instance.problem().with(run));
    Solver solver = instance.settings().objective() == Aim.COST ? ofCost(rough) : of(rough);
    return solver
        .solve(instance.isListed() ? sites : Sites.NONE, SiteCount.exactly(sites.count()))
        .bound();
  }

  /**
   * The solution to report, when a rival of as many sites is known from elsewhere. Whoever chooses
   * a published method wants to see its own result.
   */
  public static CheckedPlan better(Instance instance, CheckedPlan found, CheckedPlan rival) {
    if (instance.settings().method() != Method.AUTO) {
      return found;
    } else if (instance.settings().objective() == Aim.COST
        || !found.isFeasible()
        || !rival.isFeasible()) {
      return found.orBetter(rival);
    }
    ObjectiveSearch aim = ObjectiveSearch.of(instance);
    double lead = aim.value(found.assignment()) - aim.value(rival.assignment());
    return lead == 0 ? found.orBetter(rival) : lead > 0 ? rival : found;
  }
}
