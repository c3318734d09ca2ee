package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.cost.GreatCircle;
import org.varignon.summary.Summary;

/**
 * The cells that have weight, as the bound sees them: points in {@link SearchSpace}, and lengths in
 * working units or radians.
 *
 * @param variances each cell's largest variance along any direction
 * @param crosswise its least mean squared distance from a line through its centroid
 * @param extents how far its customers can be from its true centroid
 * @param errors how far that centroid can be from the point
 * @param costs those of the sites
 */
record DualCells(
    boolean sphere,
    double[] points,
    double[] weights,
    double[] variances,
    double[] crosswise,
    double[] extents,
    double[] errors,
    DualCosts costs)
    implements Serializable {
  static DualCells of(Summary summary, int[] cells, boolean sphere, DualCosts costs) {
    int n = cells.length;
    DualCells dual =
        new DualCells(
            sphere,
            new double[3 * n],
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            costs);
    int dimension = summary.dimension();
    for (int i = 0; i < n; i++) {
      int cell = cells[i];
      System.arraycopy(summary.centroids(), cell * dimension, dual.points, 3 * i, dimension);
      dual.weights[i] = summary.weights()[cell];
      dual.crosswise[i] = summary.crosswiseVariance(cell);
      dual.errors[i] = summary.errors()[cell] + (sphere ? 4e-15 : 0);
      dual.extents[i] = summary.radii()[cell] + summary.errors()[cell];
      dual.variances[i] =
          Math.min(summary.directionalVariance(cell), dual.extents[i] * dual.extents[i]);
    }
    return dual;
  }

  int size() {
    return weights.length;
  }

  double demand() {
    return Arrays.stream(weights).sum();
  }

  /** The sum over the cells of weight times a value. */
  double weightedSum(double[] values) {
    double sum = 0;
    for (int cell = 0; cell < weights.length; cell++) {
      sum += weights[cell] * values[cell];
    }
    return sum;
  }

  /** From a cell's centroid to a place. */
  double distance(int cell, double[] place) {
    double squared = SearchSpace.squaredChord(points, cell, place);
    return sphere ? GreatCircle.arc(squared) : Math.sqrt(squared);
  }

  /** What a site at a spot adds for each unit of demand. */
  double surcharge(Spot spot) {
    return costs.over(new Tangent(sphere, Square.at(spot.point())), spot.terms()).least();
  }

  /**
   * What can be taken off the mean margin of a cell whose customers all gain, since their distances
   * curve away from the tangent plane. docs/proof.md derives it.
   *
   * @param across how far a customer can be from a place, across the line of sight
   * @param least the least margin of any of them
   */
  double curvature(int cell, double chord, double across, double least) {
    if (crosswise[cell] == 0) {
      return 0;
    }
    double range = 2 * (chord + across);
    return crosswise[cell]
        * (least * range >= across * across ? 1 / range : least / (across * across));
  }

  /**
   * The most that max(0, z + Y) can be on average, when Y has mean 0, variance at most {@code v},
   * and size at most {@code p}. It is convex in z. The case of a distant limit p is the bound of
   * Scarf (1958).
   */
  static double gain(double z, double v, double p) {
    double a = Math.abs(z);
    double plain = (z + a) / 2;
    if (a >= p) {
      return plain;
    }
    return plain
        + (2 * p * a < p * p - v ? (Math.sqrt(a * a + v) - a) / 2 : v * (p - a) / (v + p * p));
  }
}
