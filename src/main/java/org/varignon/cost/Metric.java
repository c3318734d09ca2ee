package org.varignon.cost;

import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Measures distance between points in working coordinates, and maps users' coordinates to and from
 * them. Points lie one after another in flat arrays, and are addressed by their number.
 *
 * <p>Nearness is decided by a <em>reduced distance</em>, a cheap number that grows with distance.
 */
public interface Metric extends Serializable {
  /** The number of working coordinates of a point. */
  int dimension();

  /** The number of coordinates that the user gives. */
  default int inputDimension() {
    return dimension();
  }

  /** The user's distance units in one working unit of length, or on the sphere in one radian. */
  double scale();

  /**
   * Whether the reduced distance is the squared straight-line distance in working coordinates, so
   * that the border between two sites is their bisector.
   */
  default boolean isChord() {
    return false;
  }

  /** Whether a distance changes as a site takes a small step, which it does not between stops. */
  default boolean hasGradient() {
    return true;
  }

  /**
   * This metric as passes need it for these sites. One that must search for its distances does so
   * now, for the {@code depth} sites that are cheapest for each customer.
   *
   * @param surcharges what each site adds to its distance in that ranking; empty for nothing
   */
  default Metric toSites(double[] sites, double[] surcharges, int depth) {
    return this;
  }

  /** Those of the offered sites, in their order, that can serve a run of points in columns. */
  default int[] sitesFor(double[][] columns, int from, int to, double[] sites, int[] offered) {
    return offered;
  }

  /** A typical distance to a site, if the spread of the working coordinates does not tell one. */
  default OptionalDouble typicalDistance() {
    return OptionalDouble.empty();
  }

  /** Whether a distance is that of a trip, and does not stand for a pair that has none. */
  default boolean isTrip(double distance) {
    return true;
  }

  /** Those of a point's coordinates that outputs show. */
  default double[] shown(double[] coordinates) {
    return coordinates;
  }

  /** Whether each site has a norm of its own, which is fitted to its customers. */
  default boolean variesBySite() {
    return false;
  }

  /** This metric for the same sites renumbered: new site {@code i} is old site {@code order[i]}. */
  default Metric forSites(int[] order) {
    return this;
  }

  /** A metric with the same working coordinates, which is cheap to send to whoever packs blocks. */
  default Metric forPacking() {
    return this;
  }

  /** Whether working coordinates are sure to be the user's own, so that they can be copied. */
  default boolean keepsCoordinates() {
    return false;
  }

  /**
   * Writes the working coordinates of a run of users' points, given an array for each axis, from
   * position {@code at} on. None is -0.0, so that equal places have equal bits.
   */
  default void embed(double[][] input, int from, int count, double[][] into, int at) {
    double[] given = new double[input.length];
    double[] point = new double[into.length];
    for (int i = 0; i < count; i++) {
      for (int axis = 0; axis < given.length; axis++) {
        given[axis] = input[axis][from + i];
      }
      embed(given, point, 0);
      for (int axis = 0; axis < point.length; axis++) {
        into[axis][at + i] = point[axis] + 0.0;
      }
    }
  }

  /** Writes the working coordinates of a user's point as point {@code index} of {@code into}. */
  default void embed(double[] input, double[] into, int index) {
    System.arraycopy(input, 0, into, index * input.length, input.length);
  }

  /** The user's coordinates of a working point. */
  default double[] unembed(double[] points, int index) {
    return Arrays.copyOfRange(points, index * dimension(), (index + 1) * dimension());
  }

  /** The reduced distance from point {@code i} to site {@code j}. */
  double reducedDistance(double[] points, int i, double[] sites, int j);

  /**
   * Writes the reduced distances to a site from a run of points, which are given by an array for
   * each axis.
   */
  default void reducedDistances(
      double[][] columns, int from, int count, double[] sites, int site, double[] into) {
    double[] point = new double[columns.length];
    for (int i = 0; i < count; i++) {
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = columns[axis][from + i];
      }
      into[i] = reducedDistance(point, 0, sites, site);
    }
  }

  /** The distance that a reduced distance stands for, in the user's unit. */
  double distance(double reduced);

  /** The distance from point {@code i} to site {@code j}. */
  default double distance(double[] points, int i, double[] sites, int j) {
    return distance(reducedDistance(points, i, sites, j));
  }

  /** How far site {@code j} has moved from a place. */
  default double move(double[] origin, double[] sites, int j) {
    return distance(origin, 0, sites, j);
  }

  /** The reduced distance of a distance. */
  double toReduced(double distance);

  /**
   * A reduced distance below which a point is nearer to a site than to another site that is this
   * reduced distance away.
   */
  double halfway(double reduced);

  /**
   * Adds to {@code terms} the Weiszfeld terms of point {@code i} for site {@code j}, from which it
   * is {@code reduced} and {@code distance} away, both above 0.
   *
   * @param marginalCost the derivative of the point's cost by its distance: weight times tariff
   *     slope
   */
  void addWeiszfeldTerms(
      double[] points,
      int i,
      double[] sites,
      int j,
      double reduced,
      double distance,
      double marginalCost,
      WeiszfeldSums terms);

  /**
   * The dual norm of a gradient at site {@code j}: the most that the cost changes in one unit of
   * distance. A customer at the site with at least this weight makes the site optimal (Kuhn 1973).
   */
  double dualNorm(int j, double[] gradient);

  /** A differentiable metric just above this one, with Morris's constant in working units. */
  Metric smoothed(double epsilon);

  /** By how much to shorten a Weiszfeld step, because the cost curves more than it assumes. */
  default double damping() {
    return 1;
  }

  /**
   * Whether the reduced distance never falls as a point moves away along one axis, so that boxes
   * bound it.
   */
  default boolean growsAlongAxes() {
    return true;
  }

  /** Drops the part of a vector at site {@code j} that leaves the space. */
  default void tangent(double[] sites, int j, double[] vector) {}

  /** Puts site {@code j} back in the space after a step. */
  default void retract(double[] sites, int j) {}
}
