package org.varignon.proof;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.network.NearestSites;
import org.varignon.numeric.KdTree;
import org.varignon.problem.SiteCosts;
import org.varignon.summary.Summary;

/**
 * Where the bound starts, in working units.
 *
 * @param radii midway between each cell's cheapest and second-cheapest site, with their prices
 * @param scales the typical length around each cell: twice what a site is worth, over its own
 *     site's demand
 * @param bases as in {@link DualCosts}
 * @param cost the cost of the cells' trips
 * @param total that with the sites' own costs, which the bound aims at
 * @param blur about the share of that cost which the bound loses to the width of the cells
 */
record FirstMultipliers(
    double[] radii, double[] scales, double[] bases, double cost, double total, double blur) {
  /** Under prices, a cell's two cheapest sites are sought among this many of the nearest. */
  private static final int NEARBY = 32;

  static FirstMultipliers of(Summary summary, int[] cells, DualTerms terms, Assignment plan) {
    CostModel model = terms.instance().model();
    SiteCosts siteCosts = terms.instance().problem().siteCosts();
    double[] sites = plan.sites();
    int k = model.count(sites);
    double unit = model.metric().scale();
    double[] places = summary.places(model.metric());
    KdTree tree = new KdTree(sites, model.dimension());
    double[] radii = new double[cells.length];
    int[] owners = new int[cells.length];
    double[] weights = new double[k];
    double[] costs = new double[k];
    double cost = 0;
    double farthest = 0;
    for (int i = 0; i < cells.length; i++) {
      int cell = cells[i];
      int[] nearest =
          plan.hasPrices()
              ? twoCheapest(plan, tree.nearest(places, cell, NEARBY), places, cell)
              : tree.nearest(places, cell, 2);
      int other = nearest[nearest.length - 1];
      double spread = summary.variance(cell) / 2;
      double first =
          model
                  .metric()
                  .distance(
                      model.metric().reducedDistance(places, cell, sites, nearest[0]) + spread)
              / unit;
      double second =
          (model.metric().distance(places, cell, sites, other)
                  + plan.price(other)
                  - plan.price(nearest[0]))
              / unit;
      radii[i] = Math.max(first, (first + second) / 2);
      owners[i] = nearest[0];
      weights[owners[i]] += summary.weights()[cell];
      costs[owners[i]] += summary.weights()[cell] * first;
      cost += summary.weights()[cell] * first;
      farthest = Math.max(farthest, first + summary.radii()[cell]);
    }
    double total =
        cost
            + IntStream.range(0, k)
                    .mapToDouble(site -> siteCosts.cost(model, sites, site, weights[site]))
                    .sum()
                / unit;
    cost = Math.max(cost, 1e-3 * total);
    double worth = Math.max(cost / k, savingOfOneMore(summary.atMost(2 * k), tree, model, sites));
    double[] surcharges = Arrays.copyOf(siteCosts.surcharges(model, sites), k);
    double[] prices = plan.multipliers();
    double[] bases = new double[siteCosts.surcharge() || terms.subsidy() > 0 ? cells.length : 0];
    Arrays.setAll(
        bases,
        i -> (surcharges[owners[i]] + Math.min(0, prices[owners[i]])) / unit + terms.subsidy());
    double[] scales = new double[cells.length];
    double blur = 0;
    for (int i = 0; i < cells.length; i++) {
      // No site need gain more than a site is worth: a lone cluster starts with shorter radii.
      double typical = worth / weights[owners[i]];
      double first = model.metric().distance(places, cells[i], sites, owners[i]) / unit;
      radii[i] = k == 1 ? radii[i] + 2 * farthest : Math.min(radii[i], first + typical);
      radii[i] +=
          Math.max(0, prices[owners[i]]) / unit + (bases.length == 0 ? 0 : Math.max(0, bases[i]));
      scales[i] = 2 * typical;
      blur += summary.weights()[cells[i]] * summary.variance(cells[i]) / scales[i];
    }
    return new FirstMultipliers(radii, scales, bases, cost, total, blur / cost);
  }

  private static int[] twoCheapest(Assignment plan, int[] nearby, double[] places, int cell) {
    NearestSites cheapest = NearestSites.empty(1, Math.min(2, nearby.length));
    for (int site : nearby) {
      cheapest.offer(
          0,
          site,
          plan.model().metric().distance(places, cell, plan.sites(), site) + plan.price(site));
    }
    return cheapest.sites();
  }

  /**
   * About the most that one more site would save. It is far above a site's mean cost where a few
   * tight clusters or giant customers lack a site, and so bear nearly all the cost.
   */
  private static double savingOfOneMore(
      Summary groups, KdTree tree, CostModel model, double[] sites) {
    double[] places = groups.places(model.metric());
    double most = 0;
    for (int group = 0; group < groups.size(); group++) {
      int site = tree.nearest(places, group, 1)[0];
      double distance =
          model.metric().distance(places, group, sites, site) / model.metric().scale();
      most =
          Math.max(most, groups.weights()[group] * (distance - Math.sqrt(groups.variance(group))));
    }
    return most;
  }
}
