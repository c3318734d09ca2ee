package org.varignon.report;

import java.util.Arrays;
import org.varignon.geometry.Frame;
import org.varignon.numeric.IntList;
import org.varignon.result.DemandMap;

/**
 * The demand as the page draws it: a bounded number of dots, however many customers there are.
 *
 * @param cells the column and row of each dot on the page's grid
 * @param weights the demand that each stands for
 * @param exact whether each dot is one place
 * @param sites the site of each dot's heaviest point, if the points have sites; otherwise empty
 */
record Dots(int[] cells, double[] weights, boolean exact, int[] sites) {
  static final int MOST = 50_000;

  /** A point sorts by its Z-order code (Morton, 1966), and has its index in the last bits. */
  private static final int INDEX_BITS = 23;

  private static final int AXIS_BITS = 20;

  /** Merges the points that share a cell of the finest grid that leaves few enough. */
  static Dots of(DemandMap demand, PixelGrid grid) {
    int count = demand.weights().length;
    int[] cells = new int[2 * count];
    long[] order = new long[count];
    Frame frame = grid.frame();
    for (int i = 0; i < count; i++) {
      double first = demand.coordinates()[0][i];
      double second = demand.coordinates()[1][i];
      cells[2 * i] = grid.column(frame.x(first, second));
      cells[2 * i + 1] = grid.row(frame.y(first, second));
      order[i] = (spread(cells[2 * i]) << 1 | spread(cells[2 * i + 1])) << INDEX_BITS | i;
    }
    Arrays.sort(order);
    return merge(order, count <= MOST ? 0 : mergedBits(order), cells, demand);
  }

  /** Puts a zero between the leading bits of a column or row, for a Z-order curve. */
  private static long spread(int cell) {
    long bits = cell >> (PixelGrid.BITS - AXIS_BITS);
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFFL;
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FFL;
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0FL;
    bits = (bits | bits << 2) & 0x3333333333333333L;
    return (bits | bits << 1) & 0x5555555555555555L;
  }

  /**
   * How many trailing bits of the sorted Z-order codes must be ignored to leave few enough
   * distinct.
   */
  private static int mergedBits(long[] order) {
    int[] firstDifferences = new int[Long.SIZE];
    for (int i = 1; i < order.length; i++) {
      firstDifferences[Long.SIZE - 1 - Long.numberOfLeadingZeros(order[i] ^ order[i - 1])]++;
    }
    int bits = Long.SIZE;
    for (int distinct = 1; distinct + firstDifferences[bits - 1] <= MOST; bits--) {
      distinct += firstDifferences[bits - 1];
    }
    return Math.max(bits, INDEX_BITS);
  }

  private static Dots merge(long[] order, int ignoredBits, int[] cells, DemandMap demand) {
    int[] centres = new int[2 * Math.min(order.length, MOST)];
    double[] weights = new double[centres.length / 2];
    int[] sites = new int[weights.length];
    int dots = 0;
    for (int at = 0; at < order.length; dots++) {
      long cell = order[at] >> ignoredBits;
      double column = 0;
      double row = 0;
      double heaviest = -1;
      for (; at < order.length && order[at] >> ignoredBits == cell; at++) {
        int i = (int) (order[at] & ((1 << INDEX_BITS) - 1));
        weights[dots] += demand.weights()[i];
        if (demand.sites().length > 0 && demand.weights()[i] > heaviest) {
          heaviest = demand.weights()[i];
          sites[dots] = demand.sites()[i];
        }
        double share = weights[dots] == 0 ? 1 : demand.weights()[i] / weights[dots];
        column += share * (cells[2 * i] - column);
        row += share * (cells[2 * i + 1] - row);
      }
      centres[2 * dots] = (int) Math.rint(column);
      centres[2 * dots + 1] = (int) Math.rint(row);
    }
    boolean exact = demand.exact() && dots == order.length;
    return new Dots(
        Arrays.copyOf(centres, 2 * dots),
        Arrays.copyOf(weights, dots),
        exact,
        Arrays.copyOf(sites, Math.min(dots, demand.sites().length)));
  }

  /** The sites as pairs of a site and how many dots in a row have it. */
  int[] runsOfSites() {
    IntList runs = new IntList();
    for (int from = 0, to = 0; from < sites.length; from = to) {
      while (to < sites.length && sites[to] == sites[from]) {
        to++;
      }
      runs.add(sites[from]);
      runs.add(to - from);
    }
    return runs.toArray();
  }

  /** The radius of each dot, from 0 to 999, for an area that follows its demand. */
  int[] radii() {
    double most = Arrays.stream(weights).max().orElse(1);
    int[] radii = new int[weights.length];
    Arrays.setAll(radii, i -> (int) Math.rint(999 * Math.sqrt(weights[i] / most)));
    return radii;
  }
}
