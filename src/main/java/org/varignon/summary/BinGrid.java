package org.varignon.summary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.kernel.Block;

/**
 * A hierarchy of grids that finds the bin of any customer. Each grid overlays the box of one bin of
 * its parent, so the hierarchy zooms in on dense places and skips empty space. Bin 0 holds
 * everything. It is two flat arrays, which are quick to ship.
 *
 * @param bins for each bin, its slot in the current pass, or {@link #SKIPPED}; or, below that, a
 *     link to where the grid that subdivides it starts in {@code grids}
 * @param grids for each grid: its first bin, and its number of cut axes, at least 2. Then for each
 *     of those: the axis, its number of divisions, its low end, and the divisions in one unit
 */
record BinGrid(int[] bins, double[] grids) implements Serializable {
  /** Passes look up this many customers, then sum one quantity at a time in a flat loop. */
  static final int CHUNK = 1024;

  /** The slot of customers that the current pass leaves out. */
  static final int SKIPPED = -1;

  /**
   * Writes the slots of the customers from {@code from} on, as many as fit, and returns how many.
   */
  int slots(Block block, int from, int[] into) {
    int count = Math.min(into.length, block.size() - from);
    Arrays.fill(into, 0, count, bins[0]);
    // All go down one level at a time, so that no lookup waits for the one before.
    boolean deeper = true;
    while (deeper) {
      deeper = descend(block.columns(), from, count, into);
    }
    return count;
  }

  private boolean descend(double[][] columns, int from, int count, int[] entries) {
    int least = 0;
    for (int i = 0; i < count; i++) {
      if (entries[i] < SKIPPED) {
        int at = link(entries[i]);
        // Two steps stand outside the loop, which would cost more than they do.
        double bin =
            step(at + 2, columns, from + i) * grids[at + 7] + step(at + 6, columns, from + i);
        for (int cut = 2; cut < grids[at + 1]; cut++) {
          bin = bin * grids[at + 3 + 4 * cut] + step(at + 2 + 4 * cut, columns, from + i);
        }
        entries[i] = bins[(int) (grids[at] + bin)];
        least = Math.min(least, entries[i]);
      }
    }
    return least < SKIPPED;
  }

  private double step(int at, double[][] columns, int customer) {
    double step = Math.floor((columns[(int) grids[at]][customer] - grids[at + 2]) * grids[at + 3]);
    // Those on the high side of the box land outside it, and so may those that no sample held.
    return step < 0 ? 0 : step < grids[at + 1] ? step : grids[at + 1] - 1;
  }

  /** The divisions of each side of a box that give about {@code wanted} bins, nearly cubic. */
  static int[] cuts(double[] sides, int wanted) {
    int[] cuts = new int[sides.length];
    Arrays.fill(cuts, 1);
    int count = 1;
    while (count < wanted) {
      int widest = 0;
      for (int axis = 1; axis < sides.length; axis++) {
        if (sides[axis] / cuts[axis] > sides[widest] / cuts[widest]) {
          widest = axis;
        }
      }
      count = count / cuts[widest] * (cuts[widest] + 1);
      cuts[widest]++;
    }
    return cuts;
  }

  /** Turns a position in the grids into a link, and a link back. */
  private static int link(int value) {
    return SKIPPED - 1 - value;
  }

  /** Grows a hierarchy from the one bin that holds everything. */
  static final class Builder {
    private final List<Integer> bins = new ArrayList<>(List.of(SKIPPED));
    private final List<Double> grids = new ArrayList<>();

    /** The number of bins so far. */
    int bins() {
      return bins.size();
    }

    void label(int bin, int slot) {
      bins.set(bin, slot);
    }

    /** The grid as it stands, with these bins as the slots of a pass, and all others skipped. */
    BinGrid selecting(List<BinFrame> frames) {
      for (int slot = 0; slot < frames.size(); slot++) {
        label(frames.get(slot).index(), slot);
      }
      BinGrid grid = build();
      frames.forEach(frame -> label(frame.index(), SKIPPED));
      return grid;
    }

    /** Cuts a bin's box into new bins, this many along each axis. */
    void subdivide(int bin, double[] low, double[] high, int[] cuts) {
      int count = Arrays.stream(cuts).reduce(1, (product, factor) -> product * factor);
      int[] axes = IntStream.range(0, low.length).filter(axis -> cuts[axis] > 1).toArray();
      bins.set(bin, link(grids.size()));
      Collections.addAll(grids, (double) bins.size(), (double) Math.max(2, axes.length));
      for (int axis : axes) {
        Collections.addAll(
            grids,
            (double) axis,
            (double) cuts[axis],
            low[axis],
            cuts[axis] / (high[axis] - low[axis]));
      }
      if (axes.length == 1) {
        Collections.addAll(grids, 0.0, 1.0, 0.0, 0.0);
      }
      bins.addAll(Collections.nCopies(count, SKIPPED));
    }

    BinGrid build() {
      return new BinGrid(
          bins.stream().mapToInt(Integer::intValue).toArray(),
          grids.stream().mapToDouble(Double::doubleValue).toArray());
    }
  }

  /** Takes some of a block's customers, each with its slot. */
  interface Visitor {
    void accept(int[] slots, int[] customers, int count);
  }

  /** Hands over all customers that are not skipped, at most {@link #CHUNK} at a time. */
  void forEachChunk(Block block, Visitor visitor) {
    int[] slots = new int[CHUNK];
    int[] customers = new int[CHUNK];
    for (int from = 0; from < block.size(); from += CHUNK) {
      visitor.accept(
          slots, customers, dropSkipped(slots, slots(block, from, slots), from, customers));
    }
  }

  private static int dropSkipped(int[] slots, int size, int from, int[] customers) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      int slot = slots[i];
      slots[count] = slot;
      customers[count] = from + i;
      count += ~slot >>> 31;
    }
    return count;
  }
}
