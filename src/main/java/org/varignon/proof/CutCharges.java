package org.varignon.proof;

import java.util.Arrays;
import org.varignon.proof.CapacityCuts.Cut;
import org.varignon.proof.SiteRegion.Disc;

/**
 * What the {@link CapacityCuts} of one scenario pay a site and charge its cells, over one square.
 * Each is bounded by a plane, in the site's favour. One object is reused for many cells, on one
 * thread.
 */
final class CutCharges {

  /** Covers the rounding of a depth. */
  private static final double ROUNDING = 1e-9;

  /** For each cut: its depth at the centre, the least and the most of that, and its gradient. */
  private static final int STRIDE = 6;

  /** What the selected cell pays for a unit of load at the centre: truly, and by the plane. */
  double charge;

  double least;

  /** The plane's gradient, and the length of that. */
  final double[] gradient = new double[3];

  double steepness;

  private final CapacityCuts cuts;
  private final double[] depths;

  /** The cuts whose discs meet the square, and those of them that the selected cell is in. */
  private long met;

  private long selected;

  CutCharges(CapacityCuts cuts, Square square) {
    this.cuts = cuts;
    depths = new double[STRIDE * cuts.cuts().size()];
    for (int cut = 0; cut < cuts.cuts().size(); cut++) {
      Disc disc = cuts.cuts().get(cut).disc();
      double chord = disc.chordTo(square.centre());
      if (chord - square.size() < disc.radius() * (1 + ROUNDING)) {
        met |= 1L << cut;
        measure(STRIDE * cut, disc, chord, square);
      }
    }
  }

  private void measure(int at, Disc disc, double chord, Square square) {
    double size = square.size();
    double radius = disc.radius();
    double depth = Cut.depth(chord, radius);
    double slope = Cut.depthSlope(chord, radius);
    // The sphere falls below the tangent plane in which the square's corners lie.
    double sag = square.face() < 0 ? 0 : slope;
    double above = size * size / 2 * (sag + Math.max(0, Cut.depthBend(chord + size, radius)));
    double below =
        size
            * size
            / 2
            * (sag
                + Math.max(
                    Cut.CROSSWISE_BEND / radius / radius, -Cut.depthBend(chord - size, radius)));
    double lowest = Cut.depth(chord + size, radius);
    double highest = Cut.depth(chord - size, radius);
    boolean flat = highest - lowest <= above + below;
    depths[at] = depth;
    depths[at + 1] = (flat ? lowest : depth - below) - ROUNDING;
    depths[at + 2] = (flat ? highest : depth + above) + ROUNDING;
    for (int axis = 0; axis < 3 && !flat && slope > 0; axis++) {
      depths[at + 3 + axis] = slope * (disc.centre()[axis] - square.centre()[axis]) / chord;
    }
  }

  /** The cuts whose discs meet the square. */
  long met() {
    return met;
  }

  /** The depth of the square's centre in a cut's disc. */
  double depth(int cut) {
    return depths[STRIDE * cut];
  }

  /** Sets the fields for a cell, and returns its charge at the centre. */
  double select(int cell) {
    long own = cuts.of(cell, met);
    // Neighbouring cells are mostly in the same cuts.
    if (own != selected) {
      selected = own;
      charge = sum(own, 0, false);
      least = sum(own, 1, false);
      Arrays.setAll(gradient, axis -> sum(own, 3 + axis, false));
      steepness =
          Math.sqrt(
              gradient[0] * gradient[0] + gradient[1] * gradient[1] + gradient[2] * gradient[2]);
    }
    return charge;
  }

  /** What a site at the centre is paid. */
  double bonus() {
    return sum(met, 0, true);
  }

  /** The height, at the centre, of a plane that lies above that. */
  double mostBonus() {
    return sum(met, 2, true);
  }

  /** That plane's gradient along an axis. */
  double bonusGradient(int axis) {
    return sum(met, 3 + axis, true);
  }

  /** The most by which any cell's charge differs from that at the centre, within this size. */
  double variation(double size) {
    double sum = 0;
    for (long left = met; left != 0; left &= left - 1) {
      int cut = Long.numberOfTrailingZeros(left);
      int at = STRIDE * cut;
      double slope = Math.abs(depths[at + 3]) + Math.abs(depths[at + 4]) + Math.abs(depths[at + 5]);
      sum += cuts.multipliers()[cut] * (depths[at + 2] - depths[at + 1] + slope * size);
    }
    return sum;
  }

  private double sum(long some, int entry, boolean ofResiduals) {
    double sum = 0;
    for (long left = some; left != 0; left &= left - 1) {
      int cut = Long.numberOfTrailingZeros(left);
      sum +=
          cuts.multipliers()[cut]
              * depths[STRIDE * cut + entry]
              * (ofResiduals ? cuts.cuts().get(cut).residual() : 1);
    }
    return sum;
  }
}
