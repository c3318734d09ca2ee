package org.varignon.proof;

/**
 * How much work the bound's rounds get. None of it bears on whether the bound holds, only on how
 * tight it is. A softness is the softmax's temperature as a share of a site's mean cost.
 *
 * @param effort the work, as a multiple of normal
 * @param exact whether the cells are single places. Wider cells limit how tight the bound can be,
 *     so they get less work
 */
record BoundSchedule(int k, double effort, boolean exact) {
  static final double FIRST_SOFTNESS = 0.03;

  /** The cell-place pairs that the rounds may visit, at normal effort and with 100 sites. */
  private static final double WORK = 6e8;

  /** The cell-place pairs that the rounds may visit. */
  double budget() {
    return (exact ? 2.5 : 1) * effort * WORK * Math.min(0.1 + k / 100.0, Math.sqrt(k / 100.0));
  }

  /** Whether cooling further could close only a small part of the gap that is left. */
  boolean isCold(double softness, double gap) {
    return softness
        <= (exact ? 0.1 : 0.25) * Math.max(GlobalBound.CLOSED, Math.min(FIRST_SOFTNESS, gap));
  }

  /** The evaluations in a round: more as it gets colder, and enough left for ten rounds. */
  int evaluations(double softness, double pairsEach) {
    double wanted = Math.min(300, 1 / softness) * Math.sqrt(effort);
    return (int) Math.max(20, Math.min(wanted, budget() / 10 / pairsEach));
  }

  /** The cost of one evaluation in cell-place pairs. A cell's own terms cost as much as 30. */
  static double pairsPerEvaluation(long pairs, int cells) {
    return pairs + 30.0 * cells;
  }

  /** The work of a round. Finding the peaks takes about as long as twenty evaluations. */
  static double work(int evaluations, double pairsEach) {
    return (evaluations + 20) * pairsEach;
  }

  /** Whether a round gained so much that the radii need more rounds than the cooling gives. */
  static boolean isClimbing(double estimate, double bestBefore, double cost) {
    return estimate - bestBefore > 0.02 * cost;
  }

  /** How closely to find the largest gain at the end: to a twentieth of the gap, for all sites. */
  double lastTolerance(double cost, double estimate) {
    return Math.max(1e-8 * cost, Math.min(0.05 * (cost - estimate), 1e-3 * cost)) / k;
  }

  /** The splits around each peak in a round. A peak on a customer needs a few for every digit. */
  int splits(double softness) {
    return (int) (4 + 4 * Math.log(FIRST_SOFTNESS / softness));
  }

  /** The splits around each peak when the best radii are certified. */
  int lastSplits(int cells) {
    return (int) Math.max(60, Math.min(1000, 5e5 * effort / cells));
  }

  /** The next softness. It waits while peaks stand several temperatures above the pool. */
  double cooled(double softness, double temperaturesAbovePool) {
    return softness
        * (temperaturesAbovePool > 3 ? 0.9 : Math.pow(0.6, 1 / Math.cbrt(Math.max(1, effort))));
  }
}
