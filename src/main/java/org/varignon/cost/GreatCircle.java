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

  /** Below this squared chord, about 1,100 km, eight terms of a series give every digit. */
  public static final double SHORT = 0x1p-5;

  private static final long serialVersionUID = 1L;
  private static final int RUN = 512;
  private static final int[] NUDGES = {0, -1, 1, -2, 2};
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
    if (squaredChord < SHORT) {
      return Math.sqrt(squaredChord) * shortStretch(squaredChord);
    }
    if (squaredChord <= 1) {
      return 2 * arcsineOfRoot(squaredChord / 4);
    }
    double sine = Math.min(1, Math.sqrt(squaredChord) / 2);
    return Math.PI - 4 * arcsineOfRoot((1 - sine) / 2);
  }

  /** How fast the arc grows with the chord. */
  public static double arcSlope(double squaredChord) {
    if (squaredChord < SHORT) {
      double s = squaredChord / 4;
      double high = 35 / 128.0 + s * (63 / 256.0) + s * s * (231 / 1024.0 + s * (429 / 2048.0));
      return 1 + s * (0.5 + s * (3 / 8.0 + s * (5 / 16.0)) + s * s * s * high);
    }
    return 1 / Math.sqrt(Math.max(1 - squaredChord / 4, ANTIPODE_FLOOR));
  }

  /** An arc over its sine, if its chord is {@link #SHORT}. */
  public static double shortArcOverSine(double squaredChord) {
    double q = squaredChord;
    double high = 1 / 630.0 + q * (1 / 2772.0) + q * q * (1 / 12012.0 + q * (1 / 51480.0));
    return 1 + q * (1 / 6.0 + q * (1 / 30.0 + q * (1 / 140.0)) + q * q * q * high);
  }

  /** An arc over its chord, if that is {@link #SHORT}. */
  public static double shortStretch(double squaredChord) {
    double s = squaredChord / 4;
    double high = 35 / 1152.0 + s * (63 / 2816.0) + s * s * (231 / 13312.0 + s * (143 / 10240.0));
    return 1 + s * (1 / 6.0 + s * (3 / 40.0 + s * (5 / 112.0)) + s * s * s * high);
  }

  private static double arcsineOfRoot(double square) {
    int terms = square < 0x1p-5 ? 10 : ARCSINE_SERIES.length;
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
    double[][] point = new double[3][1];
    embed(new double[][] {{input[0]}, {input[1]}}, 0, 1, point, 0);
    for (int axis = 0; axis < 3; axis++) {
      into[3 * index + axis] = point[axis][0];
    }
  }

  @Override
  public void embed(double[][] input, int from, int count, double[][] into, int at) {
    // The sines and the cosines of a run of latitudes, which is followed by its longitudes.
    double[] sines = new double[2 * Math.min(count, RUN)];
    double[] cosines = new double[sines.length];
    for (int done = 0; done < count; done += RUN) {
      int size = Math.min(RUN, count - done);
      System.arraycopy(input[0], from + done, sines, 0, size);
      System.arraycopy(input[1], from + done, sines, size, size);
      System.arraycopy(sines, 0, cosines, 0, 2 * size);
      Degrees.sines(sines, 2 * size);
      Degrees.cosines(cosines, 2 * size);
      combine(sines, cosines, size, into, at + done);
    }
  }

  private static void combine(double[] sines, double[] cosines, int size, double[][] into, int at) {
    for (int i = 0; i < size; i++) {
      into[0][at + i] = cosines[i] * cosines[size + i] + 0.0;
      into[1][at + i] = cosines[i] * sines[size + i] + 0.0;
      into[2][at + i] = sines[i] + 0.0;
    }
  }

  /**
   * A place's unit vector by the JVM's own sines, which may differ from {@link #embed} in the last
   * bits. The checksums of stored checkpoints rest on those bits.
   */
  public static double[] direction(double latitude, double longitude) {
    double north = Math.toRadians(latitude);
    double east = Math.toRadians(longitude >= 180 ? longitude - 360 : longitude);
    double ring = Math.abs(latitude) == 90 ? 0 : Math.cos(north);
    return new double[] {
      ring * Math.cos(east) + 0.0, ring * Math.sin(east) + 0.0, Math.sin(north) + 0.0
    };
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
    for (int nudge = 0; nudge <= 25; nudge++) {
      embed(tried, image, 0);
      if (Arrays.equals(image, point)) {
        return tried;
      }
      int north = NUDGES[nudge / 5 % 5];
      int east = NUDGES[nudge % 5];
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
    double denominator = marginalCost * scale() * scale() / distance;
    terms.denominator += denominator;
    double factor =
        reduced < SHORT
            ? denominator * shortArcOverSine(reduced)
            : marginalCost * scale() * arcSlope(reduced) / Math.sqrt(reduced);
    addOffset(points, i, sites, j, factor, terms.negativeGradient);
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
