package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the cells that reach a place: a tree of boxes over runs of cells, which are in k-d order.
 */
final class ReachIndex implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int RUN = 16;

  private final double[] points;
  private final double[] reaches;
  private final int leaves;
  private final double[] boxes;

  /** Indexes cells at some points in {@link SearchSpace}, which each reach as far as some chord. */
  ReachIndex(double[] points, double[] reaches) {
    this.points = points;
    this.reaches = reaches;
    leaves = Integer.highestOneBit(reaches.length / RUN + 1) * 2;
    // Each box holds maxima: of three negated low ends, then of three high ends.
    boxes = new double[12 * leaves];
    Arrays.fill(boxes, Double.NEGATIVE_INFINITY);
    for (int cell = 0; cell < reaches.length; cell++) {
      int at = 6 * (leaves + cell / RUN);
      for (int axis = 0; axis < 3; axis++) {
        double value = points[3 * cell + axis];
        boxes[at + axis] = Math.max(boxes[at + axis], Math.nextUp(reaches[cell] - value));
        boxes[at + 3 + axis] = Math.max(boxes[at + 3 + axis], Math.nextUp(reaches[cell] + value));
      }
    }
    for (int at = 6 * leaves - 1; at >= 6; at--) {
      int child = at / 6 * 12 + at % 6;
      boxes[at] = Math.max(boxes[child], boxes[child + 6]);
    }
  }

  int size() {
    return reaches.length;
  }

  /** By how much a place is farther than a cell reaches; negative if it is nearer. */
  double beyondReach(int cell, double[] place) {
    return Math.sqrt(SearchSpace.squaredChord(points, cell, place)) - reaches[cell];
  }

  /** The cells that reach within {@code margin} of a place, by chord, which no arc undercuts. */
  int[] reaching(double[] place, double margin) {
    IntStream.Builder found = IntStream.builder();
    collect(1, place, margin * (1 + 1e-9), found);
    return found.build().toArray();
  }

  private void collect(int node, double[] place, double margin, IntStream.Builder found) {
    for (int axis = 0; axis < 3; axis++) {
      if (-place[axis] > boxes[6 * node + axis] + margin
          || place[axis] > boxes[6 * node + 3 + axis] + margin) {
        return;
      }
    }
    if (node < leaves) {
      collect(2 * node, place, margin, found);
      collect(2 * node + 1, place, margin, found);
      return;
    }
    int first = (node - leaves) * RUN;
    for (int cell = first; cell < Math.min(first + RUN, reaches.length); cell++) {
      double reach = reaches[cell] + margin;
      if (reach >= 0 && SearchSpace.squaredChord(points, cell, place) <= reach * reach) {
        found.add(cell);
      }
    }
  }
}
