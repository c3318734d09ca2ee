package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.cost.GreatCircle;
import org.varignon.numeric.Knapsack;
import org.varignon.problem.SiteTerms;
import org.varignon.summary.Summary;

/**
 * The cells that have weight, as the bound sees them: points in space, with the plane at z = 0, and
 * lengths in working units or radians.
 *
 * @param variances each cell's largest variance along any direction
 * @param crosswise its least mean squared distance from a line through its centroid
 * @param extents how far its customers can be from its true centroid
 * @param errors how far that centroid can be from the point
 * @param slopes the gradient of the radius within each cell, about that centroid
 * @param limits those on distance, with their premiums
 * @param cuts those on capacity, with their multipliers
 * @param costs those of the sites
 */
record DualCells(
    boolean sphere,
    double[] points,
    double[] weights,
    double[] variances,
    double[] crosswise,
    double[] extents,
    double[] errors,
    double[] slopes,
    DualLimits limits,
    CapacityCuts cuts,
    DualCosts costs)
    implements Serializable {
  static DualCells of(Summary summary, int[] cells, boolean sphere) {
    int n = cells.length;
    DualCells dual =
        new DualCells(
            sphere,
            new double[3 * n],
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            new double[3 * n],
            DualLimits.NONE,
            CapacityCuts.NONE,
            DualCosts.NONE);
    int dimension = summary.dimension();
    for (int i = 0; i < n; i++) {
      int cell = cells[i];
      System.arraycopy(summary.centroids(), cell * dimension, dual.points, 3 * i, dimension);
      dual.weights[i] = summary.weights()[cell];
      dual.crosswise[i] = summary.crosswiseVariance(cell);
      dual.errors[i] = summary.errors()[cell] + (sphere ? 4e-15 : 0);
      dual.extents[i] = summary.radii()[cell] + summary.errors()[cell];
      dual.variances[i] =
          Math.min(summary.directionalVariance(cell), dual.extents[i] * dual.extents[i]);
    }
    return dual;
  }

  /** Point {@code i} of an array with this many axes, as a point in space. */
  static double[] lift(double[] points, int i, int dimension) {
    return Arrays.copyOf(Arrays.copyOfRange(points, i * dimension, (i + 1) * dimension), 3);
  }

  DualCells withSlopes(double[] value) {
    return new DualCells(
        sphere, points, weights, variances, crosswise, extents, errors, value, limits, cuts, costs);
  }

  DualCells withLimits(DualLimits value) {
    return new DualCells(
        sphere, points, weights, variances, crosswise, extents, errors, slopes, value, cuts, costs);
  }

  DualCells withCuts(CapacityCuts value) {
    return new DualCells(
        sphere, points, weights, variances, crosswise, extents, errors, slopes, limits, value,
        costs);
  }

  DualCells withCosts(DualCosts value) {
    return new DualCells(
        sphere, points, weights, variances, crosswise, extents, errors, slopes, limits, cuts,
        value);
  }

  /**
   * What the bound gives back for the allowances of the bands and the cuts, and for the subsidy in
   * the radii.
   */
  double allowed() {
    return limits.allowed()
        + cuts.allowed()
        + (costs.subsidy() == 0 ? 0 : costs.subsidy() * Arrays.stream(weights).sum());
  }

  /** About the longest trip that a cell's radius pays for. */
  double reach(int cell, double radius) {
    return limits.reach(Math.max(0, radius - costs.base(cell)));
  }

  /** What a site at a spot adds for each unit of demand. */
  double surcharge(Spot spot) {
    return costs.surcharge(sphere, spot);
  }

  /**
   * What a cell's centroid pays on top of a distance, if only what holds for all its customers
   * counts.
   */
  double toll(int cell, double distance, long inside) {
    return limits.toll(distance - extents[cell]) + cuts.sum(cuts.of(cell, inside));
  }

  /**
   * The price of load at a place: the margin at which the cells that gain most just fill it, or
   * just make up its minimum. Any price gives a valid bound.
   *
   * @param size how far around the place it is to serve
   * @param inside the cuts whose discs hold the place
   */
  double price(double[] radii, int[] cells, Spot spot, double size, long inside) {
    double[] place = spot.point();
    SiteTerms terms = spot.terms();
    if (!terms.limitsLoad()) {
      return costs.subsidy();
    }
    double surcharge = surcharge(spot);
    Knapsack knapsack = new Knapsack(terms.capacity(), cells.length);
    for (int cell : cells) {
      double distance = distance(squaredChord(cell, place));
      double margin = radii[cell] - surcharge - distance - toll(cell, distance - size, inside);
      if (margin > 0) {
        knapsack.add(weights[cell] * margin, weights[cell] * costs.ratio(cell));
      }
    }
    double full = knapsack.price();
    return full >= costs.subsidy()
        ? full
        : Math.min(
            costs.subsidy(),
            terms.minLoad() == 0 ? costs.subsidy() : knapsack.priceOf(terms.minLoad()));
  }

  /** How fast margins vary within a cell, for a place whose distance falls by (x, y, z) a unit. */
  double steepness(int cell, double x, double y, double z) {
    double u = x + slopes[3 * cell];
    double v = y + slopes[3 * cell + 1];
    double w = z + slopes[3 * cell + 2];
    return Math.sqrt(u * u + v * v + w * w);
  }

  int size() {
    return weights.length;
  }

  double squaredChord(int cell, double[] place) {
    double x = place[0] - points[3 * cell];
    double y = place[1] - points[3 * cell + 1];
    double z = place[2] - points[3 * cell + 2];
    return x * x + y * y + z * z;
  }

  double distance(double squaredChord) {
    return sphere ? GreatCircle.arc(squaredChord) : Math.sqrt(squaredChord);
  }

  /**
   * What can be taken off the mean margin of a cell whose customers all gain, since their distances
   * curve away from the tangent plane. docs/proof.md derives it.
   *
   * @param across how far a customer can be from a place, across the line of sight
   * @param least the least margin of any of them
   */
  double curvature(int cell, double chord, double across, double least) {
    if (crosswise[cell] == 0) {
      return 0;
    }
    double range = 2 * (chord + across);
    return crosswise[cell]
        * (least * range >= across * across ? 1 / range : least / (across * across));
  }

  /**
   * The most that max(0, z + Y) can be on average, when Y has mean 0, variance at most {@code v},
   * and size at most {@code p}. It is convex in z. The case of a distant limit p is the bound of
   * Scarf (1958).
   */
  static double gain(double z, double v, double p) {
    double a = Math.abs(z);
    double plain = (z + a) / 2;
    if (a >= p) {
      return plain;
    }
    return plain
        + (2 * p * a < p * p - v ? (Math.sqrt(a * a + v) - a) / 2 : v * (p - a) / (v + p * p));
  }
}
