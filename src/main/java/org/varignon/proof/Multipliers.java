package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.KdTree;

/**
 * A radius for each cell. With the cells' slopes, that is a Lagrange multiplier for each customer.
 */
record Multipliers(DualCells cells, double[] radii) implements Serializable {
  private static final int NEIGHBOURS = 3;

  /** The first term of the bound. A slope adds nothing, since it is taken about the centroid. */
  double weightedSum() {
    double sum = 0;
    for (int cell = 0; cell < radii.length; cell++) {
      sum += cells.weights()[cell] * radii[cell];
    }
    return sum;
  }

  /** The same under other premiums. */
  Multipliers under(DualLimits other) {
    return new Multipliers(
        cells.withLimits(other),
        Arrays.stream(radii).map(radius -> cells.limits().carry(radius, other)).toArray());
  }

  /** Whether all are numbers. The search for peaks would overlook a cell whose reach is not. */
  boolean areFinite() {
    return Arrays.stream(DoubleArrays.concat(radii, cells.slopes(), cells.cuts().multipliers()))
        .allMatch(Double::isFinite);
  }

  /** These radii and slopes on other cells, by inverse distance weighting (Shepard 1968). */
  Multipliers carriedTo(DualCells finer) {
    KdTree tree = new KdTree(cells.points(), 3);
    double[] carried = new double[finer.size()];
    double[] slopes = new double[3 * finer.size()];
    for (int cell = 0; cell < carried.length; cell++) {
      double[] at = DualCells.lift(finer.points(), cell, 3);
      int[] nearest = tree.nearest(finer.points(), cell, NEIGHBOURS);
      double closest = cells.squaredChord(nearest[0], at) + Double.MIN_NORMAL;
      double total = 0;
      for (int other : nearest) {
        double weight = closest / (cells.squaredChord(other, at) + Double.MIN_NORMAL);
        total += weight;
        carried[cell] += weight * radii[other];
        for (int axis = 0; axis < 3; axis++) {
          double slope = weight * cells.slopes()[3 * other + axis];
          carried[cell] += slope * (at[axis] - cells.points()[3 * other + axis]);
          slopes[3 * cell + axis] += slope;
        }
      }
      carried[cell] = Math.max(0, carried[cell] / total);
      for (int axis = 0; axis < 3; axis++) {
        slopes[3 * cell + axis] /= total;
      }
    }
    return new Multipliers(finer.withSlopes(slopes), carried);
  }
}
