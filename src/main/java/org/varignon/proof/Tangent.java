package org.varignon.proof;

import org.varignon.cost.GreatCircle;

/**
 * A plane that lies below the distance from a point to every place of a square, and touches it near
 * the square's centre. At an offset v from the centre its height is {@code distance - sag + unit
 * (x, y, z) . v}. One object is reused for many points.
 */
final class Tangent {
  /** From the point to the centre. */
  double x;

  double y;
  double z;
  double chord;

  /** One over the chord; 0 if that is. */
  double inverse;

  double distance;

  /** The derivative of the distance by the chord, and that over the chord. */
  double slope;

  double unit;

  /** The most by which the sphere's falling below its tangent plane can shorten the distance. */
  double sag;

  final boolean sphere;
  final Square square;

  Tangent(boolean sphere, Square square) {
    this.sphere = sphere;
    this.square = square;
  }

  /**
   * Lays the plane for one of some points in space, which stands for others up to an extent from
   * it.
   */
  void from(double[] points, int point, double extent) {
    double[] centre = square.centre();
    double size = square.size();
    x = centre[0] - points[3 * point];
    y = centre[1] - points[3 * point + 1];
    z = centre[2] - points[3 * point + 2];
    double squared = x * x + y * y + z * z;
    chord = Math.sqrt(squared);
    inverse = chord > 0 ? 1 / chord : 0;
    distance = chord;
    slope = 1;
    if (sphere) {
      if (squared < GreatCircle.SHORT) {
        slope = GreatCircle.arcSlope(squared);
        distance = chord * GreatCircle.shortStretch(squared);
      } else {
        // The arc is a convex function of the chord. Near the antipode its slope is endless, so
        // the tangent is taken a little earlier.
        double least = Math.min(0.5, Math.max(1e-4, Math.max(size, extent) / 2));
        double tangentAt = Math.min(squared, 4 - 4 * least * least);
        slope = GreatCircle.arcSlope(tangentAt);
        distance =
            GreatCircle.arc(tangentAt)
                + (tangentAt < squared ? slope * (chord - Math.sqrt(tangentAt)) : 0);
      }
      double outward = (x * centre[0] + y * centre[1] + z * centre[2]) * inverse;
      sag = slope * ((outward + Math.abs(outward)) / 2 + size) * size * size / 2;
    }
    unit = slope * inverse;
  }

  /** By how much the plane rises towards one of the square's corners. */
  double rise(int corner) {
    return unit * square.along(corner, x, y, z);
  }
}
