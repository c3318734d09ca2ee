package org.varignon.proof;

import java.util.Arrays;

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
    DualCosts.Surcharge surcharge = dualCells.costs().over(dualCells.sphere(), spot, corners, size);
    // Without steps in the charges, the best price changes no faster than the place does.
    double least =
        dualCells.limits().any()
            ? leastPrice
            : Math.max(
                leastPrice, price - 1.5 * (size + surcharge.variation()) - cuts.sum(sides.open()));
    Sums sums = new Sums(dualCells, centre, corners, size, price, price - least, surcharge);
    sums.inside =
        dualCells.costs().worth(spot.terms(), price)
            + dualCells.costs().bonus(spot.terms())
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
                  - sums.slopeZ * corners[3 * c + 2]
                  - sums.insideWeight * surcharge.rises()[c]);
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
    private final Tangent tangent;
    private final DualCosts.Surcharge surcharge;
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
    private double insideWeight;
    private double slopeX;
    private double slopeY;
    private double slopeZ;

    Sums(
        DualCells dualCells,
        double[] centre,
        double[] corners,
        double size,
        double price,
        double leeway,
        DualCosts.Surcharge surcharge) {
      this.surcharge = surcharge;
      this.price = price;
      this.leeway = leeway;
      limited = dualCells.limits().any();
      this.dualCells = dualCells;
      tangent = new Tangent(dualCells.sphere(), centre, size);
      this.corners = corners;
      this.size = size;
    }

    /** Adds a cell that pays this much for the cuts, and returns whether it can gain anything. */
    boolean add(int cell, double radius, double ofCuts) {
      double p = dualCells.extents()[cell];
      tangent.from(dualCells.points(), cell, p);
      double distance = tangent.distance;
      double slope = tangent.slope;
      double across = p + size + dualCells.errors()[cell];
      // A limit counts only if all of the cell is beyond it, from all of the square.
      double toll = limited ? dualCells.limits().toll(distance - slope * across) : 0;
      if (toll == Double.POSITIVE_INFINITY) {
        return false;
      }
      double atCentre =
          tangent.sag
              + surcharge.sag()
              + (limited ? dualCells.limits().toll(distance - slope * (across - size)) - toll : 0);
      double ratio = dualCells.costs().ratio(cell);
      double paid = ofCuts + price * ratio + surcharge.least();
      // The margin is what the cell gains at the centre for each unit of weight, rounded up.
      double margin =
          radius
              - distance
              - toll
              - paid
              + tangent.sag
              + slope
                  * (dualCells.errors()[cell]
                      + ROUNDING
                          * slope
                          * (Math.abs(radius) + distance + size + toll + Math.abs(paid)));
      double x = tangent.unit * tangent.x;
      double y = tangent.unit * tangent.y;
      double z = tangent.unit * tangent.z;
      double steepness = p == 0 ? 0 : dualCells.steepness(cell, x, y, z) + ROUNDING * slope;
      p *= steepness;
      double variation = slope * size + p + surcharge.variation();
      if (margin <= -variation) {
        return margin + leeway * ratio > -variation;
      }
      double w = dualCells.weights()[cell];
      weight += w;
      double left = paid == 0 ? radius : Math.max(dualCells.extents()[cell], radius - paid);
      weightedRadii += w * (limited ? dualCells.limits().reach(left) : left);
      if (margin >= variation) {
        margin -= dualCells.curvature(cell, tangent.chord, across, margin - variation);
        value += w * Math.max(0, margin - atCentre);
        inside += w * margin;
        insideWeight += w;
        slopeX += w * x;
        slopeY += w * y;
        slopeZ += w * z;
        return true;
      }
      double v = dualCells.variances()[cell] * steepness * steepness;
      value += margin - atCentre <= -p ? 0 : w * DualCells.gain(margin - atCentre, v, p);
      boolean gains = leeway > 0;
      for (int c = 0; c < 4; c++) {
        double there = margin - tangent.rise(corners, c) - surcharge.rises()[c];
        atCorners[c] += w * DualCells.gain(there, v, p);
        gains |= there > -p;
      }
      return gains;
    }
  }
}
