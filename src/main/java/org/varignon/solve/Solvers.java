package org.varignon.solve;

import java.util.List;
import org.varignon.model.Aim;
import org.varignon.model.Method;
import org.varignon.network.TripMetric;
import org.varignon.problem.Instance;
import org.varignon.result.Link;
import org.varignon.solve.aims.AimSearch;

/** Chooses the solver for an instance. */
public final class Solvers {
  private Solvers() {}

  /** The solver for a given number of sites. */
  public static Solver of(Instance instance) {
    if (instance.model().metric().variesBySite()) {
      return new MahalanobisSolver(instance);
    }
    return instance.settings().method() == Method.AUTO
        ? forSweep(instance)
        : new PublishedMethodSolver(instance);
  }

  /** The solver for a sweep. */
  public static SeriesSolver forSweep(Instance instance) {
    return instance.settings().objective() == Aim.COST
        ? ofCost(instance)
        : new AimSolver(instance, AimSearch.of(instance));
  }

  /** The solver that seeks the least cost, whatever the aim. It can choose the number of sites. */
  public static MultiKSolver ofCost(Instance instance) {
    return TripMetric.tripsOf(instance.model().metric())
        .<MultiKSolver>map(trips -> new DiscreteSolver(instance, trips, instance.effort()))
        .orElseGet(() -> new AutoSolver(instance));
  }

  /** Places sites that serve their own customers and trade with each other. */
  public static Solver.Result link(Instance instance, List<String> siteNames, List<Link> links) {
    return new LinkSolver(instance, siteNames, links).solve();
  }
}
