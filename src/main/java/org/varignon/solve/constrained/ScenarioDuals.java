package org.varignon.solve.constrained;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;
import org.varignon.solve.assign.EntropicTransportDual;

/**
 * The transport duals of some demands that share their sites. Their prices and loads lie one demand
 * after another in one array.
 */
final class ScenarioDuals {
  private final CostModel model;
  private final int k;
  private final List<DemandCells> demands;
  private final List<EntropicTransportDual> duals;

  /** Those of a chain's demands, with no prices yet. */
  ScenarioDuals(CapacityChain chain) {
    model = chain.model();
    k = chain.limits().length;
    demands = chain.demands();
    duals = demands.stream().map(chain::dualOf).toList();
  }

  /**
   * Improves each demand's prices in place. Returns the sum of the duals' values times their
   * factors, in which the sites' fixed costs count once.
   */
  double maximise(
      double[] sites, SiteTerms[] terms, double[] prices, int evaluations, Budget budget) {
    SiteTerms[] running =
        Arrays.stream(terms)
            .map(own -> own.withFixedCostRaised(-own.fixedCost()))
            .toArray(SiteTerms[]::new);
    double value = DoubleArrays.sum(k, site -> terms[site].fixedCost());
    for (int at = 0; at < duals.size(); at++) {
      double[] own = Arrays.copyOfRange(prices, at * k, (at + 1) * k);
      value +=
          demands.get(at).factor()
              * duals.get(at).maximise(sites, running, own, evaluations, budget);
      System.arraycopy(own, 0, prices, at * k, k);
    }
    return value;
  }

  /** A copy of each site's load in each demand, at the last prices. */
  double[] loads() {
    return DoubleArrays.joined(duals, EntropicTransportDual::loads);
  }

  /** Each site's sum of its prices or loads, times the factors. */
  double[] weighed(double[] amounts) {
    return DoubleArrays.tabulate(
        k,
        site ->
            DoubleArrays.sum(
                demands.size(), at -> demands.get(at).factor() * amounts[at * k + site]));
  }

  /** The prices of some sites in each demand, given those of all sites. */
  double[] pick(double[] prices, int[] sites) {
    return DoubleArrays.tabulate(
        demands.size() * sites.length,
        at -> prices[at / sites.length * k + sites[at % sites.length]]);
  }

  /** A multiple of what some sites serve of each demand, at the last prices. */
  List<DemandCells> servedBy(int[] sites, double multiple) {
    return IntStream.range(0, duals.size())
        .mapToObj(at -> demands.get(at).on(duals.get(at).servedBy(sites, multiple)))
        .toList();
  }

  /** Each site's Weiszfeld sums, in which every demand pulls by its factor. */
  WeiszfeldSums[] weiszfeldSums(double[] sites) {
    WeiszfeldSums[] sums = new WeiszfeldSums[k];
    Arrays.setAll(sums, site -> new WeiszfeldSums(model.dimension()));
    for (int at = 0; at < duals.size(); at++) {
      duals.get(at).addWeiszfeldSums(sites, demands.get(at).factor(), sums);
    }
    return sums;
  }

  /** Whether any demand has cells. In a region of idle sites none has. */
  boolean hasCells() {
    return demands.stream().anyMatch(demand -> demand.cells().size() > 0);
  }

  /** A costly place in a site's cluster. The demands take turns to offer one. */
  double[] drawPlace(int site, int turn, SplittableRandom random) {
    List<EntropicTransportDual> offering =
        duals.stream().filter(dual -> dual.places().length > 0).toList();
    EntropicTransportDual dual = offering.get(turn % offering.size());
    return model.point(dual.places(), dual.drawCell(site, random));
  }

  /** Cell-site pairs visited so far. */
  long work() {
    return duals.stream().mapToLong(EntropicTransportDual::work).sum();
  }
}
