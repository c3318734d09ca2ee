package org.varignon.proof;

import java.util.Arrays;
import org.varignon.cost.GreatCircle;
import org.varignon.problem.Limits;

/**
 * A rigorous upper bound on the gain G over a square. Each distance is replaced by its tangent
 * plane at the centre, which lies below it. That overestimates G and is convex, so it peaks at a
 * corner.
 *
 * @param size the distance from the centre to the farthest corner
 * @param value about G at the centre, if that were on the same sides of the cuts
 * @param upper the bound
 * @param cells those that can gain anything in the square
 * @param reach the weighted mean of how far their radii reach
 * @param leastPrice they are those that can gain at this price of capacity, so no part of the
 *     square may use a lower one
 */
record GainUpperBound(
    double[] centre,
    double size,
    double value,
    double upper,
    int[] cells,
    double reach,
    double leastPrice) {
  /** Covers the rounding of one cell's margin, relative to the lengths in it. */
  private static final double ROUNDING = 1e-14;

  /** Bounds G at one place. */
  static GainUpperBound at(DualCells dualCells, double[] radii, int[] cells, Spot spot) {
    return of(dualCells, radii, cells, spot, new double[12], 0, dualCells.cuts().at(spot.point()));
  }

  /**
   * Bounds G over the hull of the corners, given as offsets from a centre.
   *
   * @param leastPrice that of the square from which the cells come
   * @param sides those of the cuts' discs to which the bound is confined
   */
  static GainUpperBound of(
      DualCells dualCells,
      double[] radii,
      int[] cells,
      Spot spot,
      double[] corners,
      double leastPrice,
      CapacityCuts.Sides sides) {
    CapacityCuts cuts = dualCells.cuts();
    double[] centre = spot.point();
    double size = Square.size(corners);
    double price = Math.max(leastPrice, dualCells.price(radii, cells, spot, size, sides.inside()));
    // Without steps in the charges, the best price changes no faster than the place does.
    double least =
        dualCells.limits().any()
            ? leastPrice
            : Math.max(leastPrice, price - 1.5 * size - cuts.sum(sides.open()));
    Sums sums = new Sums(dualCells, centre, corners, size, price, price - least);
    sums.inside =
        (price == 0 ? 0 : price * spot.capacity() * (1 + Limits.SLACK))
            + cuts.bonus(sides.inside() | sides.open());
    sums.value = sums.inside;
    int[] kept = new int[cells.length];
    int count = 0;
    for (int cell : cells) {
      kept[count] = cell;
      count += sums.add(cell, radii[cell], cuts.sum(cuts.of(cell, sides.inside()))) ? 1 : 0;
    }
    double upper = 0;
    for (int c = 0; c < 4; c++) {
      upper =
          Math.max(
              upper,
              sums.atCorners[c]
                  + sums.inside
                  - sums.slopeX * corners[3 * c]
                  - sums.slopeY * corners[3 * c + 1]
                  - sums.slopeZ * corners[3 * c + 2]);
    }
    upper += (count + 8) * Math.ulp(1.0) * 4 * (upper + sums.inside);
    // Where a step runs through the square, its price may be far from the best at the centre.
    boolean repriced = size > 0 && price > 0 && dualCells.limits().any();

    return new GainUpperBound(
        centre,
        size,
        repriced ? of(dualCells, radii, cells, spot, new double[12], 0, sides).value : sums.value,
        upper,
        Arrays.copyOf(kept, count),
        sums.weight == 0 ? 0 : sums.weightedRadii / sums.weight,
        least);
  }

  private static final class Sums {
    private final DualCells dualCells;
    private final double[] centre;
    private final double[] corners;
    private final double size;
    private final double price;

    /** How much lower a part of the square may set the price. */
    private final double leeway;

    private final boolean limited;
    private final double[] atCorners = new double[4];
    private double value;
    private double weight;
    private double weightedRadii;
    // Cells that gain all over the square add up to one plane.
    private double inside;
    private double slopeX;
    private double slopeY;
    private double slopeZ;

    Sums(
        DualCells dualCells,
        double[] centre,
        double[] corners,
        double size,
        double price,
        double leeway) {
      this.price = price;
      this.leeway = leeway;
      limited = dualCells.limits().any();
      this.dualCells = dualCells;
      this.centre = centre;
      this.corners = corners;
      this.size = size;
    }

    /** Adds a cell that pays this much for the cuts, and returns whether it can gain anything. */
    boolean add(int cell, double radius, double ofCuts) {
      double x = centre[0] - dualCells.points()[3 * cell];
      double y = centre[1] - dualCells.points()[3 * cell + 1];
      double z = centre[2] - dualCells.points()[3 * cell + 2];
      double squared = x * x + y * y + z * z;
      double chord = Math.sqrt(squared);
      double inverse = chord > 0 ? 1 / chord : 0;
      double p = dualCells.extents()[cell];
      double distance = chord;
      double slope = 1;
      double curvatureAllowance = 0;
      if (dualCells.sphere()) {
        if (squared < GreatCircle.SHORT) {
          slope = GreatCircle.arcSlope(squared);
          distance = chord * GreatCircle.shortStretch(squared);
        } else {
          // The arc is a convex function of the chord. Near the antipode its slope is endless, so
          // the tangent is taken a little earlier.
          double least = Math.min(0.5, Math.max(1e-4, Math.max(size, p) / 2));
          double tangentAt = Math.min(squared, 4 - 4 * least * least);
          slope = GreatCircle.arcSlope(tangentAt);
          distance =
              GreatCircle.arc(tangentAt)
                  + (tangentAt < squared ? slope * (chord - Math.sqrt(tangentAt)) : 0);
        }
        // The sphere lies below its tangent plane.
        double outward = (x * centre[0] + y * centre[1] + z * centre[2]) * inverse;
        curvatureAllowance = slope * ((outward + Math.abs(outward)) / 2 + size) * size * size / 2;
      }
      double across = p + size + dualCells.errors()[cell];
      // A limit counts only if all of the cell is beyond it, from all of the square.
      double surcharge = limited ? dualCells.limits().surcharge(distance - slope * across) : 0;
      if (surcharge == Double.POSITIVE_INFINITY) {
        return false;
      }
      double atCentre =
          curvatureAllowance
              + (limited
                  ? dualCells.limits().surcharge(distance - slope * (across - size)) - surcharge
                  : 0);
      // The margin is what the cell gains at the centre for each unit of weight, rounded up.
      double margin =
          radius
              - distance
              - surcharge
              - ofCuts
              - price
              + curvatureAllowance
              + slope
                  * (dualCells.errors()[cell]
                      + ROUNDING
                          * slope
                          * (Math.abs(radius) + distance + size + surcharge + ofCuts + price));
      double unit = slope * inverse;
      double steepness =
          p == 0 ? 0 : dualCells.steepness(cell, unit * x, unit * y, unit * z) + ROUNDING * slope;
      p *= steepness;
      double variation = slope * size + p;
      if (margin <= -variation) {
        return margin + leeway > -variation;
      }
      double w = dualCells.weights()[cell];
      weight += w;
      double left =
          price + ofCuts == 0
              ? radius
              : Math.max(dualCells.extents()[cell], radius - ofCuts - price);
      weightedRadii += w * (limited ? dualCells.limits().reach(left) : left);
      if (margin >= variation) {
        margin -= dualCells.curvature(cell, chord, across, margin - variation);
        value += w * Math.max(0, margin - atCentre);
        inside += w * margin;
        slopeX += w * unit * x;
        slopeY += w * unit * y;
        slopeZ += w * unit * z;
        return true;
      }
      double v = dualCells.variances()[cell] * steepness * steepness;
      value += margin - atCentre <= -p ? 0 : w * DualCells.gain(margin - atCentre, v, p);
      boolean gains = leeway > 0;
      for (int c = 0; c < 4; c++) {
        double there =
            margin - unit * (x * corners[3 * c] + y * corners[3 * c + 1] + z * corners[3 * c + 2]);
        atCorners[c] += w * DualCells.gain(there, v, p);
        gains |= there > -p;
      }
      return gains;
    }
  }
}
