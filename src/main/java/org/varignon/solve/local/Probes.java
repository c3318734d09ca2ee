package org.varignon.solve.local;

import java.util.Arrays;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.problem.Problem;

/** Tries other places for all sites at once, each site keeping its customers. */
public final class Probes {
  private Probes() {}

  /**
   * For each site, the cheaper of two places. With the nearest customers as {@code probes} this is
   * Kuhn's test; see {@link NearestCustomers}.
   *
   * @param sums the sums at {@code sites}
   */
  public static double[] cheaperOf(
      Problem problem, Assignment assignment, double[] sites, SiteSums sums, double[] probes) {
    if (Arrays.equals(sites, probes) || problem.run().iterationsLeft() == 0) {
      return sites;
    }
    SiteSums probed = problem.held(assignment, probes);
    double[] best = sites.clone();
    double cost = sums.unservedCost();
    for (int site = 0; site < sums.siteCount(); site++) {
      // Very near an optimal customer the costs differ only by rounding, and the customer wins.
      boolean moves =
          probed.cost(site) < sums.cost(site) * (1 - 1e-12)
              || (probed.cost(site) <= sums.cost(site) * (1 + 1e-14)
                  && isOptimalCustomer(problem.model(), probed, probes, site));
      if (moves) {
        problem.model().copy(probes, site, best, site);
      }
      cost += (moves ? probed : sums).cost(site);
    }
    problem.run().iteration(0, cost);
    return best;
  }

  private static boolean isOptimalCustomer(
      CostModel model, SiteSums sums, double[] sites, int site) {
    return WeiszfeldStep.residualShare(model, sums.ofSite(site), sites, site) == 0;
  }
}
