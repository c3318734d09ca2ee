package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Up to about a million customers in working coordinates, ordered by a k-d tree whose nodes carry
 * bounding boxes. The arrays are shared and never changed.
 *
 * @param columns one array for each working axis
 * @param loads what each customer counts against a capacity; empty if that is its weight
 * @param firstRow the row key that {@code rows} count from
 * @param rows each customer's row key, less {@code firstRow}
 * @param segments each customer's {@linkplain Retention segment}; empty if there are none
 * @param kinds each customer's {@linkplain Kinds kind}; empty if all are of one
 * @param nodes for each node in preorder: its first customer, the one after its last, and its
 *     second child, or 0 for a leaf. The first child is the next node
 * @param boxes for each node: its low corner, then its high corner
 * @param scenario the one that all its customers are in; empty if there are no scenarios
 */
public record Block(
    double[][] columns,
    double[] weights,
    double[] loads,
    long firstRow,
    int[] rows,
    int[] segments,
    int[] kinds,
    int[] nodes,
    double[] boxes,
    String scenario)
    implements Serializable {
  /** The most customers in a leaf: few enough for a pass's scratch arrays to stay in L1 cache. */
  public static final int LEAF = 384;

  /** The number of customers. */
  public int size() {
    return weights.length;
  }

  /** The room that scratch arrays need for any leaf. */
  int leafRoom() {
    return Math.min(LEAF, size());
  }

  /** The number of working axes. */
  public int dimension() {
    return columns.length;
  }

  /** Whether it is known which site serves each customer today. */
  public boolean hasSegments() {
    return segments.length > 0;
  }

  /** Whether customers have loads besides their weights. */
  public boolean hasLoads() {
    return loads.length > 0;
  }

  /** What a customer counts against a capacity. */
  public double load(int customer) {
    return hasLoads() ? loads[customer] : weights[customer];
  }

  /** The row key of a customer. */
  public long rowKey(int customer) {
    return firstRow + rows[customer];
  }

  /** How many row keys lie between the first and the last. The rows of other scenarios count. */
  int rowSpan() {
    return scenario.isEmpty() ? size() : 1 + Arrays.stream(rows).max().orElseThrow();
  }

  /**
   * The block of some of these customers, who come after the first {@code skipped} in the order of
   * their row keys.
   */
  public Block part(int skipped, int size) {
    int[] byRow = new int[rowSpan()];
    Arrays.fill(byRow, -1);
    for (int i = 0; i < rows.length; i++) {
      byRow[rows[i]] = i;
    }
    int[] some = Arrays.stream(byRow).filter(at -> at >= 0).skip(skipped).limit(size).toArray();
    Batch all =
        new Batch(
                firstRow,
                size(),
                columns,
                weights,
                hasSegments() ? segments : null,
                hasLoads() ? loads : null)
            .ofKinds(kinds.length > 0 ? kinds : null);
    return BlockTree.build(all, some, Arrays.stream(some).map(at -> rows[at]).toArray(), scenario);
  }

  /** The same customers, with their weights and loads multiplied. */
  Block times(double factor) {
    return factor == 1
        ? this
        : new Block(
            columns,
            times(weights, factor),
            times(loads, factor),
            firstRow,
            rows,
            segments,
            kinds,
            nodes,
            boxes,
            scenario);
  }

  private static double[] times(double[] amounts, double factor) {
    double[] scaled = new double[amounts.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = factor * amounts[i];
    }
    return scaled;
  }

  /** Copies a customer's coordinates to the start of {@code into}. */
  public void point(int customer, double[] into) {
    for (int axis = 0; axis < columns.length; axis++) {
      into[axis] = columns[axis][customer];
    }
  }

  /**
   * The customers whose new weights are above 0, as one leaf with no loads or segments, for passes
   * that assign nobody.
   */
  public Optional<Block> reweighed(IntToDoubleFunction weight) {
    int[] kept = new int[size()];
    int count = 0;
    for (int i = 0; i < kept.length; i++) {
      kept[count] = i;
      count += weight.applyAsDouble(i) > 0 ? 1 : 0;
    }
    if (count == 0) {
      return Optional.empty();
    }
    double[][] places = new double[dimension()][count];
    double[] box = new double[2 * dimension()];
    for (int axis = 0; axis < places.length; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < count; i++) {
        double value = columns[axis][kept[i]];
        places[axis][i] = value;
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
      box[axis] = low;
      box[places.length + axis] = high;
    }
    double[] others = new double[count];
    int[] theirRows = new int[count];
    for (int i = 0; i < count; i++) {
      others[i] = weight.applyAsDouble(kept[i]);
      theirRows[i] = rows[kept[i]];
    }
    return Optional.of(
        new Block(
            places,
            others,
            new double[0],
            firstRow,
            theirRows,
            new int[0],
            new int[0],
            new int[] {0, count, 0},
            box,
            scenario));
  }

  int nodeCount() {
    return nodes.length / 3;
  }

  int from(int node) {
    return nodes[3 * node];
  }

  int to(int node) {
    return nodes[3 * node + 1];
  }

  int secondChild(int node) {
    return nodes[3 * node + 2];
  }

  double low(int node, int axis) {
    return boxes[2 * node * columns.length + axis];
  }

  double high(int node, int axis) {
    return boxes[(2 * node + 1) * columns.length + axis];
  }

  /** Writes the point of a node's box that is nearest to point {@code index} of {@code points}. */
  void nearestInBox(int node, double[] points, int index, double[] into) {
    for (int axis = 0; axis < into.length; axis++) {
      double value = points[index * into.length + axis];
      double low = low(node, axis);
      double high = high(node, axis);
      into[axis] = value < low ? low : value > high ? high : value;
    }
  }

  /** A customer's segment, or {@link Retention#NEW} if there are none. */
  public int segment(int customer) {
    return hasSegments() ? segments[customer] : Retention.NEW;
  }

  /** A customer's kind. */
  public int kind(int customer) {
    return kinds.length > 0 ? kinds[customer] : 0;
  }
}
