package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varignon.cost.CostModel;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.KdTree;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Inbound;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteCosts;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Sites;
import org.varignon.summary.Summary;

/**
 * An instance and the plan from which its bound starts, put in the bound's terms and units.
 *
 * @param subsidy as in {@link DualCosts}; 0 if minimum loads are left out
 */
record DualTerms(Instance instance, CheckedPlan solution, double subsidy) {
  /**
   * The subsidy has room above the greatest that the plan pays. With a load column there is none.
   */
  static DualTerms of(Instance instance, CheckedPlan solution) {
    CostModel model = instance.model();
    double[] prices = solution.assignment().multipliers();
    double paid = -Arrays.stream(prices).reduce(0, Math::min) / model.metric().scale();
    boolean pays = paid > 0 && instance.limits().hasMinLoad() && !instance.totals().hasLoads();
    return new DualTerms(instance, solution, pays ? BoundSchedule.SUBSIDY_ROOM * paid : 0);
  }

  /** The user's distance in one working unit. */
  double unit() {
    return instance.model().metric().scale();
  }

  /** The terms of one of the plan's sites, in the user's units. */
  SiteTerms ofSite(int site) {
    Sites sites = solution.sites();
    return instance
        .limits()
        .termsAt(instance.problem(), sites.places()[site], sites.points(), site);
  }

  private double perLoad() {
    return instance.totals().demand() / instance.totals().load();
  }

  /** The terms of a site with this place index. Its surcharge is only that for handling. */
  private SiteTerms at(int place) {
    SiteCosts costs = instance.problem().siteCosts();
    return new SiteTerms(
        instance.limits().capacities().at(place) * perLoad(),
        subsidy == 0 ? 0 : instance.limits().minLoads().at(place) * (1 - Limits.CELL_SLACK),
        costs.unitCosts().at(place) / unit(),
        costs.fixedCosts().at(place) / unit());
  }

  /** The costs on some cells of a summary, with these {@linkplain DualCosts#bases bases}. */
  DualCosts costs(Summary summary, int[] cells, double[] bases) {
    SiteCosts costs = instance.problem().siteCosts();
    Inbound inbound = costs.inbound();
    double[] suppliers = SearchSpace.lift(inbound.suppliers(), summary.dimension());
    return new DualCosts(
        new Inbound(inbound.rate(), suppliers, inbound.shares(), inbound.routes()),
        subsidy,
        costs.fixedCosts().max() / unit() + subsidy * instance.limits().minLoads().max(),
        Arrays.stream(summary.hasLoads() ? cells : new int[0])
            .mapToDouble(cell -> summary.leastLoadRatio(cell) * perLoad())
            .toArray(),
        bases);
  }

  /**
   * A pool for each group of sites. It starts with the plan's own, and that of new sites also with
   * places spread like the demand, which keep the first multipliers from growing into its gaps.
   */
  List<ColumnPool> pools(Summary summary) {
    CostModel model = instance.model();
    SiteDomain domain = instance.domain();
    int dimension = model.dimension();
    int[] places = solution.places();
    double[] pulling =
        DoubleArrays.concat(
            summary.centroids(), instance.problem().siteCosts().inbound().suppliers());
    double[] extents =
        DoubleArrays.tabulate(
            summary.size(), cell -> summary.radii()[cell] + summary.errors()[cell]);
    boolean differ = instance.limits().limitLoads() || instance.problem().siteCosts().any();
    List<ColumnPool> pools = new ArrayList<>();
    double[] points = SearchSpace.lift(pulling, dimension);
    for (SiteGroup group : SiteGroup.of(model, domain, places.length, this::at, points, extents)) {
      int first = pools.size();
      List<Spot> own = new ArrayList<>();
      for (int site = first; site < first + group.sites(); site++) {
        double[] point = SearchSpace.lift(model.point(solution.sites().points(), site), dimension);
        own.add(new Spot(point, at(places[site]), places[site]));
      }
      boolean exclusive = differ && first >= domain.existingCount() && domain.isDiscrete();
      ColumnPool pool = new ColumnPool(group, own, exclusive);
      if (first == domain.existingCount()) {
        pool.add(spread(group, summary.atMost(BoundSchedule.FIRST_PLACES * group.sites())));
      }
      pools.add(pool);
    }
    return pools;
  }

  /** The nearest place for a new site to each of some cells. */
  private List<Spot> spread(SiteGroup group, Summary cells) {
    CostModel model = instance.model();
    double[] points = cells.places(model.metric());
    KdTree candidates = new KdTree(instance.domain().candidates(), model.dimension());
    List<Spot> spots = new ArrayList<>();
    for (int cell = 0; cell < cells.size() && !instance.run().budget().isLateAfter(1); cell++) {
      instance.domain().projectOntoArea(model, points, cell);
      spots.add(
          instance.domain().isDiscrete()
              ? group.listed().get(candidates.nearest(points, cell, 1)[0])
              : new Spot(
                  SearchSpace.lift(model.point(points, cell), model.dimension()), group.terms()));
    }
    return spots;
  }
}
