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
    return longestSide(low, high);
  }

  static double longestSide(double[] low, double[] high) {
    double size = 0;
    for (int axis = 0; axis < low.length; axis++) {
      size = Math.max(size, high[axis] - low[axis]);
    }
    return size;
  }

  /**
   * A power of two, as large as is safe, by which its weights can be multiplied and still sum in a
   * long.
   */
  double scale() {
    return scale(customers, maxWeight);
  }

  static double scale(long customers, double maxWeight) {
    int countBits = Long.SIZE - Long.numberOfLeadingZeros(customers);
    return Math.scalb(1.0, Math.min(900, 61 - countBits - Math.getExponent(maxWeight)));
  }

  /**
   * How many cells it deserves, up to a factor. Equal weight times size in all cells makes the
   * error least. A giant customer with a few light ones has the spread of their geometric mean, and
   * the bound pays for that, so it is weighed by that mean until it stands alone.
   */
  double cellShare() {
    double rest = Math.max(weight - maxWeight, 1e-15 * maxWeight + 1e-200);
    return Math.pow(
        Math.min(weight + 1e-200, 2 * Math.sqrt(rest) * Math.sqrt(weight + 1e-200)) * size(),
        2.0 / 3);
  }
}
