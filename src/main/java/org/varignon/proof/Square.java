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
 * @param corners their offsets from the centre; on the sphere, in the tangent plane there
 * @param size the length of the longest of those. No point of the square is farther
 */
record Square(
    int face, double u, double v, double half, double[] centre, double[] corners, double size)
    implements Serializable {
  /** The faces of the cube, which cover the sphere. */
  private static final List<Square> FACES =
      IntStream.range(0, 6).mapToObj(face -> of(face, 0, 0, 1)).toList();

  static Square of(int face, double u, double v, double half) {
    double[] centre = point(face, u, v);
    double length = face < 0 ? 1 : Math.sqrt(1 + u * u + v * v);
    Arrays.setAll(centre, axis -> centre[axis] / length);
    double side = half + overlap(face, u, v, half);
    double[] corners = new double[12];
    double squaredSize = 0;
    for (int c = 0; c < 4; c++) {
      double[] corner = point(face, u + (c % 2 == 0 ? -side : side), v + (c < 2 ? -side : side));
      double height =
          face < 0 ? 1 : corner[0] * centre[0] + corner[1] * centre[1] + corner[2] * centre[2];
      for (int axis = 0; axis < 3; axis++) {
        corner[axis] /= height;
        corners[3 * c + axis] = corner[axis] - centre[axis];
      }
      squaredSize = Math.max(squaredSize, SearchSpace.squaredChord(centre, 0, corner));
    }
    return new Square(face, u, v, half, centre, corners, Math.sqrt(squaredSize));
  }

  /** A single point in {@link SearchSpace}, which cannot be split. */
  static Square at(double[] point) {
    return new Square(-1, 0, 0, 0, point, new double[12], 0);
  }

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
    return List.of(of(-1, (low[0] + high[0]) / 2, (low[1] + high[1]) / 2, half));
  }

  List<Square> quarters() {
    double h = half / 2;
    return List.of(
        of(face, u - h, v - h, h),
        of(face, u + h, v - h, h),
        of(face, u - h, v + h, h),
        of(face, u + h, v + h, h));
  }

  /** Whether it is as small as the digits of its coordinates allow. */
  boolean isAtomic() {
    return half <= 4 * overlap(face, u, v, half);
  }

  /** Covers the rounding of its centre, accumulated over 64 halvings. */
  private static double overlap(int face, double u, double v, double half) {
    return 64 * Math.ulp(Math.max(face < 0 ? half : 1, Math.max(Math.abs(u), Math.abs(v))));
  }

  /** The inner product of a vector with the offset of a corner. */
  double along(int corner, double x, double y, double z) {
    return x * corners[3 * corner] + y * corners[3 * corner + 1] + z * corners[3 * corner + 2];
  }

  private static double[] point(int face, double first, double second) {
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
