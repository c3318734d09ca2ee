package org.varignon.kernel;

import java.util.Arrays;

/**
 * Customers sorted into the leaves of a k-d tree that was grown on a sample. Each customer then
 * moves once, and not once for every level.
 *
 * @param order the customers, bucket by bucket
 * @param starts where each bucket starts in that order, and then where the last ends
 */
record Buckets(int[] order, int[] starts) {
  private static final int SAMPLES_PER_BUCKET = 10;
  private static final int CHUNK = 512;

  static Buckets of(double[][] columns, int size, int leafSize) {
    int buckets = Integer.highestOneBit(Math.max(1, 2 * size / leafSize));
    int[] bucketOf = new int[size];
    if (buckets > 1) {
      int samples = buckets * SAMPLES_PER_BUCKET;
      double[][] sample = new double[columns.length][samples];
      for (int axis = 0; axis < columns.length; axis++) {
        for (int s = 0; s < samples; s++) {
          sample[axis][s] = columns[axis][(int) ((long) s * size / samples)];
        }
      }
      Levels levels = new Levels(columns, new double[buckets][], new double[buckets]);
      levels.grow(sample, new int[samples], 1, 0, samples);
      for (int from = 0; from < size; from += CHUNK) {
        levels.classify(from, Math.min(size, from + CHUNK), bucketOf);
      }
    }
    int[] starts = new int[buckets + 1];
    for (int bucket : bucketOf) {
      starts[(bucket & (buckets - 1)) + 1]++;
    }
    for (int bucket = 0; bucket < buckets; bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
    int[] next = starts.clone();
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      order[next[bucketOf[i] & (buckets - 1)]++] = i;
    }
    return new Buckets(order, starts);
  }

  /** A complete tree whose node n has the children 2n and 2n + 1, and cuts one of the columns. */
  private record Levels(double[][] columns, double[][] cutColumns, double[] pivots) {
    void grow(double[][] sample, int[] rows, int node, int from, int to) {
      if (node < pivots.length) {
        Cut cut = Cut.of(sample, from, to);
        cutColumns[node] = columns[cut.axis()];
        pivots[node] = cut.pivot();
        int middle = cut.partition(sample, rows, from, to);
        grow(sample, rows, 2 * node, from, middle);
        grow(sample, rows, 2 * node + 1, middle, to);
      }
    }

    /** Takes many customers down one level at a time, so that no step waits for the last. */
    void classify(int from, int to, int[] nodes) {
      Arrays.fill(nodes, from, to, 1);
      for (int level = 1; level < pivots.length; level *= 2) {
        descend(from, to, nodes);
      }
    }

    private void descend(int from, int to, int[] nodes) {
      for (int i = from; i < to; i++) {
        int node = nodes[i];
        nodes[i] = 2 * node + 1 - Cut.below(cutColumns[node][i], pivots[node]);
      }
    }
  }
}
