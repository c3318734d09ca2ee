package org.varignon.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A hierarchy of grids that finds the bin of any customer. Each grid overlays the tight box of one
 * bin of its parent, so the hierarchy zooms in on dense places and skips empty space.
 */
final class Grid implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[] axes;
  private final int[] divisions;
  private final double[] lows;
  private final double[] scales;
  private final @Nullable Grid[] children;

  /** The number that each bin has in the current pass, or -1 where the pass skips it. */
  final int[] slots;

  /** Cuts a box into about {@code pieces} bins, as nearly cubic as they can be. */
  Grid(double[] low, double[] high, int pieces) {
    int[] cuts = new int[low.length];
    Arrays.fill(cuts, 1);
    int bins = 1;
    while (bins < pieces) {
      int widest = 0;
      for (int axis = 1; axis < low.length; axis++) {
        if ((high[axis] - low[axis]) / cuts[axis] > (high[widest] - low[widest]) / cuts[widest]) {
          widest = axis;
        }
      }
      bins = bins / cuts[widest] * (cuts[widest] + 1);
      cuts[widest]++;
    }
    axes = IntStream.range(0, low.length).filter(axis -> cuts[axis] > 1).toArray();
    divisions = Arrays.stream(axes).map(axis -> cuts[axis]).toArray();
    lows = Arrays.stream(axes).mapToDouble(axis -> low[axis]).toArray();
    scales =
        Arrays.stream(axes).mapToDouble(axis -> cuts[axis] / (high[axis] - low[axis])).toArray();
    children = new Grid[bins];
    slots = new int[bins];
  }

  /** The most that a few roundings can move a point of this size. */
  static double rounding(double[] point) {
    double sum = 0;
    for (double value : point) {
      sum += 4 * Math.ulp(value);
    }
    return sum;
  }

  void subdivide(int bin, Grid child) {
    children[bin] = child;
  }

  /** The slot of the finest bin that holds a customer. */
  int slot(double[][] columns, int customer) {
    Grid grid = this;
    while (true) {
      int bin = 0;
      for (int a = 0; a < grid.axes.length; a++) {
        int step = (int) ((columns[grid.axes[a]][customer] - grid.lows[a]) * grid.scales[a]);
        bin = bin * grid.divisions[a] + Math.max(0, Math.min(step, grid.divisions[a] - 1));
      }
      Grid child = grid.children[bin];
      if (child == null) {
        return grid.slots[bin];
      }
      grid = child;
    }
  }
}
