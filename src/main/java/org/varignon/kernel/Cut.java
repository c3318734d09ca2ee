package org.varignon.kernel;

import java.util.Arrays;

/** A split of points along one axis: those below the pivot come first. */
record Cut(int axis, double pivot) {
  private static final int SAMPLE = 31;

  /** The cut at the median of a sample, along the axis where the sample is widest. */
  static Cut of(double[][] columns, int from, int to) {
    int count = Math.min(SAMPLE, to - from);
    if (count < 2) {
      return new Cut(0, 0);
    }
    int step = (to - from) / count;
    int widest = 0;
    double width = -1;
    for (int axis = 0; axis < columns.length; axis++) {
      double low = columns[axis][from];
      double high = low;
      for (int s = 1; s < count; s++) {
        low = Math.min(low, columns[axis][from + s * step]);
        high = Math.max(high, columns[axis][from + s * step]);
      }
      if (high - low > width) {
        width = high - low;
        widest = axis;
      }
    }
    double[] sample = new double[count];
    for (int s = 0; s < count; s++) {
      sample[s] = columns[widest][from + s * step];
    }
    Arrays.sort(sample);
    return new Cut(
        widest, sample[count / 2] == sample[0] ? Math.nextUp(sample[0]) : sample[count / 2]);
  }

  /**
   * 1 if a value is below a pivot, and otherwise 0; without a branch, which would be mispredicted.
   */
  static int below(double value, double pivot) {
    return (int) (Double.doubleToRawLongBits(value - pivot) >>> 63);
  }

  /** Reorders a run of points and their rows, and returns where the second part starts. */
  int partition(double[][] columns, int[] rows, int from, int to) {
    int[] targets = new int[to - from];
    int low = 0;
    int high = targets.length - 1;
    for (int i = 0; i < targets.length; i++) {
      int below = below(columns[axis][from + i], pivot);
      targets[i] = from + high + below * (low - high);
      low += below;
      high -= 1 - below;
    }
    double[] values = new double[targets.length];
    for (double[] column : columns) {
      System.arraycopy(column, from, values, 0, values.length);
      for (int i = 0; i < targets.length; i++) {
        column[targets[i]] = values[i];
      }
    }
    int[] moved = Arrays.copyOfRange(rows, from, to);
    for (int i = 0; i < targets.length; i++) {
      rows[targets[i]] = moved[i];
    }
    return from + low;
  }
}
