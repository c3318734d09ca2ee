package org.varignon.solve.search;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.numeric.DoubleArrays;
import org.varignon.summary.Summary;

/**
 * The summary's cells, with what the search needs to cost them.
 *
 * @param spreads what is added to each cell's reduced distance: a share of its variance, so that
 *     its cost is about the mean over its customers. Otherwise sites would gain by sitting on
 *     centroids
 * @param radii each cell's radius, as a distance
 * @param unservedCost a cell goes unserved if its cheapest site asks more than this for a unit. It
 *     stays in that site's cluster, so that the site takes it back when it comes nearer
 */
record SearchCells(
    CostModel model,
    double[] points,
    double[] weights,
    double[] spreads,
    double[] radii,
    @Nullable Penalty penalty,
    double unservedCost)
    implements Serializable {
  static SearchCells of(
      Summary summary, CostModel model, @Nullable Penalty penalty, double unservedCost) {
    boolean chord = model.metric().isChord();
    int axes = model.metric().inputDimension();
    double[] spreads = new double[summary.size()];
    double[] radii = new double[summary.size()];
    for (int cell = 0; cell < spreads.length; cell++) {
      spreads[cell] = chord ? summary.variance(cell) * Math.max(0.5, 1 - 1.0 / axes) : 0;
      radii[cell] = penalty == null ? 0 : model.distanceAlongAxis(summary.radii()[cell]);
    }
    return new SearchCells(
        model,
        summary.places(model.metric()),
        summary.weights(),
        spreads,
        radii,
        penalty,
        unservedCost);
  }

  int size() {
    return weights.length;
  }

  /** Whether a full over-relaxed step is sure to lower the cost. */
  boolean isPlain() {
    return penalty == null && model.isPlain();
  }

  SearchCells subset(int[] cells) {
    return new SearchCells(
        model,
        model.pick(points, cells),
        DoubleArrays.pick(weights, cells),
        DoubleArrays.pick(spreads, cells),
        DoubleArrays.pick(radii, cells),
        penalty,
        unservedCost);
  }

  double reducedDistance(int cell, double[] sites, int site) {
    return model.metric().reducedDistance(points, cell, sites, site);
  }

  double cost(int cell, double reduced) {
    double distance = model.metric().distance(reduced + spreads[cell]);
    double cost = weights[cell] * model.tariff().cost(distance);
    return penalty == null ? cost : cost + penalty.cost(weights[cell], radii[cell], distance);
  }

  /**
   * Whether a cell goes unserved, if its cheapest site is at this reduced distance and has this
   * surcharge.
   */
  boolean isUnserved(int cell, double reduced, double surcharge) {
    return unservedCost < Double.POSITIVE_INFINITY
        && cost(cell, reduced) > weights[cell] * (unservedCost - surcharge);
  }

  /** What a cell costs on top of that surcharge, whether it is served or not. */
  double cost(int cell, double reduced, double surcharge) {
    double served = cost(cell, reduced);
    return unservedCost < Double.POSITIVE_INFINITY
        ? Math.min(served, weights[cell] * (unservedCost - surcharge))
        : served;
  }

  void add(int cell, double[] sites, int site, double reduced, WeiszfeldSums terms) {
    double withSpread = reduced + spreads[cell];
    model.add(points, cell, weights[cell], sites, site, withSpread, terms);
    if (penalty != null) {
      penalty.add(
          model, points, cell, weights[cell], radii[cell], 1, sites, site, withSpread, terms);
    }
  }
}
