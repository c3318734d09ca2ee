package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;
import org.varignon.network.NearestSites;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.KdTree;
import org.varignon.problem.SiteTerms;
import org.varignon.run.Budget;
import org.varignon.summary.Summary;

/**
 * Where the bound starts on one level of cells, in working units.
 *
 * @param cells those of the summary that have weight
 * @param values multipliers midway between each cell's two cheapest sites, with their prices
 * @param lengths the typical length around each cell: twice what one more site would save, over its
 *     own site's demand
 * @param cost the cost of the cells' trips
 * @param total that with the sites' own costs, which the bound aims at
 * @param cellLoss about the share of that cost which the bound loses to the width of the cells
 */
record FirstMultipliers(
    DualCells cells,
    double[] values,
    double[] lengths,
    double cost,
    double total,
    double cellLoss) {
  /** Trips count for at least this share of the total, so that no temperature is 0. */
  private static final double LEAST_COST = 1e-3;

  /** Under prices, a cell's two cheapest sites are sought among this many of the nearest. */
  private static final int NEARBY = 32;

  /** Those of each scenario on at most this many of its cells, one scenario after another. */
  static FirstMultipliers of(
      List<ScenarioBundle> bundles, int most, DualTerms terms, Budget budget) {
    List<FirstMultipliers> parts =
        bundles.stream()
            .map(one -> of(one.summary().atMost(most), terms.from(one.plan()), 0, budget))
            .collect(Collectors.toCollection(ArrayList::new));
    if (parts.size() == 1) {
      return parts.get(0);
    }
    double cost = parts.stream().mapToDouble(FirstMultipliers::cost).sum();
    // A scenario whose customers all stand on sites has no lengths of its own.
    for (int at = 0; at < parts.size(); at++) {
      ScenarioBundle one = bundles.get(at);
      double least = LEAST_COST * cost * one.factor() / terms.costs().scenarios().totalFactor();
      if (parts.get(at).cost < least) {
        parts.set(at, of(one.summary().atMost(most), terms.from(one.plan()), least, budget));
      }
    }
    return new FirstMultipliers(
        DualCells.joined(
            parts.stream().map(FirstMultipliers::cells).toList(),
            bundles.stream().mapToDouble(ScenarioBundle::factor).toArray()),
        DoubleArrays.joined(parts, FirstMultipliers::values),
        DoubleArrays.joined(parts, FirstMultipliers::lengths),
        cost,
        parts.stream().mapToDouble(FirstMultipliers::total).sum(),
        parts.stream().mapToDouble(part -> part.cost * part.cellLoss).sum() / cost);
  }

  static FirstMultipliers of(Summary summary, DualTerms terms, Budget budget) {
    return of(summary, terms, 0, budget);
  }

  /** The same, where the trips count for at least some cost. */
  private static FirstMultipliers of(
      Summary summary, DualTerms terms, double leastCost, Budget budget) {
    DualPlan plan = terms.plan();
    Metric metric = terms.model().metric();
    double[] sites = plan.sites().points();
    int k = plan.size();
    int nearby = plan.hasPrices() ? NEARBY : 2;
    double unit = terms.unit();
    int[] cells = weighty(summary);
    double[] places = summary.places(metric);
    KdTree tree = new KdTree(sites, summary.dimension());
    double[] values = new double[cells.length];
    int[] owners = new int[cells.length];
    double[] demands = new double[k];
    double cost = 0;
    double farthest = 0;
    double unservedCost = terms.limits().unservedCost();
    BitSet unserved = new BitSet();
    double forgone = 0;
    double saved = 0;
    for (int i = 0; i < cells.length; i++) {
      int cell = cells[i];
      double bulk = terms.ratio(summary, cell);
      IntToDoubleFunction price =
          site -> plan.prices()[site] + (bulk - 1) * plan.multipliers()[site];
      int[] nearest = tree.nearest(places, cell, budget.isLateAfter(nearby) ? 2 : nearby);
      NearestSites cheapest = NearestSites.empty(1, Math.min(2, k));
      for (int site : nearest) {
        cheapest.offer(
            0, site, metric.distance(places, cell, sites, site) + price.applyAsDouble(site));
      }
      int own = cheapest.site(0, 0);
      double spread = summary.variance(cell) / 2;
      double first =
          metric.distance(metric.reducedDistance(places, cell, sites, own) + spread) / unit;
      double second = cheapest.cost(0, cheapest.depth() - 1) - price.applyAsDouble(own);
      values[i] = Math.max(first, (first + second / unit) / 2);
      owners[i] = own;
      double weight = summary.weights()[cell];
      double saving = unservedCost - first - price.applyAsDouble(own) / unit;
      boolean served =
          Double.isInfinite(unservedCost) || (saving >= 0 && first <= terms.limits().maxDistance());
      unserved.set(i, !served);
      demands[own] += served ? weight : 0;
      cost += served ? weight * first : 0;
      forgone += served ? 0 : weight * unservedCost;
      saved += served && weight > 0 ? weight * saving : 0;
      farthest = Math.max(farthest, first + summary.radii()[cell]);
    }
    SiteTerms[] costs = plan.terms();
    double total =
        cost + forgone + DoubleArrays.sum(k, site -> costs[site].cost(demands[site])) / unit;
    // Unserved demand bears on the gains only as far as the sites save anything.
    cost = Math.max(cost + Math.min(forgone, saved), Math.max(leastCost, LEAST_COST * total));
    double worth =
        Math.max(
            cost / k, savingOfOneMore(summary.atMost(2 * k), tree, metric, sites, unservedCost));
    double[] prices = plan.multipliers();
    boolean hasBases = terms.hasBases();
    double[] bases =
        DoubleArrays.tabulate(
            hasBases ? cells.length : 0,
            i ->
                (costs[owners[i]].surcharge() + Math.min(0, prices[owners[i]])) / unit
                    + terms.costs().subsidy());
    double[] lengths = new double[cells.length];
    double lost = 0;
    double most = unservedCost + terms.costs().subsidy();
    for (int i = 0; i < cells.length; i++) {
      // No site need gain more than one more would save, so a lone cluster starts lower.
      double typical = Math.min(unservedCost, worth / demands[owners[i]]);
      double first = metric.distance(places, cells[i], sites, owners[i]) / unit;
      values[i] = k == 1 ? values[i] + 2 * farthest : Math.min(values[i], first + typical);
      double bulk = terms.ratio(summary, cells[i]);
      values[i] +=
          bulk * Math.max(0, prices[owners[i]]) / unit + (hasBases ? Math.max(0, bases[i]) : 0);
      values[i] = unserved.get(i) ? most : Math.min(most, values[i]);
      lengths[i] = 2 * typical * Math.sqrt(Math.max(1, bulk));
      lost += summary.weights()[cells[i]] * summary.variance(cells[i]) / lengths[i];
    }
    DualCells dual = terms.cells(summary, cells, bases);
    return new FirstMultipliers(dual, values, lengths, cost, total, lost / cost);
  }

  /** The multipliers under some of the service levels, which a cell without a site pays too. */
  Multipliers under(DualLimits limits) {
    double most = limits.unservedCost() + cells.costs().subsidy();
    double paid = limits.service().at(Double.POSITIVE_INFINITY);
    return new Multipliers(
        cells,
        Arrays.stream(values).map(value -> value < most ? value : most + paid).toArray(),
        limits);
  }

  /** The cells that have weight, in the order of their multipliers. */
  static int[] weighty(Summary summary) {
    return IntStream.range(0, summary.size()).filter(cell -> summary.weights()[cell] > 0).toArray();
  }

  /**
   * About the most that one more site would save. It is far above a site's mean cost where a few
   * tight clusters or giant customers lack a site, and so bear nearly all the cost.
   */
  private static double savingOfOneMore(
      Summary groups, KdTree tree, Metric metric, double[] sites, double unservedCost) {
    double[] places = groups.places(metric);
    double most = 0;
    for (int group = 0; group < groups.size(); group++) {
      int site = tree.nearest(places, group, 1)[0];
      double distance =
          Math.min(unservedCost, metric.distance(places, group, sites, site) / metric.scale());
      most =
          Math.max(most, groups.weights()[group] * (distance - Math.sqrt(groups.variance(group))));
    }
    return most;
  }
}
