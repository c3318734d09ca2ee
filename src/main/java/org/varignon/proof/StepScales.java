package org.varignon.proof;

/**
 * The typical change of each cell's multiplier. It is the length around the cell, unless a longest
 * trip binds it: the multiplier of a village that pins a site must pay for moving that site.
 */
final class StepScales {
  /** A cell that is served less than this after a round could not raise its multiplier enough. */
  private static final double SERVED = 0.8;

  /** A scale may have to grow by orders of magnitude, and has only a few rounds for it. */
  private static final double GROWTH = 6;

  private StepScales() {}

  /**
   * Raises the scales of the cells that a round left unserved, lets the others fall back to their
   * lengths, and returns whether any rose.
   *
   * @param worth about what one more site would save
   */
  static boolean adapt(
      double[] scales, double[] lengths, Multipliers reached, double[] served, double worth) {
    boolean rose = false;
    for (int cell = 0; cell < scales.length; cell++) {
      double before = scales[cell];
      double wanted =
          served[cell] < SERVED
              ? Math.min(worth / reached.cells().weights()[cell], GROWTH * before)
              : Math.min(before, 2 * reached.values()[cell]);
      scales[cell] = Math.max(lengths[cell], wanted);
      rose |= scales[cell] > before;
    }
    return rose;
  }
}
