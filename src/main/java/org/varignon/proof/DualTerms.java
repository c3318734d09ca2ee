package org.varignon.proof;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.problem.Inbound;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteCosts;
import org.varignon.problem.SiteTerms;
import org.varignon.summary.Summary;

/**
 * Puts what an instance's sites cost and must hold in the bound's units.
 *
 * @param subsidy as in {@link DualCosts}; 0 if minimum loads are left out
 */
record DualTerms(Instance instance, double subsidy) {
  /**
   * A subsidy has room above the greatest that a plan pays. Where loads are not weights there is
   * none.
   */
  static DualTerms of(Instance instance, Assignment plan) {
    double paid =
        -Arrays.stream(plan.multipliers()).reduce(0, Math::min) / instance.model().metric().scale();
    return new DualTerms(
        instance,
        paid > 0 && instance.limits().hasMinLoad() && !instance.totals().hasLoads()
            ? 1.5 * paid
            : 0);
  }

  private double unit() {
    return instance.model().metric().scale();
  }

  private double perLoad() {
    return instance.totals().demand() / instance.totals().load();
  }

  /** The terms of a site with this place index. Its surcharge is only that for handling. */
  SiteTerms at(int place) {
    SiteCosts costs = instance.problem().siteCosts();
    return new SiteTerms(
        instance.limits().capacities().at(place) * perLoad(),
        subsidy == 0 ? 0 : instance.limits().minLoads().at(place) * (1 - Limits.CELL_SLACK),
        costs.unitCosts().at(place) / unit(),
        costs.fixedCosts().at(place) / unit());
  }

  /** The costs, on no cells yet. */
  DualCosts costs() {
    SiteCosts costs = instance.problem().siteCosts();
    Inbound inbound = costs.inbound();
    CostModel model = instance.model();
    double[] suppliers =
        IntStream.range(0, model.count(inbound.suppliers()))
            .mapToObj(supplier -> DualCells.lift(inbound.suppliers(), supplier, model.dimension()))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return new DualCosts(
        new Inbound(inbound.rate(), suppliers, inbound.shares(), inbound.routes()),
        subsidy,
        costs.fixedCosts().max() / unit() + subsidy * instance.limits().minLoads().max(),
        new double[0],
        new double[0]);
  }

  /** The {@linkplain DualCosts#ratios ratios} of some cells. */
  double[] ratios(Summary summary, int[] cells) {
    return Arrays.stream(cells)
        .limit(summary.hasLoads() ? cells.length : 0)
        .mapToDouble(cell -> summary.leastLoadRatio(cell) * perLoad())
        .toArray();
  }
}
