package org.varignon.summary;

import java.util.Arrays;
import org.varignon.kernel.Block;
import org.varignon.kernel.Pass;

/**
 * Sums each cell's weight and first and second moments as integers, so in any order.
 *
 * @param frames for each cell: the integer units in one unit of weight, one over the size of its
 *     box, and the box's low corner. Offsets are taken from that corner in units of that size
 */
record Moments(BinGrid grid, int dimension, double[] frames) implements Pass<long[]> {
  private int cells() {
    return frames.length / (dimension + 2);
  }

  private int stride() {
    return 1 + dimension + Summary.moments(dimension);
  }

  @Override
  public long[] empty() {
    return new long[cells() * stride()];
  }

  @Override
  public void add(Block block, long[] sums) {
    int[] cells = new int[BinGrid.CHUNK];
    double[] weights = new double[BinGrid.CHUNK];
    double[] ones = new double[BinGrid.CHUNK];
    double[][] offsets = new double[dimension][BinGrid.CHUNK];
    Arrays.fill(ones, 1);
    for (int from = 0; from < block.size(); from += BinGrid.CHUNK) {
      int count = grid.slots(block, from, cells);
      for (int i = 0; i < count; i++) {
        weights[i] = block.weights()[from + i] * frames[cells[i] * (dimension + 2)];
      }
      sum(cells, count, weights, ones, ones, 0, sums);
      for (int axis = 0; axis < dimension; axis++) {
        offsets(block.columns()[axis], from, axis, cells, count, offsets[axis]);
        sum(cells, count, weights, offsets[axis], ones, 1 + axis, sums);
      }
      for (int m = 0; dimension <= 3 && m < dimension * dimension; m++) {
        if (m / dimension <= m % dimension) {
          sum(
              cells,
              count,
              weights,
              offsets[m / dimension],
              offsets[m % dimension],
              1 + dimension + m,
              sums);
        }
      }
      if (dimension > 3) {
        Arrays.setAll(weights, i -> weights[i] / dimension);
        for (double[] offset : offsets) {
          sum(cells, count, weights, offset, offset, 1 + dimension, sums);
        }
      }
    }
  }

  private void offsets(double[] column, int from, int axis, int[] cells, int count, double[] into) {
    for (int i = 0; i < count; i++) {
      int frame = cells[i] * (dimension + 2);
      into[i] = (column[from + i] - frames[frame + 2 + axis]) * frames[frame + 1];
    }
  }

  private void sum(
      int[] cells,
      int count,
      double[] weights,
      double[] first,
      double[] second,
      int at,
      long[] sums) {
    int stride = stride();
    for (int i = 0; i < count; i++) {
      sums[cells[i] * stride + at] += (long) (weights[i] * first[i] * second[i]);
    }
  }

  @Override
  public void merge(long[] earlier, long[] later) {
    Arrays.setAll(earlier, at -> earlier[at] + later[at]);
  }

  /** Turns a cell's sums into its entry of the summary, allowing for what the integers dropped. */
  void describe(long[] sums, int cell, Bin bin, Summary summary) {
    int at = cell * stride();
    double size = bin.size();
    double weight = Math.max(1, sums[at]);
    double relativeError = sums[at] == 0 ? 0 : 2 * bin.customers() / weight + 1e-15;
    summary.weights()[cell] = sums[at] / bin.scale();
    double[] mean = new double[dimension];
    double squaredRadius = 0;
    double squaredMean = 0;
    for (int axis = 0; axis < dimension; axis++) {
      mean[axis] = sums[at + 1 + axis] / weight;
      squaredMean += mean[axis] * mean[axis];
      double centre = bin.low()[axis] + size * mean[axis];
      summary.centroids()[cell * dimension + axis] = centre;
      squaredRadius += Math.pow(Math.max(centre - bin.low()[axis], bin.high()[axis] - centre), 2);
    }
    if (size == 0) {
      return;
    }
    summary.radii()[cell] = Math.sqrt(squaredRadius) * (1 + 1e-12);
    summary.errors()[cell] =
        2 * relativeError * size * dimension
            + Summary.rounding(bin.high())
            + Summary.rounding(bin.low());
    int moments = Summary.moments(dimension);
    for (int m = 0; m < moments; m++) {
      int row = Math.min(m / dimension, m % dimension);
      int column = Math.max(m / dimension, m % dimension);
      double second = sums[at + 1 + dimension + row * dimension + column] / weight;
      double moment =
          dimension > 3 ? second * dimension - squaredMean : second - mean[row] * mean[column];
      double allowance = row == column ? 8 * dimension * relativeError : 0;
      summary.covariances()[cell * moments + m] = size * size * (moment + allowance);
    }
  }
}
