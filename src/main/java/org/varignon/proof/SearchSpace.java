package org.varignon.proof;

/**
 * Points with three coordinates, one after another, so that the plane (at z = 0) and the unit
 * sphere share their code. A <em>chord</em> is a straight distance between such points.
 */
final class SearchSpace {
  private SearchSpace() {}

  /** Points that have this many coordinates, padded to three. */
  static double[] lift(double[] points, int dimension) {
    double[] lifted = new double[points.length / dimension * 3];
    for (int at = 0; at < points.length; at++) {
      lifted[at / dimension * 3 + at % dimension] = points[at];
    }
    return lifted;
  }

  static double squaredChord(double[] points, int i, double[] place) {
    double x = place[0] - points[3 * i];
    double y = place[1] - points[3 * i + 1];
    double z = place[2] - points[3 * i + 2];
    return x * x + y * y + z * z;
  }
}
