package org.varignon.proof;

import java.util.Arrays;

/**
 * The typical change of each cell's multiplier. It is the length around the cell, unless a longest
 * trip binds it: the multiplier of a village that pins a site must pay for moving that site.
 */
final class StepScales {
  /** A cell that is served less than this after a round could not raise its multiplier enough. */
  private static final double SERVED = 0.8;

  /** A scale may have to grow by orders of magnitude, and has only a few rounds for it. */
  private static final double GROWTH = 6;

  /**
   * A cell within a service distance needs about this share of that multiplier to hold its site.
   */
  private static final double OF_SERVICE = 0.3;

  private StepScales() {}

  /** The scales for a round. None is less than what its multiplier pays beyond its reach. */
  static double[] at(double[] scales, Multipliers from) {
    double least = OF_SERVICE * Arrays.stream(from.limits().service().amounts()).sum();
    double[] raised = new double[scales.length];
    for (int cell = 0; cell < scales.length; cell++) {
      double paid = Math.max(0, from.values()[cell] - from.cells().costs().base(cell));
      raised[cell] = Math.max(Math.max(least, scales[cell]), paid - from.limits().reach(paid));
    }
    return raised;
  }

  /**
   * Raises the scales of the cells that a round left unserved though they would pay more, lets the
   * others fall back to their lengths, and returns whether any rose.
   *
   * @param worth about what one more site would save
   */
  static boolean adapt(
      double[] scales, double[] lengths, Multipliers reached, double[] served, double worth) {
    boolean rose = false;
    for (int cell = 0; cell < scales.length; cell++) {
      double before = scales[cell];
      double wanted =
          served[cell] < SERVED && reached.values()[cell] < reached.most()
              ? Math.min(worth / reached.cells().weights()[cell], GROWTH * before)
              : Math.min(before, 2 * reached.values()[cell]);
      scales[cell] = Math.max(lengths[cell], wanted);
      rose |= scales[cell] > before;
    }
    return rose;
  }
}
