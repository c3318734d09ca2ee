package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A square of the plane, or of one face of a cube projected on the sphere.
 *
 * @param face which face, from 0 to 5; -1 on the plane
 * @param half half its side
 */
record Square(int face, double u, double v, double half) implements Serializable {
  /** The faces of the cube, which cover the sphere. */
  static final List<Square> FACES =
      IntStream.range(0, 6).mapToObj(face -> new Square(face, 0, 0, 1)).toList();

  /**
   * Squares that cover the sphere, or the box around some points in space, of which the first have
   * these extents.
   */
  static List<Square> covering(boolean sphere, double[] points, double[] extents) {
    if (sphere) {
      return FACES;
    }
    double[] low = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    double[] high = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int point = 0; 3 * point < points.length; point++) {
      double extent = point < extents.length ? extents[point] : 0;
      for (int axis = 0; axis < 2; axis++) {
        low[axis] = Math.min(low[axis], points[3 * point + axis] - extent);
        high[axis] = Math.max(high[axis], points[3 * point + axis] + extent);
      }
    }
    double half = Math.max(high[0] - low[0], high[1] - low[1]) / 2;
    return List.of(new Square(-1, (low[0] + high[0]) / 2, (low[1] + high[1]) / 2, half));
  }

  List<Square> quarters() {
    double h = half / 2;
    return List.of(
        new Square(face, u - h, v - h, h),
        new Square(face, u + h, v - h, h),
        new Square(face, u - h, v + h, h),
        new Square(face, u + h, v + h, h));
  }

  /** Whether it is as small as the digits of its coordinates allow. */
  boolean isAtomic() {
    return half <= 4 * overlap();
  }

  /** Covers the rounding of its centre, accumulated over 64 halvings. */
  private double overlap() {
    return 64 * Math.ulp(Math.max(face < 0 ? half : 1, Math.max(Math.abs(u), Math.abs(v))));
  }

  double[] centre() {
    double[] centre = point(u, v);
    double length = face < 0 ? 1 : Math.sqrt(1 + u * u + v * v);
    Arrays.setAll(centre, axis -> centre[axis] / length);
    return centre;
  }

  /** The four corners' offsets from the centre; on the sphere, in the tangent plane there. */
  double[] corners(double[] centre) {
    double side = half + overlap();
    double[] offsets = new double[12];
    for (int c = 0; c < 4; c++) {
      double[] corner = point(u + (c % 2 == 0 ? -side : side), v + (c < 2 ? -side : side));
      double height =
          face < 0 ? 1 : corner[0] * centre[0] + corner[1] * centre[1] + corner[2] * centre[2];
      for (int axis = 0; axis < 3; axis++) {
        offsets[3 * c + axis] = corner[axis] / height - centre[axis];
      }
    }
    return offsets;
  }

  /** The length of the longest of the corners' offsets. No point of the square is farther. */
  static double size(double[] corners) {
    double most = 0;
    for (int c = 0; c < 12; c += 3) {
      most =
          Math.max(
              most,
              corners[c] * corners[c]
                  + corners[c + 1] * corners[c + 1]
                  + corners[c + 2] * corners[c + 2]);
    }
    return Math.sqrt(most);
  }

  private double[] point(double first, double second) {
    if (face < 0) {
      return new double[] {first, second, 0};
    }
    double[] point = new double[3];
    point[face % 3] = face < 3 ? 1 : -1;
    point[(face + 1) % 3] = first;
    point[(face + 2) % 3] = second;
    return point;
  }
}
