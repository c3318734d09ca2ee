package org.varignon.kernel;

/** Merges results that are plain sums. */
public final class Sum {
  private Sum() {}

  /** Adds one array to another, element by element. */
  public static void into(double[] earlier, double[] later) {
    for (int i = 0; i < earlier.length; i++) {
      earlier[i] += later[i];
    }
  }

  /** The same for whole numbers. */
  public static void into(long[] earlier, long[] later) {
    for (int i = 0; i < earlier.length; i++) {
      earlier[i] += later[i];
    }
  }
}
