package org.varignon.problem;

import java.util.Arrays;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.GubSimplex;
import org.varignon.numeric.IntList;
import org.varignon.numeric.LinearProgram;

/**
 * What each supplier sends to each of a plan's sites, at least cost. Under the suppliers' limits
 * that is a transportation problem.
 *
 * @param sent the weight, by supplier and then by site
 * @param cost that of the trips, the goods and the suppliers that are used, in the unit of trip
 *     costs
 * @param lacking the weight that is sent beyond the capacities, or that no supplier can send
 */
public record Sourcing(double[][] sent, double cost, double lacking) {
  /** A part below this share of a site's demand is only rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  /** Supplies the sites of an assignment, from the suppliers that it may use. */
  public static Sourcing of(
      Inbound inbound, CostModel model, Assignment assignment, AssignmentStats stats) {
    double[] sites = assignment.sites();
    double[] demands = stats.productDemands();
    int k = assignment.siteCount();
    int products = demands.length / k;
    double[][] sent = new double[model.count(inbound.suppliers())][k];
    double[][] costs = new double[sent.length][];
    double[] prices = assignment.flows().supplierPrices();
    Arrays.setAll(
        costs,
        supplier ->
            DoubleArrays.tabulate(
                k,
                site ->
                    prices.length > 0 && Double.isInfinite(prices[supplier])
                        ? prices[supplier]
                        : inbound.unitCost(model, supplier, sites, site)));
    double lacking = 0;
    if (inbound.terms().areLimited()) {
      lacking = transport(inbound.terms(), costs, demands, sent);
    } else {
      for (int at = 0; at < demands.length; at++) {
        int site = at / products;
        double demand = demands[at];
        inbound.forEachFlow(
            model,
            sites,
            site,
            at % products,
            (supplier, share) -> sent[supplier][site] = share * demand);
      }
    }
    double cost = 0;
    for (int supplier = 0; supplier < sent.length; supplier++) {
      for (int site = 0; site < k; site++) {
        cost += sent[supplier][site] > 0 ? sent[supplier][site] * costs[supplier][site] : 0;
      }
      cost +=
          inbound.hasTerms() && Arrays.stream(sent[supplier]).sum() > 0
              ? inbound.terms().fixedCosts()[supplier]
              : 0;
    }
    return new Sourcing(sent, cost, lacking > Limits.ROUNDING * stats.demand() ? lacking : 0);
  }

  /** Fills in what is sent, and returns the weight that is lacking. */
  private static double transport(
      SupplierTerms terms, double[][] costs, double[] demands, double[][] sent) {
    int products = terms.productCount();
    double total = Arrays.stream(demands).sum();
    double unit = LinearProgram.unitNear(total / demands.length);
    LinearProgram program =
        new LinearProgram(
            Arrays.stream(terms.capacities())
                .map(most -> Math.min(most, 2 * total) / unit)
                .toArray(),
            demands.length,
            demands.length * terms.count());
    IntList arcs = new IntList();
    double lacking = 0;
    double dearest = Double.MIN_NORMAL;
    for (int at = 0; at < demands.length; at++) {
      int site = at / products;
      int[] suppliers =
          terms
              .of(at % products)
              .filter(supplier -> Double.isFinite(costs[supplier][site]))
              .toArray();
      if (suppliers.length == 0 || demands[at] == 0) {
        lacking += demands[at];
        continue;
      }
      program.addSet(demands[at] / unit);
      for (int supplier : suppliers) {
        program.addColumn(costs[supplier][site]);
        program.addEntry(supplier, 1);
        arcs.add(supplier);
        arcs.add(at);
        dearest = Math.max(dearest, costs[supplier][site]);
      }
    }
    GubSimplex simplex = new GubSimplex(program, new double[terms.count()]);
    simplex.solve(dearest + 1, (dearest + 1) * (terms.count() + 1));
    double[] solution = simplex.solution();
    for (int arc = 0; arc < solution.length; arc++) {
      int at = arcs.get(2 * arc + 1);
      sent[arcs.get(2 * arc)][at / products] =
          solution[arc] * unit > NEGLIGIBLE * demands[at] ? solution[arc] * unit : 0;
    }
    return lacking + unit * simplex.excess();
  }
}
