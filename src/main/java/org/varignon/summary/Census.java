package org.varignon.summary;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.kernel.Block;
import org.varignon.kernel.Pass;

/**
 * Counts, weighs and boxes the customers of each slot. Integer sums, minima and maxima are the same
 * in any order.
 *
 * @param scales for each slot, the integer units in one unit of weight
 */
record Census(Grid grid, int dimension, double[] scales) implements Pass<Census.Counts> {
  /**
   * The result.
   *
   * @param sums for each slot: the count, then the weight
   * @param extremes for each slot, maxima: of weight, of each negated coordinate, of each
   *     coordinate
   */
  record Counts(long[] sums, double[] extremes) implements Serializable {}

  int stride() {
    return 1 + 2 * dimension;
  }

  @Override
  public Counts empty() {
    double[] extremes = new double[scales.length * stride()];
    Arrays.fill(extremes, Double.NEGATIVE_INFINITY);
    return new Counts(new long[2 * scales.length], extremes);
  }

  @Override
  public void add(Block block, Counts counts) {
    double[][] columns = block.columns();
    double[] extremes = counts.extremes;
    for (int i = 0; i < block.size(); i++) {
      int slot = grid.slot(columns, i);
      if (slot >= 0) {
        double weight = block.weights()[i];
        counts.sums[2 * slot]++;
        counts.sums[2 * slot + 1] += (long) (weight * scales[slot]);
        int at = slot * stride();
        extremes[at] = Math.max(extremes[at], weight);
        for (int axis = 0; axis < dimension; axis++) {
          double value = columns[axis][i];
          extremes[at + 1 + axis] = Math.max(extremes[at + 1 + axis], -value);
          extremes[at + 1 + dimension + axis] =
              Math.max(extremes[at + 1 + dimension + axis], value);
        }
      }
    }
  }

  @Override
  public void merge(Counts earlier, Counts later) {
    Arrays.setAll(earlier.sums, at -> earlier.sums[at] + later.sums[at]);
    Arrays.setAll(earlier.extremes, at -> Math.max(earlier.extremes[at], later.extremes[at]));
  }
}
