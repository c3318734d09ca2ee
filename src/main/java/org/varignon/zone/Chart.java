package org.varignon.zone;

import org.varignon.cost.GreatCircle;

/**
 * The two coordinates in which edges are straight, and distances in terms of them. A distance is a
 * chord in working units. A box is four numbers: its least x and y, and its greatest.
 */
enum Chart {
  PLANE {
    @Override
    double tolerance(double magnitude) {
      return 0x1p14 * Math.ulp(Math.max(magnitude, 1e-100));
    }

    @Override
    Viewpoint from(double x, double y) {
      return new OnPlane(x, y);
    }
  },

  /** Longitude and latitude, in degrees. */
  DEGREES {
    @Override
    double tolerance(double magnitude) {
      return 1e-9;
    }

    @Override
    Viewpoint from(double x, double y) {
      return new OnSphere(x, y, Math.cos(Math.toRadians(y)), GreatCircle.direction(y, x));
    }
  };

  /** Measures from one place. */
  interface Viewpoint {
    /** At most the square of the distance to any point of a box. */
    double squaredGap(double west, double south, double east, double north);

    /** The square of the distance to a point. */
    double squaredDistance(double x, double y);

    /** How far along an edge, from 0 to 1, its nearest point lies. */
    double nearestShare(double x, double y, double dx, double dy);
  }

  /** A length that is well above the rounding of coordinates of this size. */
  abstract double tolerance(double magnitude);

  abstract Viewpoint from(double x, double y);

  private static double clamp(double share) {
    return share > 1 ? 1 : share > 0 ? share : 0;
  }

  private static double outside(double value, double low, double high) {
    return value < low ? low - value : value > high ? value - high : 0;
  }

  private record OnPlane(double x0, double y0) implements Viewpoint {
    @Override
    public double squaredGap(double west, double south, double east, double north) {
      double x = outside(x0, west, east);
      double y = outside(y0, south, north);
      return x * x + y * y;
    }

    @Override
    public double squaredDistance(double x, double y) {
      return squaredGap(x, y, x, y);
    }

    @Override
    public double nearestShare(double x, double y, double dx, double dy) {
      return clamp(((x0 - x) * dx + (y0 - y) * dy) / (dx * dx + dy * dy));
    }
  }

  private record OnSphere(double longitude, double latitude, double ring, double[] direction)
      implements Viewpoint {
    /** The haversine formula, with each factor at its least and each sine taken from below. */
    @Override
    public double squaredGap(double west, double south, double east, double north) {
      double round = outside(longitude + (longitude < west ? 360 : -360), west, east);
      double across = sine(Math.min(outside(longitude, west, east), round) / 2);
      double up = sine(outside(latitude, south, north) / 2);
      double narrowest = sine(90 - Math.min(90, Math.max(-south, north)));
      return 4 * (up * up + ring * narrowest * across * across);
    }

    /** At most the sine of up to 90 degrees, and close to it. */
    private static double sine(double degrees) {
      double x = Math.toRadians(degrees);
      double s = x * x;
      return x * (1 - s * (1 / 6.0 - s * (1 / 120.0 - s * (1 / 5040.0))));
    }

    @Override
    public double squaredDistance(double x, double y) {
      double[] to = GreatCircle.direction(y, x);
      double sum = 0;
      for (int axis = 0; axis < 3; axis++) {
        sum += (to[axis] - direction[axis]) * (to[axis] - direction[axis]);
      }
      return sum;
    }

    /**
     * Newton's method on the cosine of the arc, which has one peak on an edge of up to a degree.
     */
    @Override
    public double nearestShare(double x, double y, double dx, double dy) {
      double share = 0.5;
      for (int step = 0; step < 3 && share > 0 && share < 1; step++) {
        double north = Math.toRadians(y + share * dy);
        double apart = Math.toRadians(longitude - x - share * dx);
        double cosine = Math.cos(north);
        double sine = Math.sin(north);
        double along = ring * Math.cos(apart);
        double across = ring * Math.sin(apart);
        double slope = dx * cosine * across + dy * (cosine * direction[2] - sine * along);
        double bend =
            dy * dy * (cosine * along + sine * direction[2])
                + dx * dx * cosine * along
                + 2 * dx * dy * sine * across;
        share = clamp(share + (bend > 0 ? Math.toDegrees(slope) / bend : Math.signum(slope)));
      }
      return share;
    }
  }
}
