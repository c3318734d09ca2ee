package org.varignon.numeric;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds the points nearest to a place by straight-line distance: a k-d tree (Bentley 1975) in one
 * array, searched as by Friedman, Bentley and Finkel (1977).
 */
public final class KdTree implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] points;
  private final int dimension;
  private final int[] order;
  private final int[] axes;

  /** Indexes points that lie one after another. */
  public KdTree(double[] points, int dimension) {
    this.points = points;
    this.dimension = dimension;
    Integer[] sorted =
        IntStream.range(0, points.length / dimension).boxed().toArray(Integer[]::new);
    axes = new int[sorted.length];
    arrange(sorted, 0, sorted.length);
    order = Arrays.stream(sorted).mapToInt(Integer::intValue).toArray();
  }

  private void arrange(Integer[] sorted, int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    double widest = -1;
    for (int axis = 0; axis < dimension; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        low = Math.min(low, points[sorted[i] * dimension + axis]);
        high = Math.max(high, points[sorted[i] * dimension + axis]);
      }
      if (high - low > widest) {
        widest = high - low;
        axes[middle] = axis;
      }
    }
    Arrays.sort(
        sorted,
        from,
        to,
        Comparator.comparingDouble(point -> points[point * dimension + axes[middle]]));
    arrange(sorted, from, middle);
    arrange(sorted, middle + 1, to);
  }

  /**
   * The numbers of the points nearest to place {@code index}, nearest first; at most {@code count}.
   */
  public int[] nearest(double[] places, int index, int count) {
    int[] found = new int[Math.min(count, order.length)];
    double[] squaredDistances = new double[found.length];
    Arrays.fill(squaredDistances, Double.POSITIVE_INFINITY);
    descend(0, order.length, places, index * dimension, found, squaredDistances);
    return found;
  }

  private void descend(
      int from, int to, double[] places, int at, int[] found, double[] squaredDistances) {
    if (from >= to) {
      return;
    }
    int middle = (from + to) >>> 1;
    int point = order[middle];
    double squared = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double offset = places[at + axis] - points[point * dimension + axis];
      squared += offset * offset;
    }
    int rank = squaredDistances.length - 1;
    if (squared < squaredDistances[rank]) {
      for (; rank > 0 && squared < squaredDistances[rank - 1]; rank--) {
        squaredDistances[rank] = squaredDistances[rank - 1];
        found[rank] = found[rank - 1];
      }
      squaredDistances[rank] = squared;
      found[rank] = point;
    }
    double side = places[at + axes[middle]] - points[point * dimension + axes[middle]];
    descend(
        side < 0 ? from : middle + 1, side < 0 ? middle : to, places, at, found, squaredDistances);
    if (side * side < squaredDistances[squaredDistances.length - 1]) {
      descend(
          side < 0 ? middle + 1 : from,
          side < 0 ? to : middle,
          places,
          at,
          found,
          squaredDistances);
    }
  }
}
