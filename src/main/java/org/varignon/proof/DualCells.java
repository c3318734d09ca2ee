package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.GreatCircle;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.KdTree;
import org.varignon.run.Budget;
import org.varignon.summary.Summary;

/**
 * The cells that have weight, as the bound sees them: points in {@link SearchSpace}, and lengths in
 * working units or radians.
 *
 * @param covariances for each cell, six entries of a matrix that understates no variance: xx, yy,
 *     zz, and twice xy, xz and yz
 * @param variances a lower bound on its mean squared distance from its centroid
 * @param extents how far its customers can be from its true centroid
 * @param errors how far that centroid can be from the point
 * @param costs those of the sites
 */
record DualCells(
    boolean sphere,
    double[] points,
    double[] weights,
    double[] covariances,
    double[] variances,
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
            new double[6 * n],
            new double[n],
            new double[n],
            new double[n],
            costs);
    int dimension = summary.dimension();
    for (int i = 0; i < n; i++) {
      int cell = cells[i];
      System.arraycopy(summary.centroids(), cell * dimension, dual.points, 3 * i, dimension);
      dual.weights[i] = summary.weights()[cell];
      dual.variances[i] = summary.leastVariance(cell);
      dual.errors[i] = summary.errors()[cell] + (sphere ? 4e-15 : 0);
      dual.extents[i] = summary.radii()[cell] + summary.errors()[cell];
      double rounding = 1e-9 * summary.variance(cell);
      for (int axis = 0; axis < 3; axis++) {
        dual.covariances[6 * i + axis] = summary.covariance(cell, axis, axis) + rounding;
        dual.covariances[6 * i + 3 + axis] =
            2 * summary.covariance(cell, axis / 2, Math.min(2, axis + 1));
      }
    }
    return dual;
  }

  /** The cells of some scenarios, which have these factors, one after another. */
  static DualCells joined(List<DualCells> parts, double[] factors) {
    int[] starts = new int[parts.size()];
    Arrays.setAll(starts, at -> at == 0 ? 0 : starts[at - 1] + parts.get(at - 1).size());
    return new DualCells(
        parts.get(0).sphere,
        DoubleArrays.joined(parts, DualCells::points),
        DoubleArrays.joined(parts, DualCells::weights),
        DoubleArrays.joined(parts, DualCells::covariances),
        DoubleArrays.joined(parts, DualCells::variances),
        DoubleArrays.joined(parts, DualCells::extents),
        DoubleArrays.joined(parts, DualCells::errors),
        parts
            .get(0)
            .costs
            .on(
                DoubleArrays.joined(parts, part -> part.costs.ratios()),
                DoubleArrays.joined(parts, part -> part.costs.bases()),
                new DualScenarios(factors, starts)));
  }

  DualScenarios scenarios() {
    return costs.scenarios();
  }

  /** The cells of a scenario. */
  IntStream in(int scenario) {
    return IntStream.range(scenarios().starts()[scenario], scenarios().end(scenario, size()));
  }

  int size() {
    return weights.length;
  }

  double demand() {
    return Arrays.stream(weights).sum();
  }

  /**
   * The points of a scenario with a fourth coordinate, which keeps cells of other load ratios
   * farther apart than any others.
   */
  private double[] byClass(int scenario) {
    int[] own = in(scenario).toArray();
    return DoubleArrays.tabulate(
        4 * own.length,
        at -> at % 4 < 3 ? points[3 * own[at / 4] + at % 4] : 1e120 * costs.ratio(own[at / 4]));
  }

  /** For each of some finer cells, the nearest of these in its scenario and class. */
  int[] nearestTo(DualCells finer, Budget budget) {
    int[] nearest = new int[finer.size()];
    for (int scenario = 0; scenario < scenarios().count(); scenario++) {
      KdTree tree = new KdTree(byClass(scenario), 4);
      double[] sought = finer.byClass(scenario);
      int first = finer.scenarios().starts()[scenario];
      for (int at = 0; 4 * at < sought.length; at++) {
        nearest[first + at] =
            scenarios().starts()[scenario]
                + (budget.isLateAfter(1) ? 0 : tree.nearest(sought, at, 1)[0]);
      }
    }
    return nearest;
  }

  /** A cell's load, in units of demand. */
  double load(int cell) {
    return weights[cell] * costs.ratio(cell);
  }

  /** An upper bound on a cell's mean squared distance from its centroid. */
  double spread(int cell) {
    return covariances[6 * cell] + covariances[6 * cell + 1] + covariances[6 * cell + 2];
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
   * An upper bound on the variance, over a cell's customers, of their inner product with a vector.
   */
  double varianceAlong(int cell, double x, double y, double z) {
    int at = 6 * cell;
    return x * (x * covariances[at] + y * covariances[at + 3] + z * covariances[at + 4])
        + y * (y * covariances[at + 1] + z * covariances[at + 5])
        + z * z * covariances[at + 2];
  }

  /**
   * What can be taken off the mean margin of a cell whose customers all gain, since their distances
   * curve away from the tangent plane. docs/proof.md derives it.
   *
   * @param sight the line of sight from the cell to a place
   * @param across how far a customer can be from the place, across that line
   * @param least the least margin of any of them
   */
  double curvature(int cell, Tangent sight, double across, double least) {
    if (variances[cell] == 0) {
      return 0;
    }
    double along = varianceAlong(cell, sight.x, sight.y, sight.z) * sight.inverse * sight.inverse;
    double crosswise = variances[cell] - along;
    double range = 2 * (sight.chord + across);
    return crosswise <= 0
        ? 0
        : least * range >= across * across
            ? crosswise / range
            : crosswise * least / (across * across);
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
