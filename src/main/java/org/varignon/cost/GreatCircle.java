package org.varignon.cost;

import java.util.Arrays;

/**
 * Distance along a sphere. Points are unit vectors, so the nearest site by chord is the nearest by
 * arc, and the poles and the antimeridian need no cases.
 *
 * <p>Its Weiszfeld step is the planar one in the tangent plane at the site. Arcs are never longer
 * than their images in that plane, so the step lowers the cost at any range.
 */
public final class GreatCircle extends ChordMetric {
  /** The mean radius of the Earth. */
  public static final double EARTH_RADIUS_KM = 6371.0088;

  /** The least squared cosine of half an arc: it keeps the gradient at an antipode finite. */
  public static final double ANTIPODE_FLOOR = 1e-16;

  private static final long serialVersionUID = 1L;
  private static final double[] ARCSINE_SERIES = arcsineSeries();

  /** Creates the metric on a sphere of this radius, circuity included. */
  public GreatCircle(double radius) {
    super(3, radius);
  }

  /** The coefficients of asin(s) / s in powers of s squared, enough for s up to one half. */
  public static double[] arcsineSeries() {
    double[] series = new double[24];
    double central = 1;
    for (int n = 0; n < series.length; n++) {
      series[n] = central / (2 * n + 1);
      central *= (2 * n + 1) / (2.0 * n + 2);
    }
    return series;
  }

  /** The arc, in radians, over a squared chord. Several times faster than {@link Math#asin}. */
  public static double arc(double squaredChord) {
    if (squaredChord <= 1) {
      return 2 * arcsineOfRoot(squaredChord / 4);
    }
    double sine = Math.min(1, Math.sqrt(squaredChord) / 2);
    return Math.PI - 4 * arcsineOfRoot((1 - sine) / 2);
  }

  /** How fast the arc grows with the chord. */
  public static double arcSlope(double squaredChord) {
    return 1 / Math.sqrt(Math.max(1 - squaredChord / 4, ANTIPODE_FLOOR));
  }

  private static double arcsineOfRoot(double square) {
    int terms = square < 0x1p-9 ? 6 : square < 0x1p-5 ? 10 : ARCSINE_SERIES.length;
    double fourth = square * square;
    double even = 0;
    double odd = 0;
    for (int n = terms - 2; n >= 0; n -= 2) {
      even = even * fourth + ARCSINE_SERIES[n];
      odd = odd * fourth + ARCSINE_SERIES[n + 1];
    }
    return Math.sqrt(square) * (even + odd * square);
  }

  @Override
  public int inputDimension() {
    return 2;
  }

  @Override
  public void embed(double[] input, double[] into, int index) {
    double latitude = Math.toRadians(input[0]);
    // One place must have one vector: 180 is -180, 350 is -10, and a pole has no longitude.
    double longitude = Math.toRadians(input[1] >= 180 ? input[1] - 360 : input[1]);
    double ring = Math.abs(input[0]) == 90 ? 0 : Math.cos(latitude);
    into[3 * index] = ring * Math.cos(longitude) + 0.0;
    into[3 * index + 1] = ring * Math.sin(longitude) + 0.0;
    into[3 * index + 2] = Math.sin(latitude) + 0.0;
  }

  /**
   * A site on a customer gets that customer's coordinates back, digit for digit where they can be
   * found. Any other is rounded to 12 decimals, a tenth of a micrometre.
   */
  @Override
  public double[] unembed(double[] points, int index) {
    double[] point = Arrays.copyOfRange(points, 3 * index, 3 * index + 3);
    double latitude =
        Math.toDegrees(Math.atan2(point[2], Math.sqrt(point[0] * point[0] + point[1] * point[1])));
    double longitude = Math.toDegrees(Math.atan2(point[1], point[0]));
    double[] rounded = {
      Math.rint(latitude * 1e12) / 1e12 + 0.0, Math.rint(longitude * 1e12) / 1e12 + 0.0
    };
    double[] tried = rounded;
    double[] image = new double[3];
    for (int nudge = 0; nudge <= 9; nudge++) {
      embed(tried, image, 0);
      if (Arrays.equals(image, point)) {
        return tried;
      }
      int north = nudge / 3 - 1;
      int east = nudge % 3 - 1;
      tried =
          new double[] {
            Math.max(-90, Math.min(90, latitude + north * Math.ulp(latitude))),
            Math.max(-180, Math.min(180, longitude + east * Math.ulp(longitude)))
          };
    }
    return rounded;
  }

  @Override
  public double distance(double reduced) {
    return scale() * arc(reduced);
  }

  @Override
  public double toReduced(double distance) {
    double chord = 2 * Math.sin(Math.min(distance / scale(), Math.PI) / 2);
    return chord * chord;
  }

  @Override
  public void addWeiszfeldTerms(
      double[] points,
      int i,
      double[] sites,
      int j,
      double reduced,
      double distance,
      double marginalCost,
      WeiszfeldSums terms) {
    double sine = Math.sqrt(reduced * Math.max(1 - reduced / 4, ANTIPODE_FLOOR));
    terms.denominator += marginalCost * scale() * scale() / distance;
    addOffset(points, i, sites, j, marginalCost * scale() / sine, terms.negativeGradient);
  }

  @Override
  public void tangent(double[] sites, int j, double[] vector) {
    double radial = 0;
    for (int axis = 0; axis < 3; axis++) {
      radial += vector[axis] * sites[3 * j + axis];
    }
    for (int axis = 0; axis < 3; axis++) {
      vector[axis] -= radial * sites[3 * j + axis];
    }
  }

  @Override
  public void retract(double[] sites, int j) {
    double x = sites[3 * j];
    double y = sites[3 * j + 1];
    double z = sites[3 * j + 2];
    double length = Math.sqrt(x * x + y * y + z * z);
    if (length == 0) {
      sites[3 * j] = 1;
    } else if (Math.abs(length - 1) > 5e-16) {
      // A site on a customer is left bit for bit where it is.
      for (int axis = 0; axis < 3; axis++) {
        sites[3 * j + axis] /= length;
      }
    }
  }
}
