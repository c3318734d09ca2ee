package org.varignon.kernel;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Orders customers by a k-d tree (Bentley 1975). Unlike a space-filling curve it has no fixed
 * resolution, so its boxes stay tight in any dimension and under any skew.
 */
final class BlockTree {
  /** Below this depth a run is halved as it lies, so that no data can overflow the stack. */
  private static final int MAX_DEPTH = 60;

  private final double[][] columns;
  private final int[] rows;
  private final int leafSize;
  private int[] nodes = new int[3 * 16];
  private double[] boxes;
  private int nodeCount;

  private BlockTree(double[][] columns, int[] rows, int leafSize) {
    this.leafSize = leafSize;
    this.columns = columns;
    this.rows = rows;
    boxes = new double[2 * columns.length * 16];
  }

  /** Builds a block of a batch that is in working coordinates, with leaves of at most this size. */
  static Block build(Batch batch, int leafSize) {
    return build(batch, leafSize, UnaryOperator.identity(), "");
  }

  /**
   * Builds the block of one scenario from some of a batch's customers, given in the order of their
   * row keys.
   *
   * @param rows the row key of each, less the batch's first
   */
  static Block build(Batch batch, int[] some, int[] rows, String scenario) {
    double[] loads = batch.loads();
    Batch own =
        new Batch(
                batch.firstRow() + rows[0],
                some.length,
                Arrays.stream(batch.coordinates())
                    .map(axis -> gather(axis, some))
                    .toArray(double[][]::new),
                gather(batch.weights(), some),
                batch.segments() == null ? null : gather(batch.segments(), some),
                loads == null ? null : gather(loads, some))
            .ofKinds(batch.kinds() == null ? null : gather(batch.kinds(), some));
    return build(
        own,
        Block.LEAF,
        order -> Arrays.stream(order).map(at -> rows[at] - rows[0]).toArray(),
        scenario);
  }

  private static Block build(
      Batch batch, int leafSize, UnaryOperator<int[]> rowsOf, String scenario) {
    double[][] source = batch.coordinates();
    Buckets buckets = Buckets.of(source, batch.size(), leafSize);
    double[][] columns = new double[source.length][];
    Arrays.setAll(columns, axis -> gather(source[axis], buckets.order()));
    BlockTree tree = new BlockTree(columns, buckets.order(), leafSize);
    tree.grow(buckets.starts(), 0, buckets.starts().length - 1);
    double[] orderedWeights = gather(batch.weights(), tree.rows);
    double[] loads = batch.loads();
    return new Block(
        columns,
        orderedWeights,
        loads == null ? new double[0] : gather(loads, tree.rows),
        batch.firstRow(),
        rowsOf.apply(tree.rows),
        gather(batch.segments(), tree.rows),
        gather(batch.kinds(), tree.rows),
        Arrays.copyOf(tree.nodes, 3 * tree.nodeCount),
        Arrays.copyOf(tree.boxes, 2 * columns.length * tree.nodeCount),
        scenario);
  }

  private static double[] gather(double[] values, int[] order) {
    double[] gathered = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      gathered[i] = values[order[i]];
    }
    return gathered;
  }

  private static int[] gather(int @Nullable [] labels, int[] order) {
    return labels == null ? new int[0] : Arrays.stream(order).map(row -> labels[row]).toArray();
  }

  /** Grows the tree over a run of buckets. */
  private void grow(int[] starts, int first, int end) {
    int middle = (first + end) >>> 1;
    if (end - first == 1 || starts[end] - starts[first] <= leafSize) {
      grow(starts[first], starts[end], 0);
    } else if (starts[middle] == starts[first]) {
      grow(starts, middle, end);
    } else if (starts[middle] == starts[end]) {
      grow(starts, first, middle);
    } else {
      branch(
          open(starts[first], starts[end]),
          () -> grow(starts, first, middle),
          () -> grow(starts, middle, end));
    }
  }

  /** Grows the tree over a run of customers, which it splits if the buckets left too many. */
  private void grow(int from, int to, int depth) {
    int node = open(from, to);
    if (to - from <= leafSize) {
      for (int axis = 0; axis < columns.length; axis++) {
        measure(columns[axis], from, to, 2 * columns.length * node + axis);
      }
      return;
    }
    int split =
        depth < MAX_DEPTH ? Cut.of(columns, from, to).partition(columns, rows, from, to) : from;
    int middle = split == from || split == to ? (from + to) >>> 1 : split;
    branch(node, () -> grow(from, middle, depth + 1), () -> grow(middle, to, depth + 1));
  }

  private int open(int from, int to) {
    int node = nodeCount++;
    if (3 * nodeCount > nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * nodes.length);
      boxes = Arrays.copyOf(boxes, 2 * boxes.length);
    }
    nodes[3 * node] = from;
    nodes[3 * node + 1] = to;
    return node;
  }

  private void branch(int node, Runnable growFirst, Runnable growSecond) {
    growFirst.run();
    int second = nodeCount;
    growSecond.run();
    nodes[3 * node + 2] = second;
    int width = 2 * columns.length;
    for (int at = 0; at < width; at++) {
      double a = boxes[width * (node + 1) + at];
      double b = boxes[width * second + at];
      boxes[width * node + at] = at < columns.length ? Math.min(a, b) : Math.max(a, b);
    }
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
}
