package org.varignon.solve.local;

import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;

/**
 * Locates sites that may move only so far, or only within an area. Each is located as if it were
 * free, and then projected to where it may stand; it goes there if that is cheaper.
 */
record ProjectedLocator(Locator free, SiteDomain domain) implements Locator {
  @Override
  public double[] locate(Problem problem, Assignment assignment, SiteSums sums) {
    CostModel model = problem.model();
    double[] located = free.locate(problem, assignment, sums);
    double[] probes = assignment.sites().clone();
    for (int site = 0; site < sums.siteCount(); site++) {
      if (domain.isContinuous(site)) {
        model.copy(located, site, probes, site);
        domain.confine(model, probes, site);
      }
    }
    return Probes.cheaperOf(problem, assignment, assignment.sites(), sums, probes);
  }
}
