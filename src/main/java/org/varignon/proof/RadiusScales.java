package org.varignon.proof;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The typical change of each cell's radius. It is the length around the cell, unless limits on
 * distance bind it: the radius of a village that pins a site must pay for moving that site.
 */
final class RadiusScales {
  /**
   * A cell that is served less than this at the end of a round could not raise its radius enough.
   */
  private static final double SERVED = 0.8;

  private static final double GROWTH = 6;

  /** A cell within a band needs about this share of its premium to hold its site there. */
  private static final double OF_PREMIUMS = 0.3;

  private final double[] lengths;
  private final double[] scales;
  private boolean growing;

  RadiusScales(double[] lengths) {
    this.lengths = lengths;
    scales = lengths.clone();
  }

  /** The scales for a round. None is less than what its radius pays beyond its reach. */
  double[] at(Multipliers multipliers) {
    double[] radii = multipliers.radii();
    double least =
        OF_PREMIUMS * Arrays.stream(multipliers.cells().limits().premiums().amounts()).sum();
    return IntStream.range(0, scales.length)
        .mapToDouble(
            cell ->
                Math.max(
                    Math.max(least, scales[cell]),
                    radii[cell]
                        - multipliers.cells().costs().base(cell)
                        - multipliers.cells().reach(cell, radii[cell])))
        .toArray();
  }

  /**
   * Raises the scales of the cells that a round left unserved, and lets the others fall back.
   *
   * @param worth about what a site is worth
   */
  void update(Multipliers multipliers, double[] served, double worth) {
    growing = false;
    for (int cell = 0; cell < scales.length; cell++) {
      double most = Math.max(lengths[cell], worth / multipliers.cells().weights()[cell]);
      double before = scales[cell];
      scales[cell] =
          served[cell] < SERVED
              ? Math.min(most, GROWTH * before)
              : Math.max(lengths[cell], Math.min(before, 2 * multipliers.radii()[cell]));
      growing |= scales[cell] > before;
    }
  }

  /** Whether any rose after the last round. */
  boolean areGrowing() {
    return growing;
  }
}
