package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.cost.Forces;

/** What a pass sums for every site. One flat array, which is quick to ship and to merge. */
public final class SiteSums implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SCALARS = 4;

  private final int dimension;
  private final int stride;
  private final double[] sums;
  private final double[] nearestKeys;
  private final double[] nearestPoints;
  double nearestCost;
  long partition;

  /** Creates empty sums; {@code full} makes room for the offsets and the nearest customers. */
  SiteSums(int sites, int dimension, boolean full) {
    this.dimension = dimension;
    stride = SCALARS + (full ? 3 : 2) * dimension;
    sums = new double[sites * stride];
    nearestKeys = new double[full ? sites : 0];
    nearestPoints = new double[nearestKeys.length * dimension];
    Arrays.fill(nearestKeys, Double.POSITIVE_INFINITY);
  }

  /** The number of sites. */
  public int siteCount() {
    return sums.length / stride;
  }

  /** A site's cost. */
  public double cost(int site) {
    return sums[site * stride];
  }

  /** The cost of all sites. */
  public double cost() {
    double cost = 0;
    for (int site = 0; site < siteCount(); site++) {
      cost += cost(site);
    }
    return cost;
  }

  /** A site's demand. */
  public double demand(int site) {
    return sums[site * stride + 1];
  }

  /** After a probabilistic pass: the cost if every customer went to its nearest site. */
  public double nearestCost() {
    return nearestCost;
  }

  /** After a full pass: a hash of who serves whom. */
  public long partition() {
    return partition;
  }

  /** A copy of the forces on a site. */
  public Forces forces(int site) {
    Forces forces = new Forces(dimension);
    int at = site * stride;
    forces.cost = sums[at];
    forces.demand = sums[at + 1];
    forces.resting = sums[at + 2];
    forces.stiffness = sums[at + 3];
    System.arraycopy(sums, at + SCALARS, forces.pull, 0, dimension);
    System.arraycopy(sums, at + SCALARS + dimension, forces.axisStiffness, 0, dimension);
    return forces;
  }

  /** After a full pass: the sum of weight times offset from the site, along one axis. */
  public double offset(int site, int axis) {
    return sums[site * stride + SCALARS + 2 * dimension + axis];
  }

  /**
   * After a full pass: {@code sites}, with each moved onto its nearest customer that has weight.
   */
  public double[] nearestCustomers(double[] sites) {
    double[] moved = sites.clone();
    for (int site = 0; site < nearestKeys.length; site++) {
      if (nearestKeys[site] < Double.POSITIVE_INFINITY) {
        System.arraycopy(nearestPoints, site * dimension, moved, site * dimension, dimension);
      }
    }
    return moved;
  }

  /** Adds forces that were summed with lengths in units of {@code scale}. */
  void add(int site, Forces forces, double scale) {
    int at = site * stride;
    sums[at] += scale * forces.cost;
    sums[at + 1] += forces.demand;
    sums[at + 2] += forces.resting;
    sums[at + 3] += scale * forces.stiffness;
    for (int axis = 0; axis < dimension; axis++) {
      sums[at + SCALARS + axis] += scale * forces.pull[axis];
      sums[at + SCALARS + dimension + axis] += forces.axisStiffness[axis];
    }
  }

  void addOffset(int site, int axis, double value) {
    sums[site * stride + SCALARS + 2 * dimension + axis] += value;
  }

  double nearestKey(int site) {
    return nearestKeys[site];
  }

  /** Offers a customer as a site's nearest. Ties go by coordinates, not by the order of rows. */
  void offerNearest(int site, double key, double[] points, int point) {
    int at = site * dimension;
    int from = point * dimension;
    if (key < nearestKeys[site]
        || (key == nearestKeys[site]
            && Arrays.compare(points, from, from + dimension, nearestPoints, at, at + dimension)
                < 0)) {
      nearestKeys[site] = key;
      System.arraycopy(points, from, nearestPoints, at, dimension);
    }
  }

  void merge(SiteSums later) {
    Sum.into(sums, later.sums);
    for (int site = 0; site < nearestKeys.length; site++) {
      offerNearest(site, later.nearestKeys[site], later.nearestPoints, site);
    }
    nearestCost += later.nearestCost;
    partition += later.partition;
  }
}
