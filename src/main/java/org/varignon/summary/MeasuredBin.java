package org.varignon.summary;

/**
 * An occupied bin with the integer sums of its {@link Moments}.
 *
 * @param coarseWeight its weight in the frame's coarse units, which holds whatever its customers
 *     are
 * @param sums its weight, first moments and second moments in the fine units, and then any load
 */
record MeasuredBin(Bin bin, BinFrame frame, long coarseWeight, long[] sums) {
  /** The share of its weight that the integers may drop before a bin is measured again. */
  private static final double WEIGHT_ERROR = 1e-7;

  /** The same for a variance, as a share of the bin's squared size. */
  private static final double VARIANCE_ERROR = 1e-3;

  /**
   * Whether the integers dropped too much of its weight, since its frame was made for far heavier
   * customers.
   */
  boolean lacksWeight() {
    return frame.fineScale() < bin.scale() / 2
        && (sums[0] == 0 ? bin.maxWeight() > 0 : relativeError() > WEIGHT_ERROR);
  }

  /**
   * Whether its moments say no more than its box: its frame missed some customers, or is far too
   * large.
   */
  boolean isBlurred() {
    return bin.size() > 0
        && (!frame.holds(bin) || allowance() > VARIANCE_ERROR * bin.size() * bin.size());
  }

  private double relativeError() {
    return sums[0] == 0 ? 0 : 2.0 * bin.customers() / sums[0] + 1e-15;
  }

  /** The most that the integers can have changed a variance. */
  private double allowance() {
    return 8 * bin.low().length * relativeError() * frame.size() * frame.size();
  }

  /** Fills in a cell of a summary, with allowances for all that the integers dropped. */
  void describe(Summary summary, int cell) {
    int dimension = bin.low().length;
    summary.weights()[cell] =
        frame.fineScale() <= bin.scale()
            ? sums[0] / frame.fineScale()
            : coarseWeight / frame.scale();
    boolean known = frame.holds(bin) && bin.size() > 0 && sums[0] > 0;
    double squaredRadius = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double low = bin.low()[axis];
      double high = bin.high()[axis];
      double centre =
          known
              ? Math.max(low, Math.min(high, frame.low()[axis] + frame.size() * mean(1 + axis)))
              : low + (high - low) / 2;
      summary.centroids()[cell * dimension + axis] = centre;
      double reach = Math.max(centre - low, high - centre);
      squaredRadius += reach * reach;
    }
    double radius = Math.sqrt(squaredRadius) * (1 + 1e-12);
    summary.radii()[cell] = radius;
    if (known) {
      summary.errors()[cell] =
          2 * relativeError() * frame.size() * dimension
              + Summary.rounding(frame.high())
              + Summary.rounding(frame.low());
      describeSpread(summary, cell);
    } else {
      // Its customers may be anywhere in its box.
      summary.errors()[cell] = radius;
      int moments = Summary.moments(dimension);
      for (int m = 0; m < moments; m += dimension + 1) {
        summary.covariances()[cell * moments + m] = radius * radius;
      }
      summary.excesses()[cell] = summary.variance(cell);
    }
  }

  private void describeSpread(Summary summary, int cell) {
    int dimension = bin.low().length;
    int moments = Summary.moments(dimension);
    double squaredMean = 0;
    for (int axis = 0; axis < dimension; axis++) {
      squaredMean += mean(1 + axis) * mean(1 + axis);
    }
    for (int m = 0; m < moments; m++) {
      int row = Math.min(m / dimension, m % dimension);
      int column = Math.max(m / dimension, m % dimension);
      double second = mean(1 + dimension + row * dimension + column);
      double moment =
          dimension > 3
              ? second * dimension - squaredMean
              : second - mean(1 + row) * mean(1 + column);
      summary.covariances()[cell * moments + m] =
          frame.size() * frame.size() * moment + (row == column ? allowance() : 0);
    }
    summary.excesses()[cell] = 2 * dimension * allowance();
  }

  private double mean(int sum) {
    return (double) sums[sum] / sums[0];
  }
}
