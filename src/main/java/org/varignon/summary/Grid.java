package org.varignon.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.kernel.Block;

/**
 * A hierarchy of grids that finds the bin of any customer. Each grid overlays the tight box of one
 * bin of its parent, so the hierarchy zooms in on dense places and skips empty space.
 */
final class Grid implements Serializable {
  /** Passes look up this many customers, then sum one quantity at a time in a flat loop. */
  static final int CHUNK = 1024;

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
    int[] cut = IntStream.range(0, low.length).filter(axis -> cuts[axis] > 1).toArray();
    // A lookup always takes two steps, so spare ones lead to the only division of axis 0.
    axes = Arrays.copyOf(cut, Math.max(2, cut.length));
    divisions =
        IntStream.range(0, axes.length).map(a -> a < cut.length ? cuts[cut[a]] : 1).toArray();
    lows = Arrays.stream(axes).mapToDouble(axis -> low[axis]).toArray();
    scales =
        IntStream.range(0, axes.length)
            .mapToDouble(a -> a < cut.length ? divisions[a] / (high[cut[a]] - low[cut[a]]) : 0)
            .toArray();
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

  /** Writes the slot of the finest bin of each customer from {@code from} on, as many as fit. */
  int slots(Block block, int from, int[] into) {
    int count = Math.min(into.length, block.size() - from);
    Grid top = slots.length == 1 ? Objects.requireNonNullElse(children[0], this) : this;
    for (int i = 0; i < count; i++) {
      into[i] = top.slot(block.columns(), from + i);
    }
    return count;
  }

  private int step(int a, double[][] columns, int customer) {
    int step = (int) ((columns[axes[a]][customer] - lows[a]) * scales[a]);
    return Math.max(0, Math.min(step, divisions[a] - 1));
  }

  private int slot(double[][] columns, int customer) {
    Grid grid = this;
    while (true) {
      // Two steps stand outside the loop, which would cost more than they do.
      int bin =
          grid.step(0, columns, customer) * grid.divisions[1] + grid.step(1, columns, customer);
      if (grid.axes.length > 2) {
        bin = bin * grid.divisions[2] + grid.step(2, columns, customer);
        for (int a = 3; a < grid.axes.length; a++) {
          bin = bin * grid.divisions[a] + grid.step(a, columns, customer);
        }
      }
      Grid child = grid.children[bin];
      if (child == null) {
        return grid.slots[bin];
      }
      grid = child;
    }
  }
}
