package org.varignon.kernel;

import java.util.Arrays;

/**
 * Orders customers by a k-d tree. Unlike a space-filling curve it has no fixed resolution, so its
 * boxes stay tight in any dimension and under any skew.
 */
final class BlockTree {
  private static final int SAMPLE = 15;
  private static final int MAX_DEPTH = 60;

  private final double[][] columns;
  private final int[] rows;
  private final int[] leftStrays = new int[256];
  private final int[] rightStrays = new int[256];
  private final double[] sample = new double[SAMPLE];
  private int[] nodes = new int[3 * 16];
  private double[] boxes;
  private int nodeCount;

  private BlockTree(double[][] columns, int size) {
    this.columns = columns;
    rows = new int[size];
    Arrays.setAll(rows, i -> i);
    boxes = new double[2 * columns.length * 16];
  }

  /** Builds a block of the first {@code size} customers, reordering {@code columns} in place. */
  static Block build(
      double[][] columns, double[] weights, int[] servedBy, int size, long firstRow) {
    Arrays.setAll(
        columns, a -> columns[a].length == size ? columns[a] : Arrays.copyOf(columns[a], size));
    BlockTree tree = new BlockTree(columns, size);
    tree.grow(0, size, 0);
    double[] orderedWeights = new double[size];
    for (int i = 0; i < size; i++) {
      orderedWeights[i] = weights[tree.rows[i]];
    }
    int[] orderedSites = new int[servedBy.length == 0 ? 0 : size];
    Arrays.setAll(orderedSites, i -> servedBy[tree.rows[i]]);
    return new Block(
        columns,
        orderedWeights,
        firstRow,
        tree.rows,
        orderedSites,
        Arrays.copyOf(tree.nodes, 3 * tree.nodeCount),
        Arrays.copyOf(tree.boxes, 2 * columns.length * tree.nodeCount));
  }

  private int grow(int from, int to, int depth) {
    int node = nodeCount++;
    int dimension = columns.length;
    if (3 * nodeCount > nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * nodes.length);
      boxes = Arrays.copyOf(boxes, 2 * boxes.length);
    }
    nodes[3 * node] = from;
    nodes[3 * node + 1] = to;
    if (to - from <= Block.LEAF) {
      for (int axis = 0; axis < dimension; axis++) {
        measure(columns[axis], from, to, 2 * dimension * node + axis);
      }
      return node;
    }
    int middle = depth < MAX_DEPTH ? split(from, to) : from;
    if (middle == from || middle == to) {
      middle = (from + to) >>> 1;
    }
    int first = grow(from, middle, depth + 1);
    int second = grow(middle, to, depth + 1);
    nodes[3 * node + 2] = second;
    for (int at = 0; at < 2 * dimension; at++) {
      double a = boxes[2 * dimension * first + at];
      double b = boxes[2 * dimension * second + at];
      boxes[2 * dimension * node + at] = at < dimension ? Math.min(a, b) : Math.max(a, b);
    }
    return node;
  }

  private void measure(double[] column, int from, int to, int at) {
    double low = column[from];
    double high = low;
    for (int i = from; i < to; i++) {
      if (column[i] < low) {
        low = column[i];
      }
      if (column[i] > high) {
        high = column[i];
      }
    }
    boxes[at] = low;
    boxes[at + columns.length] = high;
  }

  /** Splits at the median of a sample, along the axis where the sample is widest. */
  private int split(int from, int to) {
    double[] widest = columns[0];
    double width = -1;
    double pivot = 0;
    for (double[] column : columns) {
      for (int s = 0; s < SAMPLE; s++) {
        sample[s] = column[from + (int) ((to - from - 1L) * s / (SAMPLE - 1))];
      }
      Arrays.sort(sample);
      if (sample[SAMPLE - 1] - sample[0] > width) {
        width = sample[SAMPLE - 1] - sample[0];
        widest = column;
        pivot = sample[SAMPLE / 2] == sample[0] ? Math.nextUp(sample[0]) : sample[SAMPLE / 2];
      }
    }
    return partition(widest, pivot, from, to);
  }

  /**
   * Moves the values below the pivot to the front. Strays are listed first and swapped afterwards,
   * because a branch on each comparison would be mispredicted half the time.
   */
  private int partition(double[] column, double pivot, int from, int to) {
    int middle = from;
    for (int i = from; i < to; i++) {
      middle += below(column[i], pivot);
    }
    int left = from;
    int right = middle;
    while (left < middle) {
      int wanted = 0;
      for (int end = Math.min(middle, left + leftStrays.length); left < end; left++) {
        leftStrays[wanted] = left;
        wanted += 1 - below(column[left], pivot);
      }
      for (int found = 0; found < wanted; right++) {
        rightStrays[found] = right;
        found += below(column[right], pivot);
      }
      swapStrays(wanted);
    }
    return middle;
  }

  private static int below(double value, double pivot) {
    return (int) (Double.doubleToRawLongBits(value - pivot) >>> 63);
  }

  private void swapStrays(int count) {
    for (double[] column : columns) {
      for (int s = 0; s < count; s++) {
        double value = column[leftStrays[s]];
        column[leftStrays[s]] = column[rightStrays[s]];
        column[rightStrays[s]] = value;
      }
    }
    for (int s = 0; s < count; s++) {
      int row = rows[leftStrays[s]];
      rows[leftStrays[s]] = rows[rightStrays[s]];
      rows[rightStrays[s]] = row;
    }
  }
}
