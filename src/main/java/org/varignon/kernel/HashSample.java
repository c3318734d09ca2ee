package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The customers whose hash is small. The hash is of the place and the weight alone, so the sample
 * is the same in any order and partitioning of rows. Equal customers are all in it or all out; if
 * that makes it far too large, it counts as empty.
 */
public final class HashSample implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int dimension;
  private final double share;
  private final long threshold;
  private final long most;
  private long size;

  /** Each customer's coordinates, then its weight. */
  private double[] values = {};

  HashSample(int dimension, int wanted, long customers) {
    this.dimension = dimension;
    share = Math.min(1, (double) wanted / Math.max(1, customers));
    threshold = (long) (share * Long.MAX_VALUE);
    most = 2L * wanted + 100;
  }

  /** The share of all customers that it is meant to hold. */
  public double share() {
    return share;
  }

  /** The sample as customers. */
  public LocalBlocks asBlocks() {
    int count = size > most ? 0 : (int) size;
    double[] points = new double[count * dimension];
    double[] weights = new double[count];
    for (int i = 0; i < count; i++) {
      System.arraycopy(values, i * (dimension + 1), points, i * dimension, dimension);
      weights[i] = values[i * (dimension + 1) + dimension];
    }
    return LocalBlocks.of(points, weights, dimension);
  }

  void offer(long hash, Block block, int customer) {
    if (((hash * 0xBF58476D1CE4E5B9L) >>> 1) < threshold && ++size <= most) {
      int at = makeRoom(1);
      for (int axis = 0; axis < dimension; axis++) {
        values[at + axis] = block.columns()[axis][customer];
      }
      values[at + dimension] = block.weights()[customer];
    }
  }

  void merge(HashSample other) {
    size += other.size;
    if (size <= most) {
      int at = makeRoom((int) other.size);
      System.arraycopy(other.values, 0, values, at, (int) other.size * (dimension + 1));
    }
  }

  /** Returns where the last few of {@code size} customers go. */
  private int makeRoom(int added) {
    int needed = (int) size * (dimension + 1);
    if (needed > values.length) {
      values = Arrays.copyOf(values, Math.max(needed, 2 * values.length));
    }
    return needed - added * (dimension + 1);
  }
}
