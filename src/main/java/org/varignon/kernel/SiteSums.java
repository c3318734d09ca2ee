package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.cost.WeiszfeldSums;

/** What a pass sums for every site. One flat array, which is quick to ship and to merge. */
public final class SiteSums implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A site's sums start with its cost, demand, coincident weight and denominator. */
  private static final int SCALARS = 4;

  private final int dimension;
  private final int stride;
  private final double[] sums;
  private final double[] nearestReduced;
  private final double[] nearestPoints;
  private double unservedCost;

  /** The demand that has no site. */
  double unserved;

  double nearestCost;
  long partition;

  /** Creates empty sums; {@code full} makes room for the offsets and the nearest customers. */
  SiteSums(int sites, int dimension, boolean full) {
    this.dimension = dimension;
    stride = SCALARS + (full ? 3 : 2) * dimension;
    sums = new double[sites * stride];
    nearestReduced = new double[full ? sites : 0];
    nearestPoints = new double[nearestReduced.length * dimension];
    Arrays.fill(nearestReduced, Double.POSITIVE_INFINITY);
  }

  /** The number of sites. */
  public int siteCount() {
    return sums.length / stride;
  }

  /** A site's cost. */
  public double cost(int site) {
    return sums[site * stride];
  }

  /** The cost of all sites, and of the unserved demand once that is charged. */
  public double cost() {
    double cost = unservedCost;
    for (int site = 0; site < siteCount(); site++) {
      cost += cost(site);
    }
    return cost;
  }

  /** What the demand without a site was charged. */
  public double unservedCost() {
    return unservedCost;
  }

  /** Charges this much for each unit of demand that has no site. */
  public void chargeUnserved(double each) {
    unservedCost = each * unserved;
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

  /** A copy of a site's Weiszfeld sums. */
  public WeiszfeldSums ofSite(int site) {
    WeiszfeldSums terms = new WeiszfeldSums(dimension);
    int at = site * stride;
    terms.cost = sums[at];
    terms.demand = sums[at + 1];
    terms.coincidentWeight = sums[at + 2];
    terms.denominator = sums[at + 3];
    System.arraycopy(sums, at + SCALARS, terms.negativeGradient, 0, dimension);
    System.arraycopy(sums, at + SCALARS + dimension, terms.axisDenominator, 0, dimension);
    return terms;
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
    for (int site = 0; site < nearestReduced.length; site++) {
      if (nearestReduced[site] < Double.POSITIVE_INFINITY) {
        System.arraycopy(nearestPoints, site * dimension, moved, site * dimension, dimension);
      }
    }
    return moved;
  }

  /** Adds terms that were summed with lengths in units of {@code scale}. */
  public void add(int site, WeiszfeldSums terms, double scale) {
    int at = site * stride;
    sums[at] += scale * terms.cost;
    sums[at + 1] += terms.demand;
    sums[at + 2] += terms.coincidentWeight;
    sums[at + 3] += scale * terms.denominator;
    for (int axis = 0; axis < dimension; axis++) {
      sums[at + SCALARS + axis] += scale * terms.negativeGradient[axis];
      sums[at + SCALARS + dimension + axis] += terms.axisDenominator[axis];
    }
  }

  void addOffset(int site, int axis, double value) {
    sums[site * stride + SCALARS + 2 * dimension + axis] += value;
  }

  double nearestReduced(int site) {
    return nearestReduced[site];
  }

  /**
   * In a full pass, offers a point as a site's nearest. Ties go by coordinates, not by the order of
   * rows.
   */
  public void offerNearest(int site, double reduced, double[] points, int point) {
    if (nearestReduced.length == 0) {
      return;
    }
    int at = site * dimension;
    int from = point * dimension;
    if (reduced < nearestReduced[site]
        || (reduced == nearestReduced[site]
            && Arrays.compare(points, from, from + dimension, nearestPoints, at, at + dimension)
                < 0)) {
      nearestReduced[site] = reduced;
      System.arraycopy(points, from, nearestPoints, at, dimension);
    }
  }

  void merge(SiteSums later) {
    Sum.into(sums, later.sums);
    for (int site = 0; site < nearestReduced.length; site++) {
      offerNearest(site, later.nearestReduced[site], later.nearestPoints, site);
    }
    nearestCost += later.nearestCost;
    unserved += later.unserved;
    partition += later.partition;
  }
}
