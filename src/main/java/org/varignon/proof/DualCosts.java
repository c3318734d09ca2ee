package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Inbound;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteTerms;

/**
 * What sites cost and what their loads count for, as the bound sees them: in working units, with
 * loads scaled to the same total as the demand.
 *
 * @param inbound with its suppliers as points in space
 * @param subsidy the most that a site may pay for a unit of the load that it lacks. Multipliers and
 *     prices are raised by it, so that no price is negative
 * @param rebate what is added to every site's gain, so that no gain is negative either
 * @param ratios each cell's least load for a unit of weight; empty if that is 1
 * @param bases the part of each cell's first multiplier that is a site's surcharge or the subsidy;
 *     empty for none
 * @param scenarios a site's limits on load hold in each of them
 */
record DualCosts(
    Inbound inbound,
    double subsidy,
    double rebate,
    double[] ratios,
    double[] bases,
    DualScenarios scenarios)
    implements Serializable {
  /** Covers the rounding of a supplier's distance, relative to the lengths in it. */
  private static final double ROUNDING = 1e-14;

  /**
   * A lower bound on a site's surcharge over a square. It is a plane, or the least of several, so
   * it is concave.
   *
   * @param least its value at the centre
   * @param sag by about how much that is too low
   * @param rises what it adds at each corner
   * @param variation the most by which it differs from that value anywhere in the square
   */
  record Surcharge(double least, double sag, double[] rises, double variation) {}

  /** The same costs of sites, on other cells. */
  DualCosts on(double[] otherRatios, double[] otherBases, DualScenarios others) {
    return new DualCosts(inbound, subsidy, rebate, otherRatios, otherBases, others);
  }

  double ratio(int cell) {
    return ratios.length == 0 ? 1 : ratios[cell];
  }

  double base(int cell) {
    return bases.length == 0 ? 0 : bases[cell];
  }

  /** Whether multipliers are longer than the trips that they pay for. */
  boolean hasBases() {
    return bases.length > 0;
  }

  /** What a site gains even if it serves nothing. */
  double bonus(SiteTerms terms) {
    return Math.max(
        0, rebate - terms.fixedCost() - subsidy * terms.minLoad() * scenarios.totalFactor());
  }

  /** The most that a site's load in a scenario can be worth at a price. */
  double worth(SiteTerms terms, int scenario, double price) {
    return scenarios.factors()[scenario]
        * (price > subsidy
            ? subsidy * terms.minLoad() + (price - subsidy) * terms.capacity() * (1 + Limits.SLACK)
            : price * terms.minLoad());
  }

  /** Bounds a site's surcharge over the square of a tangent. */
  Surcharge over(Tangent tangent, SiteTerms terms) {
    double size = tangent.square.size();
    boolean shared = inbound.shares().length > 0;
    // The centre comes after the corners.
    double[] heights = new double[5];
    Arrays.fill(heights, shared || inbound.rate() == 0 ? 0 : Double.POSITIVE_INFINITY);
    double steepest = 0;
    double sag = 0;
    for (int supplier = 0;
        inbound.rate() > 0 && 3 * supplier < inbound.suppliers().length;
        supplier++) {
      tangent.from(inbound.suppliers(), supplier, 0);
      double height =
          tangent.distance
              - tangent.sag
              - ROUNDING
                  * tangent.slope
                  * (tangent.slope * (tangent.distance + size) + (tangent.sphere ? 1 : 0));
      double share = shared ? inbound.shares()[supplier] : 1;
      sag = shared ? sag + share * tangent.sag : height < heights[4] ? tangent.sag : sag;
      steepest = Math.max(steepest, tangent.slope);
      for (int at = 0; at < heights.length; at++) {
        double there = height + (at < 4 ? tangent.rise(at) : 0);
        heights[at] = shared ? heights[at] + share * there : Math.min(heights[at], there);
      }
    }
    double rate = inbound.rate();
    double[] rises = DoubleArrays.tabulate(4, corner -> rate * (heights[corner] - heights[4]));
    return new Surcharge(
        terms.surcharge() + rate * heights[4], rate * sag, rises, rate * steepest * size);
  }
}
