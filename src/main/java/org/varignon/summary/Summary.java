package org.varignon.summary;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.varignon.cost.Metric;
import org.varignon.kernel.LocalBlocks;

/**
 * Cells of neighbouring customers, in working coordinates. A cell of one place has no radius, so a
 * small input is its own summary. Weights err low, and radii and variances high, so that a bound
 * proven on the cells holds for the customers.
 */
public final class Summary {
  /** The search, the bound and the measures each ask for a few sizes, again and again. */
  private static final int REMEMBERED = 8;

  private final int dimension;
  private final double[] centroids;
  private final double[] weights;
  private final double[] loads;
  private final double[] leastLoadRatios;
  private final double[] covariances;
  private final double[] radii;
  private final double[] errors;
  private final double[] excesses;
  private final Map<Integer, Summary> coarser = new LinkedHashMap<>(16, 0.75f, true);

  /** Creates blank cells, for this package to fill in. */
  Summary(int dimension, int size, boolean hasLoads) {
    this.dimension = dimension;
    centroids = new double[size * dimension];
    weights = new double[size];
    loads = new double[hasLoads ? size : 0];
    leastLoadRatios = new double[loads.length];
    covariances = new double[size * moments(dimension)];
    radii = new double[size];
    errors = new double[size];
    excesses = new double[size];
  }

  /** The number of working axes. */
  public int dimension() {
    return dimension;
  }

  /** The centroids, one after another. On the sphere they lie just inside it. */
  public double[] centroids() {
    return centroids;
  }

  /** The demand of each cell. */
  public double[] weights() {
    return weights;
  }

  /** Whether the customers have loads besides their weights. */
  public boolean hasLoads() {
    return loads.length > 0;
  }

  /** The load of each cell. */
  public double[] loads() {
    return hasLoads() ? loads : weights;
  }

  /** No part of a cell has less load than this for a unit of its weight. */
  public double leastLoadRatio(int cell) {
    return hasLoads() ? leastLoadRatios[cell] : 1;
  }

  /** Fills in a cell's load, if there are loads. */
  void setLoad(int cell, double load, double leastRatio) {
    if (hasLoads()) {
      loads[cell] = load;
      leastLoadRatios[cell] = leastRatio;
    }
  }

  /** Each cell's covariance matrix; above three dimensions, only its trace. */
  double[] covariances() {
    return covariances;
  }

  /** The farthest that a customer can be from its cell's centroid. */
  public double[] radii() {
    return radii;
  }

  /** The farthest that rounding can have put each centroid from the true one. */
  public double[] errors() {
    return errors;
  }

  /** The most by which each cell's {@link #variance} can be too high. */
  double[] excesses() {
    return excesses;
  }

  /** The number of second moments that a cell keeps. */
  static int moments(int dimension) {
    return dimension <= 3 ? dimension * dimension : 1;
  }

  /** The most that a few roundings can move a point of this size. */
  static double rounding(double[] point) {
    double sum = 0;
    for (double value : point) {
      sum += 4 * Math.ulp(value);
    }
    return sum;
  }

  /** The number of cells. */
  public int size() {
    return weights.length;
  }

  /** Whether every cell is one place. */
  public boolean isExact() {
    return Arrays.stream(radii).allMatch(radius -> radius == 0);
  }

  /** The mean squared distance of a cell's customers from their centroid. */
  public double variance(int cell) {
    int moments = moments(dimension);
    double trace = 0;
    for (int at = 0; at < moments; at += dimension + 1) {
      trace += covariances[cell * moments + at];
    }
    return trace;
  }

  /** An upper bound on a cell's variance along any one direction. */
  public double directionalVariance(int cell) {
    if (dimension > 3 || dimension == 1) {
      return variance(cell);
    }
    // The largest eigenvalue is at most the 16th root of the trace of the 16th power.
    double trace = variance(cell);
    if (trace <= 0) {
      return 0;
    }
    int n = dimension;
    double[] power = new double[n * n];
    Arrays.setAll(power, at -> covariances[cell * n * n + at] / trace);
    for (int squaring = 0; squaring < 4; squaring++) {
      double[] square = new double[n * n];
      for (int at = 0; at < square.length; at++) {
        for (int m = 0; m < n; m++) {
          square[at] += power[at / n * n + m] * power[m * n + at % n];
        }
      }
      power = square;
    }
    double sum = power[0] + power[n + 1] + (n == 3 ? power[8] : 0);
    return trace * Math.pow(sum, 1.0 / 16) * (1 + 1e-9);
  }

  /** A lower bound on a cell's mean squared distance from any line through its centroid. */
  public double crosswiseVariance(int cell) {
    return Math.max(0, (variance(cell) - excesses[cell]) * (1 - 1e-9) - directionalVariance(cell));
  }

  /** The centroids as places where a site could stand: on the sphere, raised to its surface. */
  public double[] places(Metric metric) {
    double[] places = centroids.clone();
    for (int cell = 0; cell < size(); cell++) {
      metric.retract(places, cell);
    }
    return places;
  }

  /** The cells as customers, whose row keys are the cells' numbers. */
  public LocalBlocks asBlocks(Metric metric) {
    return LocalBlocks.of(places(metric), weights, dimension);
  }

  /** This summary if it has at most that many cells, and otherwise one merged down to them. */
  public synchronized Summary atMost(int cells) {
    if (size() <= cells) {
      return this;
    }
    Summary coarse = coarser.computeIfAbsent(cells, count -> new Coarsening(this).to(count));
    if (coarser.size() > REMEMBERED) {
      coarser.remove(coarser.keySet().iterator().next());
    }
    return coarse;
  }
}
