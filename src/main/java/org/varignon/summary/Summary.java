package org.varignon.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.Metric;
import org.varignon.kernel.Bulk;
import org.varignon.kernel.LocalBlocks;
import org.varignon.numeric.DoubleArrays;

/**
 * Cells of neighbouring customers, in working coordinates. A cell of one place has no radius, so a
 * small input is its own summary. Weights err low, and radii and variances high, so that a bound
 * proven on the cells holds for the customers.
 */
public final class Summary implements Serializable {
  private static final long serialVersionUID = 1L;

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

  /** Whether cells of equal load ratio form runs, which are never merged with each other. */
  private boolean inClasses;

  private transient @Nullable Summary classes;

  private transient @Nullable Map<Integer, Summary> coarser;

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

  /** Whether its cells are in {@link LoadClasses}. */
  public boolean isInClasses() {
    return inClasses;
  }

  /** The same customers in {@link LoadClasses}, if they were too many to list and have loads. */
  public Optional<Summary> classes() {
    return Optional.ofNullable(classes);
  }

  void setClasses(Summary value) {
    classes = value;
  }

  /**
   * At most about this many cells on which to find prices: in classes, unless those leave out some
   * of the load. Each class needs cells of its own, so they are then more.
   */
  public Summary forPrices(int cells) {
    double load = Arrays.stream(loads()).sum();
    return classes()
        .filter(all -> Arrays.stream(all.loads).sum() > 0.99 * load)
        .map(all -> all.evenedTo(3 * cells))
        .orElseGet(() -> evenedTo(cells));
  }

  /**
   * Like {@link #atMost}, but a tight town keeps enough cells to be shared among the sites that it
   * fills.
   */
  private Summary evenedTo(int cells) {
    if (size() <= cells) {
      return this;
    }
    Summary plain = atMost(cells);
    double spread =
        DoubleArrays.sum(
                plain.size(), cell -> plain.weights[cell] * Math.sqrt(plain.variance(cell)))
            / Arrays.stream(weights).sum();
    return new Coarsening(this, spread).to(cells);
  }

  /** The load of each cell. */
  public double[] loads() {
    return hasLoads() ? loads : weights;
  }

  /** How the customers pay for load. */
  public Bulk bulk() {
    return hasLoads()
        ? new Bulk(Arrays.stream(weights).sum() / Arrays.stream(loads).sum())
        : Bulk.NONE;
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

  /**
   * An entry of a cell's covariance matrix, in up to three dimensions. The matrix understates the
   * variance along no direction.
   */
  public double covariance(int cell, int row, int column) {
    return row < dimension && column < dimension
        ? covariances[(cell * dimension + row) * dimension + column]
        : 0;
  }

  /** A lower bound on a cell's {@link #variance}. */
  public double leastVariance(int cell) {
    return Math.max(0, (variance(cell) - excesses[cell]) * (1 - 1e-9));
  }

  /** Blank cells of the same kind. */
  Summary blank(int size) {
    Summary blank = new Summary(dimension, size, hasLoads());
    blank.inClasses = inClasses;
    return blank;
  }

  /**
   * Whether a cell is the first of its {@linkplain LoadClasses class}. Without classes only cell 0
   * is.
   */
  boolean startsClass(int cell) {
    return cell == 0 || (inClasses && leastLoadRatios[cell] != leastLoadRatios[cell - 1]);
  }

  /** Some of the cells, in the order given. */
  public Summary subset(int[] cells) {
    Summary some = blank(cells.length);
    for (int at = 0; at < cells.length; at++) {
      copy(cells[at], some, at);
    }
    return some;
  }

  /** A share of each cell's demand and load. Cells with next to no share are left out. */
  public Summary parts(double[] shares) {
    int[] kept = IntStream.range(0, size()).filter(cell -> shares[cell] > 1e-4).toArray();
    Summary parts = subset(kept);
    for (int at = 0; at < kept.length; at++) {
      parts.weights[at] *= shares[kept[at]];
      parts.setLoad(at, loads()[kept[at]] * shares[kept[at]], leastLoadRatio(kept[at]));
    }
    return parts;
  }

  /** The same cells, with their weights and loads multiplied. Those still err low. */
  public Summary times(double factor) {
    if (factor == 1) {
      return this;
    }
    Summary scaled = subset(IntStream.range(0, size()).toArray());
    for (double[] amounts : List.of(scaled.weights, scaled.loads)) {
      Arrays.setAll(amounts, cell -> Math.max(0, Math.nextDown(factor * amounts[cell])));
    }
    return scaled;
  }

  /** The same cells, all with this load for a unit of weight. */
  Summary atLoadRatio(double ratio) {
    Summary loaded = new Summary(dimension, size(), true);
    for (int cell = 0; cell < size(); cell++) {
      copy(cell, loaded, cell);
      loaded.setLoad(cell, ratio * weights[cell], ratio);
    }
    return loaded;
  }

  /** The cells of some summaries in a row, each of which has one load ratio. */
  static Summary ofClasses(List<Summary> classes) {
    Summary all =
        new Summary(classes.get(0).dimension, classes.stream().mapToInt(Summary::size).sum(), true);
    all.inClasses = true;
    int at = 0;
    for (Summary each : classes) {
      for (int cell = 0; cell < each.size(); cell++) {
        each.copy(cell, all, at++);
      }
    }
    return all;
  }

  private void copy(int cell, Summary into, int at) {
    int moments = moments(dimension);
    System.arraycopy(centroids, cell * dimension, into.centroids, at * dimension, dimension);
    System.arraycopy(covariances, cell * moments, into.covariances, at * moments, moments);
    into.weights[at] = weights[cell];
    into.radii[at] = radii[cell];
    into.errors[at] = errors[cell];
    into.excesses[at] = excesses[cell];
    into.setLoad(at, loads()[cell], leastLoadRatio(cell));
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
    coarser = coarser == null ? new LinkedHashMap<>(16, 0.75f, true) : coarser;
    Summary coarse = coarser.computeIfAbsent(cells, count -> new Coarsening(this).to(count));
    if (coarser.size() > REMEMBERED) {
      coarser.remove(coarser.keySet().iterator().next());
    }
    return coarse;
  }
}
