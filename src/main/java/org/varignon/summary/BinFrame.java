package org.varignon.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A bin of the grid before it is measured: the box in which its customers are expected, and their
 * integer units.
 *
 * @param scale the integer units in one unit of weight, with which no sum can overflow
 * @param fineScale those for its moments, which suit the customers that are expected
 */
record BinFrame(int index, double[] low, double[] high, double scale, double fineScale) {
  /** More than rounding can take a unit vector off the sphere. */
  private static final double OFF_SPHERE = 1e-14;

  /** A box whose customers all have a coordinate this far from 0 lies over the other two axes. */
  private static final double FACING = 0.4;

  /** Most cubes of a box around much of the globe are empty, so it gets few at a time. */
  private static final int MOST_CUBES = 100;

  /** The frame that fits a bin which has been counted. */
  static BinFrame of(Bin bin) {
    return new BinFrame(bin.index(), bin.low(), bin.high(), bin.scale(), bin.scale());
  }

  /** The longest side of its box. */
  double size() {
    return Bin.longestSide(low, high);
  }

  /** Whether the sums of a bin's moments in this frame cannot have overflowed. */
  boolean holds(Bin bin) {
    return fineScale <= bin.scale()
        && IntStream.range(0, low.length)
            .allMatch(axis -> low[axis] <= bin.low()[axis] && bin.high()[axis] <= high[axis]);
  }

  /** Cuts it into about {@code wanted} new bins of the grid, as nearly square as they can be. */
  List<BinFrame> subdivide(BinGrid.Builder grid, int wanted, boolean sphere) {
    double[] sides = new double[low.length];
    Arrays.setAll(sides, axis -> high[axis] - low[axis]);
    int normal = sphere ? facingAxis() : -1;
    if (normal >= 0 && sides[(normal + 1) % 3] + sides[(normal + 2) % 3] > 0) {
      // Columns along that axis each cut out one patch, whose sides are longer by their slopes.
      Arrays.setAll(
          sides,
          axis ->
              axis == normal
                  ? 0
                  : sides[axis]
                      * Math.hypot(1, (low[axis] + high[axis]) / (low[normal] + high[normal])));
    }
    int[] cuts = BinGrid.cuts(sides, sphere && normal < 0 ? Math.min(wanted, MOST_CUBES) : wanted);
    int first = grid.bins();
    grid.subdivide(index, low, high, cuts);
    List<BinFrame> parts = new ArrayList<>();
    for (int bin = first; bin < grid.bins(); bin++) {
      BinFrame part = part(bin, bin - first, cuts);
      if (normal >= 0) {
        part.fitToSphere(normal);
      }
      parts.add(part);
    }
    return parts;
  }

  /** The part with this number, counted with the last axis fastest, and widened by its rounding. */
  private BinFrame part(int bin, int number, int[] cuts) {
    double[] from = new double[low.length];
    double[] to = new double[low.length];
    int rest = number;
    for (int axis = low.length - 1; axis >= 0; axis--) {
      int step = rest % cuts[axis];
      rest /= cuts[axis];
      double width = (high[axis] - low[axis]) / cuts[axis];
      double rounding = 8 * Math.ulp(Math.max(Math.abs(low[axis]), Math.abs(high[axis])));
      from[axis] = Math.max(low[axis], low[axis] + step * width - rounding);
      to[axis] = Math.min(high[axis], low[axis] + (step + 1) * width + rounding);
    }
    return new BinFrame(bin, from, to, scale, fineScale);
  }

  private int facingAxis() {
    int axis = 0;
    for (int other = 1; other < 3; other++) {
      axis = least(other) > least(axis) ? other : axis;
    }
    return least(axis) >= FACING ? axis : -1;
  }

  /** Narrows the box along one axis to where the sphere passes through it. */
  private void fitToSphere(int normal) {
    int u = (normal + 1) % 3;
    int v = (normal + 2) % 3;
    double inner = Math.sqrt(Math.max(0, 1 - most(u) * most(u) - most(v) * most(v))) - OFF_SPHERE;
    double outer =
        Math.sqrt(Math.max(0, 1 - least(u) * least(u) - least(v) * least(v))) + OFF_SPHERE;
    boolean positive = low[normal] > 0;
    low[normal] = Math.max(low[normal], positive ? inner : -outer);
    high[normal] = Math.max(low[normal], Math.min(high[normal], positive ? outer : -inner));
  }

  private double least(int axis) {
    return Math.max(0, Math.max(low[axis], -high[axis]));
  }

  private double most(int axis) {
    return Math.max(-low[axis], high[axis]);
  }
}
