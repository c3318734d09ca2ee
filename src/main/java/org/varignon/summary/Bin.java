package org.varignon.summary;

/**
 * An occupied bin of the grid, as a {@link BinCountPass} found it.
 *
 * @param weight an estimate from above
 * @param low the low corner of its customers' box
 */
record Bin(
    int index, long customers, double weight, double maxWeight, double[] low, double[] high) {
  /** The longest side of its box. */
  double size() {
    double size = 0;
    for (int axis = 0; axis < low.length; axis++) {
      size = Math.max(size, high[axis] - low[axis]);
    }
    return size;
  }

  /** The largest power of two by which its weights can be multiplied and still sum in a long. */
  double scale() {
    int countBits = Long.SIZE - Long.numberOfLeadingZeros(customers);
    return Math.scalb(1.0, Math.min(900, 61 - countBits - Math.getExponent(maxWeight)));
  }

  /**
   * How many cells it deserves, up to a factor. Equal weight times size in all cells makes the
   * error least. One giant customer distorts nothing, so it counts no more than the rest together.
   */
  double cellShare() {
    double rest = Math.max(weight - maxWeight, 1e-15 * maxWeight + 1e-200);
    return Math.pow(Math.min(weight + 1e-200, 2 * rest) * size(), 2.0 / 3);
  }
}
