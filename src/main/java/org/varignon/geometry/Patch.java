package org.varignon.geometry;

/**
 * A segment or a rectangle, known by evenly spaced samples: three, or three rows of three.
 *
 * @param places the samples, in the user's coordinates
 */
public record Patch(double[][] places) {
  private static final int[][] LINES = {
    {0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {0, 3, 6}, {1, 4, 7}, {2, 5, 8}, {0, 4, 8}, {2, 4, 6}
  };

  /**
   * How far a function with these values at the samples may fall below them in between. A convex
   * function falls by at most its second difference along each axis.
   */
  public double sag(double[] values) {
    int lines = values.length == 3 ? 1 : LINES.length;
    double most = 0;
    for (int i = 0; i < lines; i++) {
      int[] line = LINES[i];
      double bend = Math.abs(values[line[0]] - 2 * values[line[1]] + values[line[2]]);
      most = bend > most ? bend : most;
    }
    return lines == 1 ? most : 1.5 * most;
  }

  /** The least of a function's values at the samples. */
  public static double least(double[] values) {
    double least = values[0];
    for (double value : values) {
      least = value < least ? value : least;
    }
    return least;
  }

  /** The greatest of a function's values at the samples. */
  public static double greatest(double[] values) {
    double greatest = values[0];
    for (double value : values) {
      greatest = value > greatest ? value : greatest;
    }
    return greatest;
  }
}
