package org.varignon.numeric;

import java.util.Arrays;

/** Operations on arrays of doubles that the JDK lacks. */
public final class DoubleArrays {
  private DoubleArrays() {}

  /** The arrays, end to end. */
  public static double[] concat(double[]... parts) {
    double[] joined = new double[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, joined, at, part.length);
      at += part.length;
    }
    return joined;
  }
}
