package org.varignon.proof;

import java.util.Arrays;
import java.util.Comparator;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.numeric.KdTree;
import org.varignon.summary.Summary;

/**
 * Where the bound starts, in working units.
 *
 * @param radii midway between each cell's cheapest and second-cheapest site, with their prices
 * @param scales the typical length around each cell: twice what a site is worth, over its own
 *     site's demand
 * @param cost the cost of the cells
 * @param blur about the share of that cost which the bound loses to the width of the cells
 */
record FirstMultipliers(double[] radii, double[] scales, double cost, double blur) {
  /** Under prices, a cell's two cheapest sites are sought among this many of the nearest. */
  private static final int NEARBY = 16;

  static FirstMultipliers of(Summary summary, int[] cells, CostModel model, Assignment plan) {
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
      int[] nearest = tree.nearest(places, cell, plan.hasPrices() ? NEARBY : 2);
      if (plan.hasPrices()) {
        nearest =
            Arrays.stream(nearest)
                .boxed()
                .sorted(
                    Comparator.comparingDouble(
                        site ->
                            model.metric().distance(places, cell, sites, site) + plan.price(site)))
                .limit(2)
                .mapToInt(Integer::intValue)
                .toArray();
      }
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
    double worth = Math.max(cost / k, savingOfOneMore(summary.atMost(2 * k), tree, model, sites));
    double[] scales = new double[cells.length];
    double blur = 0;
    for (int i = 0; i < cells.length; i++) {
      // No site need gain more than a site is worth: a lone cluster starts with shorter radii.
      double typical = worth / weights[owners[i]];
      double first = model.metric().distance(places, cells[i], sites, owners[i]) / unit;
      radii[i] = k == 1 ? radii[i] + 2 * farthest : Math.min(radii[i], first + typical);
      radii[i] += plan.price(owners[i]) / unit;
      scales[i] = 2 * typical;
      blur += summary.weights()[cells[i]] * summary.variance(cells[i]) / scales[i];
    }
    return new FirstMultipliers(radii, scales, cost, blur / cost);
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
