package org.varignon.search;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.ChordMetric;
import org.varignon.cost.CostModel;
import org.varignon.cost.Forces;
import org.varignon.summary.Summary;

/**
 * The cells as the search prices them.
 *
 * @param blurs what is added to each cell's key, so that its cost is about the mean over its
 *     customers. Otherwise sites would gain by sitting on centroids
 * @param radii each cell's radius, as a distance
 */
record Cells(
    CostModel model,
    double[] points,
    double[] weights,
    double[] blurs,
    double[] radii,
    @Nullable Surcharge surcharge)
    implements Serializable {
  static Cells of(Summary summary, CostModel model, @Nullable Surcharge surcharge) {
    boolean chord = model.metric() instanceof ChordMetric;
    int axes = model.metric().inputDimension();
    double[] blurs = new double[summary.size()];
    double[] radii = new double[summary.size()];
    for (int cell = 0; cell < blurs.length; cell++) {
      blurs[cell] = chord ? summary.variance(cell) * Math.max(0.5, 1 - 1.0 / axes) : 0;
      radii[cell] = surcharge == null ? 0 : model.distanceAlongAxis(summary.radii()[cell]);
    }
    return new Cells(
        model, summary.places(model.metric()), summary.weights(), blurs, radii, surcharge);
  }

  int size() {
    return weights.length;
  }

  /** Whether a full over-relaxed step is sure to lower the cost. */
  boolean isPlain() {
    return surcharge == null && model.isPlain();
  }

  Cells subset(int[] cells) {

    return new Cells(
        model,
        model.pick(points, cells),
        pick(weights, cells),
        pick(blurs, cells),
        pick(radii, cells),
        surcharge);
  }

  private static double[] pick(double[] values, int[] cells) {
    double[] picked = new double[cells.length];
    Arrays.setAll(picked, i -> values[cells[i]]);
    return picked;
  }

  double key(int cell, double[] sites, int site) {
    return model.metric().key(points, cell, sites, site);
  }

  double cost(int cell, double key) {
    double distance = model.metric().distance(key + blurs[cell]);
    double cost = weights[cell] * model.tariff().cost(distance);
    return surcharge == null ? cost : cost + surcharge.cost(weights[cell], radii[cell], distance);
  }

  void add(int cell, double[] sites, int site, double key, Forces forces) {
    double blurred = key + blurs[cell];
    model.add(points, cell, weights[cell], sites, site, blurred, forces);
    if (surcharge != null) {
      surcharge.add(
          model, points, cell, weights[cell], radii[cell], 1, sites, site, blurred, forces);
    }
  }
}
