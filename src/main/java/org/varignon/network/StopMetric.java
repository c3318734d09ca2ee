package org.varignon.network;

import java.util.Arrays;
import org.varignon.cost.Euclidean;
import org.varignon.cost.Metric;
import org.varignon.cost.WeiszfeldSums;

/**
 * A metric between {@link Stops}. It does not change under a small move, so it has no gradient, and
 * boxes do not bound it. Its reduced distance is the distance.
 */
abstract class StopMetric implements Metric {
  private static final long serialVersionUID = 1L;

  private static final int REMEMBERED = 64;

  private final int dimension;
  private final int shown;
  private final double noTrip;

  StopMetric(int dimension, int shown, double noTrip) {
    this.dimension = dimension;
    this.shown = shown;
    this.noTrip = noTrip;
  }

  StopMetric(StopMetric other) {
    this(other.dimension, other.shown, other.noTrip);
  }

  /** The cost of a trip; infinite if none is known. */
  abstract double cost(int from, int to);

  @Override
  public final double reducedDistance(double[] points, int i, double[] sites, int j) {
    return Math.min(noTrip, cost(stop(sites, j), stop(points, i)));
  }

  /**
   * Neighbours share a few stops, so it remembers the last cost for each of a few hashes of a stop.
   */
  @Override
  public final void reducedDistances(
      double[][] columns, int from, int count, double[] sites, int site, double[] into) {
    int origin = stop(sites, site);
    double[] stops = columns[dimension - 1];
    int[] known = new int[REMEMBERED];
    Arrays.fill(known, -1);
    double[] costs = new double[REMEMBERED];
    for (int i = 0; i < count; i++) {
      int stop = Stops.of(stops[from + i]);
      int hash = stop % REMEMBERED;
      if (known[hash] != stop) {
        known[hash] = stop;
        costs[hash] = Math.min(noTrip, cost(origin, stop));
      }
      into[i] = costs[hash];
    }
  }

  /** Roads may differ by direction, and a trip runs from the second point to the first. */
  @Override
  public final double move(double[] origin, double[] sites, int j) {
    return distance(sites, j, origin, 0);
  }

  final int stop(double[] points, int index) {
    return Stops.of(points[(index + 1) * dimension - 1]);
  }

  @Override
  public final boolean hasGradient() {
    return false;
  }

  @Override
  public final boolean isTrip(double distance) {
    return distance < noTrip;
  }

  @Override
  public final double[] shown(double[] coordinates) {
    return Arrays.copyOf(coordinates, shown);
  }

  @Override
  public final Metric forPacking() {
    return new Euclidean(dimension, 1);
  }

  @Override
  public final int dimension() {
    return dimension;
  }

  @Override
  public final double scale() {
    return 0;
  }

  @Override
  public final boolean keepsCoordinates() {
    return true;
  }

  @Override
  public final boolean growsAlongAxes() {
    return false;
  }

  @Override
  public final double distance(double reduced) {
    return reduced;
  }

  @Override
  public final double toReduced(double distance) {
    return distance;
  }

  @Override
  public final double halfway(double reduced) {
    return 0;
  }

  @Override
  public final void addWeiszfeldTerms(
      double[] points,
      int i,
      double[] sites,
      int j,
      double reduced,
      double distance,
      double marginalCost,
      WeiszfeldSums terms) {}

  @Override
  public final double dualNorm(int j, double[] gradient) {
    return 0;
  }

  @Override
  public final Metric smoothed(double epsilon) {
    return this;
  }
}
