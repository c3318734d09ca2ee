package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Totals;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Scenario;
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
  /** For all of an instance's customers. */
  static DualPlan of(Instance instance, CheckedPlan solution) {
    if (instance.scenarios().areApart()) {
      return of(instance, solution, instance.scenarios().all());
    }
    Assignment assignment = solution.assignment();
    return new DualPlan(
        solution.sites(),
        DoubleArrays.tabulate(solution.siteCount(), assignment::price),
        assignment.multipliers(),
        instance.limits().terms(instance.problem(), solution.sites()),
        solution.isFeasible());
  }

  /** For some scenarios: with their mean prices, and their share of the fixed costs. */
  static DualPlan of(Instance instance, CheckedPlan solution, List<Scenario> some) {
    double factor = some.stream().mapToDouble(Scenario::factor).sum();
    double[] prices = new double[solution.siteCount()];
    double[] multipliers = new double[prices.length];
    for (Scenario one : some) {
      Assignment rule = solution.assignment().in(one.name());
      double[] own = rule.multipliers();
      // A scenario's prices are for its own mean load, and the bound's for that of them all.
      double bulk = meanLoad(instance.totals()) / meanLoad(one.totals());
      for (int site = 0; site < prices.length; site++) {
        prices[site] += one.factor() / factor * (rule.price(site) + (bulk - 1) * own[site]);
        multipliers[site] += one.factor() / factor * bulk * own[site];
      }
    }
    double others = 1 - factor / instance.scenarios().totalFactor();
    SiteTerms[] terms = instance.limits().terms(instance.problem(), solution.sites());
    Arrays.setAll(
        terms, site -> terms[site].withFixedCostRaised(-others * terms[site].fixedCost()));
    return new DualPlan(solution.sites(), prices, multipliers, terms, solution.isFeasible());
  }

  private static double meanLoad(Totals totals) {
    return totals.load() / totals.demand();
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
