package org.varignon.cost;

/**
 * Sines and cosines of angles in degrees, to about two units in the last place. They are plain
 * arithmetic without a branch, so the JIT turns their loops into vector code, and every JVM gives
 * the same bits. Multiples of 180 are taken off exactly, so one place has one vector: 180 is -180,
 * 350 is -10, and a pole has no longitude.
 */
final class Degrees {
  private static final double RADIAN = Math.PI / 180;

  private Degrees() {}

  /** Replaces each angle, up to {@code count}, by its sine. */
  static void sines(double[] angles, int count) {
    for (int i = 0; i < count; i++) {
      double turns = Math.rint(angles[i] / 180);
      angles[i] = signAfter(turns) * (angles[i] - 180 * turns) * RADIAN;
    }
    series(angles, count);
  }

  /** Replaces each angle, up to {@code count}, by its cosine. */
  static void cosines(double[] angles, int count) {
    for (int i = 0; i < count; i++) {
      double turns = Math.rint(angles[i] / 180);
      angles[i] = signAfter(turns) * (90 - Math.abs(angles[i] - 180 * turns)) * RADIAN;
    }
    series(angles, count);
  }

  /** 1 after an even number of half turns, and -1 after an odd one. */
  private static double signAfter(double turns) {
    return 1 - 2 * Math.abs(turns - 2 * Math.rint(turns / 2));
  }

  /** Taylor's series of the sine, with enough terms for a quarter turn. */
  private static void series(double[] radians, int count) {
    for (int i = 0; i < count; i++) {
      double x = radians[i];
      double s = x * x;
      double high =
          -1 / 1307674368000.0
              + s
                  * (1 / 355687428096000.0
                      + s * (-1 / 121645100408832000.0 + s * (1 / 51090942171709440000.0)));
      double middle = 1 / 362880.0 + s * (-1 / 39916800.0 + s * (1 / 6227020800.0 + s * high));
      radians[i] = x + x * s * (-1 / 6.0 + s * (1 / 120.0 + s * (-1 / 5040.0 + s * middle)));
    }
  }
}
