package org.varignon.solve.local;

import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.problem.Problem;

/**
 * Moves each site onto its nearest customer if that is cheaper, or if the customer passes the
 * optimality test of Kuhn (1973). Weiszfeld's iteration only approaches such a customer, and
 * slowly.
 *
 * @param existingCount how many sites, at the front, do not move
 */
record NearestCustomers(int existingCount) implements Locator {
  @Override
  public double[] locate(Problem problem, Assignment assignment, SiteSums sums) {
    return from(problem, assignment, assignment.sites(), sums);
  }

  /** The same for sites that have moved since the assignment, given the full sums there. */
  double[] from(Problem problem, Assignment assignment, double[] sites, SiteSums sums) {
    double[] customers = sums.nearestCustomers(sites);
    System.arraycopy(sites, 0, customers, 0, existingCount * problem.model().dimension());
    return Probes.cheaperOf(problem, assignment, sites, sums, customers);
  }
}
