package org.varignon.solve;

import java.util.List;
import org.varignon.model.Aim;
import org.varignon.model.Method;
import org.varignon.network.TripMetric;
import org.varignon.problem.Scenario;
import org.varignon.result.Link;
import org.varignon.solve.aims.AimSearch;

/** Chooses the solver for a scenario. */
public final class Solvers {
  private Solvers() {}

  /** The solver for a given number of sites. */
  public static Solver of(Scenario scenario) {
    if (scenario.model().metric().variesBySite()) {
      return new MahalanobisSolver(scenario);
    }
    return scenario.settings().method() == Method.AUTO
        ? forSweep(scenario)
        : new PublishedMethodSolver(scenario);
  }

  /** The solver for a sweep. */
  public static SeriesSolver forSweep(Scenario scenario) {
    return scenario.settings().objective() == Aim.COST
        ? ofCost(scenario)
        : new AimSolver(scenario, AimSearch.of(scenario));
  }

  /** The solver that seeks the least cost, whatever the aim. It can choose the number of sites. */
  public static MultiKSolver ofCost(Scenario scenario) {
    return TripMetric.tripsOf(scenario.model().metric())
        .<MultiKSolver>map(trips -> new DiscreteSolver(scenario, trips, scenario.effort()))
        .orElseGet(() -> new AutoSolver(scenario));
  }

  /** Places sites that serve their own customers and trade with each other. */
  public static Solver.Result link(Scenario scenario, List<String> siteNames, List<Link> links) {
    return new LinkSolver(scenario, siteNames, links).solve();
  }
}
