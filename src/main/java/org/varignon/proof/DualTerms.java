package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Inbound;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteCosts;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.summary.Summary;

/**
 * All that the bound needs of an instance but its cells, in the bound's terms and units. A task can
 * be sent this.
 *
 * @param costs those that are the same on any cells
 * @param limits with no multipliers yet
 * @param perLoad the demand that goes with a unit of load, on average
 * @param hasBases whether sites have surcharges or pay a subsidy
 * @param ceiling a bound above this proves that no plan meets the limits
 */
record DualTerms(
    DualPlaces places,
    DualPlan plan,
    DualCosts costs,
    DualLimits limits,
    double perLoad,
    boolean hasBases,
    double ceiling,
    long customers)
    implements Serializable {
  static DualTerms of(Instance instance, CheckedPlan solution) {
    CostModel model = instance.model();
    Limits limits = instance.limits();
    SiteCosts costs = instance.problem().siteCosts();
    double unit = model.metric().scale();
    double perLoad = instance.totals().demand() / instance.totals().load();
    double subsidy = subsidy(instance, solution);
    double factor = instance.scenarios().totalFactor();
    IntFunction<SiteTerms> at =
        place ->
            new SiteTerms(
                limits.capacities().at(place) * perLoad,
                subsidy == 0 ? 0 : limits.minLoads().at(place) * (1 - Limits.CELL_SLACK),
                costs.unitCosts().at(place) / unit,
                costs.fixedCosts().at(place) / unit);
    SiteTerms[] listed =
        IntStream.range(0, instance.domain().placeCount(model))
            .mapToObj(at)
            .toArray(SiteTerms[]::new);
    Inbound inbound = costs.inbound();
    double[] suppliers = SearchSpace.lift(inbound.suppliers(), model.dimension());
    return new DualTerms(
        new DualPlaces(
            model,
            instance.domain(),
            at.apply(SiteDomain.ANYWHERE),
            listed,
            limits.limitLoads() || costs.any()),
        DualPlan.of(instance, solution),
        new DualCosts(
            new Inbound(inbound.rate(), suppliers, inbound.shares(), inbound.routes()),
            subsidy,
            costs.fixedCosts().max() / unit + subsidy * limits.minLoads().max() * factor,
            new double[0],
            new double[0],
            DualScenarios.one(factor)),
        DualLimits.of(instance),
        perLoad,
        costs.surcharge() || subsidy > 0,
        instance.costCeiling() / unit,
        instance.problem().customers());
  }

  /** It has room above the greatest that the plan pays. With a load column there is none. */
  private static double subsidy(Instance instance, CheckedPlan solution) {
    Assignment assignment = solution.assignment();
    double least =
        Stream.concat(
                Stream.of(assignment),
                instance.scenarios().all().stream().map(one -> assignment.in(one.name())))
            .flatMapToDouble(rule -> Arrays.stream(rule.multipliers()))
            .reduce(0, Math::min);
    double paid = -least / instance.model().metric().scale();
    boolean pays = paid > 0 && instance.limits().hasMinLoad() && !instance.totals().hasLoads();
    return pays ? BoundSchedule.SUBSIDY_ROOM * paid : 0;
  }

  CostModel model() {
    return places.model();
  }

  /** The user's distance in one working unit. */
  double unit() {
    return model().metric().scale();
  }

  /** The number of the plan's sites that are not existing ones. */
  int newSites() {
    return plan.size() - places.domain().existingCount();
  }

  /** A cell's least load for a unit of weight, as a multiple of the average. */
  double ratio(Summary summary, int cell) {
    return summary.weights()[cell] > 0 ? summary.leastLoadRatio(cell) * perLoad : 0;
  }

  /**
   * Whether coarser cells can prepare for these. They cannot if they would hide the customers'
   * loads.
   */
  boolean canMerge(Summary cells) {
    return !cells.hasLoads() || !places.limitLoads() || cells.isInClasses();
  }

  /** The same terms, with another plan to start from. */
  DualTerms from(DualPlan other) {
    return new DualTerms(places, other, costs, limits, perLoad, hasBases, ceiling, customers);
  }

  /** The terms for some of the plan's sites and of the places, both in rising order. */
  DualTerms restrictTo(int[] sites, int[] somePlaces) {
    return new DualTerms(
        places.restrictTo(somePlaces),
        plan.restrictTo(sites, somePlaces, model()),
        costs,
        limits,
        perLoad,
        hasBases,
        ceiling,
        customers);
  }

  /** Some cells of a summary, with these {@linkplain DualCosts#bases bases}. */
  DualCells cells(Summary summary, int[] cells, double[] bases) {
    double[] ratios =
        Arrays.stream(summary.hasLoads() && places.limitLoads() ? cells : new int[0])
            .mapToDouble(cell -> ratio(summary, cell))
            .toArray();
    return DualCells.of(
        summary, cells, model().geographic(), costs.on(ratios, bases, costs.scenarios()));
  }

  /** A pool for each group of sites, with the plan's own. Its squares cover all these cells. */
  List<ColumnPool> pools(List<Summary> summaries) {
    return places.pools(plan.sites(), summaries, costs.inbound().suppliers());
  }
}
