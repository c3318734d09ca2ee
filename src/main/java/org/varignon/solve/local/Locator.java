package org.varignon.solve.local;

import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;

/** Solves the K single-site problems of a fixed assignment side by side, sharing each pass. */
public interface Locator {
  /**
   * Returns better places for the assignment's sites.
   *
   * @param sums the full sums at the assignment's own sites
   */
  double[] locate(Problem problem, Assignment assignment, SiteSums sums);

  /** Levin and Ben-Israel's nearest-mean step: each site goes to its customers' centroid. */
  static Locator centroids() {
    return (problem, assignment, sums) -> {
      double[] sites = assignment.sites().clone();
      int dimension = problem.model().dimension();
      for (int site = 0; site < sums.siteCount(); site++) {
        for (int axis = 0; axis < dimension && sums.demand(site) > 0; axis++) {
          sites[site * dimension + axis] += sums.offset(site, axis) / sums.demand(site);
        }
        problem.model().metric().retract(sites, site);
      }
      return sites;
    };
  }

  /** Up to 20 over-relaxed Weiszfeld steps, the limit in Levin and Ben-Israel's experiments. */
  static Locator weiszfeld(double tolerance) {
    return (problem, assignment, first) -> {
      double[] sites = assignment.sites();
      SiteSums sums = first;
      for (int step = 0; step < 20; step++) {
        double[] next =
            WeiszfeldStep.takeAll(problem.model(), sums, sites, WeiszfeldStep.OVER_RELAXATION);
        double moved = problem.model().movement(sites, next);
        sites = next;
        sums = problem.held(assignment, sites);
        problem.run().iteration(0, sums.cost());
        if (moved <= tolerance || problem.run().isSpent()) {
          break;
        }
      }
      return Probes.cheaperOf(problem, assignment, sites, sums, first.nearestCustomers(sites));
    };
  }

  /**
   * This locator for sites that may move only so far, or only within an area. Each is located as if
   * it were free, and then projected to where it may stand. It goes there if that is cheaper.
   */
  default Locator within(SiteDomain domain) {
    return (problem, assignment, sums) -> {
      double[] located = locate(problem, assignment, sums);
      double[] probes = assignment.sites().clone();
      for (int site = 0; site < sums.siteCount(); site++) {
        if (domain.isContinuous(site)) {
          problem.model().copy(located, site, probes, site);
          domain.confine(problem.model(), probes, site);
        }
      }
      return Probes.cheaperOf(problem, assignment, assignment.sites(), sums, probes);
    };
  }
}
