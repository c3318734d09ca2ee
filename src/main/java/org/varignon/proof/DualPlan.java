package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Sites;

/**
 * The plan from which a bound starts, in the user's units.
 *
 * @param prices what each site adds to the cost of a unit of demand
 * @param multipliers the part of that which is due to its limits on load
 * @param feasible whether it meets the limits. If not, the aim is to prove that none does
 */
record DualPlan(
    Sites sites, double[] prices, double[] multipliers, SiteTerms[] terms, boolean feasible)
    implements Serializable {
  static DualPlan of(Instance instance, CheckedPlan solution) {
    Assignment assignment = solution.assignment();
    return new DualPlan(
        solution.sites(),
        DoubleArrays.tabulate(solution.siteCount(), assignment::price),
        assignment.multipliers(),
        instance.limits().terms(instance.problem(), solution.sites()),
        solution.isFeasible());
  }

  int size() {
    return sites.count();
  }

  boolean hasPrices() {
    return Arrays.stream(prices).anyMatch(price -> price != 0);
  }

  /** Some of the sites, among places that are numbered by their positions in a sorted list. */
  DualPlan restrictTo(int[] some, int[] places, CostModel model) {
    int[] renumbered =
        Arrays.stream(some)
            .map(
                site ->
                    Math.max(
                        SiteDomain.ANYWHERE, Arrays.binarySearch(places, sites.places()[site])))
            .toArray();
    return new DualPlan(
        new Sites(model.pick(sites.points(), some), renumbered),
        DoubleArrays.pick(prices, some),
        DoubleArrays.pick(multipliers, some),
        Arrays.stream(some).mapToObj(site -> terms[site]).toArray(SiteTerms[]::new),
        feasible);
  }
}
