package org.varignon.proof;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How much work the bound's rounds get. None of it bears on whether the bound holds, only on how
 * tight it is. A softness is the softmax's temperature as a share of a site's mean cost. A blur is
 * about the share of the cost that is lost to the width of the cells; 0 if they are single places.
 * A lag is how many temperatures a round's peaks stood above the pool.
 *
 * @param effort the work, as a multiple of normal
 * @param exact whether the customers are their own summary. Their other steps are quick, so the
 *     bound gets more work
 * @param reachLimited whether there are limits on distance. Gains then have steps, and take longer
 *     to level
 * @param capacitated whether sites can be full. Each pair then takes longer, and the coarse cells
 *     must find the cuts
 */
record BoundSchedule(
    int k, double effort, boolean exact, boolean reachLimited, boolean capacitated) {
  static final double FIRST_SOFTNESS = 0.03;

  /** The cell-place pairs that the rounds may visit, at normal effort and with 100 sites. */
  private static final double WORK = 7.5e8;

  /** The cells of each level: 48 for each site, eight times as many, and so on to the finest. */
  int[] levels(int finest) {
    if (k == 1 || reachLimited) {
      // A limit hardly binds on wide cells, and the radii of the cells that it does bind are
      // spikes.
      return new int[] {finest};
    }
    return IntStream.concat(
            LongStream.iterate(48L * k, cells -> 2.5 * cells <= finest, cells -> 8 * cells)
                .mapToInt(Math::toIntExact),
            IntStream.of(finest))
        .toArray();
  }

  /** The cell-place pairs that the rounds may visit. */
  double budget() {
    return (exact ? 1.6 : capacitated ? 0.75 : 1)
        * (reachLimited ? 5 : 1)
        * effort
        * WORK
        * Math.min(0.1 + k / 100.0, Math.pow(k / 100.0, 0.7));
  }

  /** The share of the budget that is left which a level before the finest may spend. */
  double coarseShare() {
    return capacitated ? 0.65 : 0.25;
  }

  /** The softness below which cooling could close only a small part of the gap. */
  double coldest(double gap, double blur) {
    return Math.max(
        0.39 * blur / Math.sqrt(Math.max(1, effort)),
        0.11 * Math.max(GlobalBound.CLOSED, Math.min(FIRST_SOFTNESS, gap)));
  }

  /** The next softness. It waits while peaks stand several temperatures above the pool. */
  double cooled(double softness, double lag) {
    return softness * (lag > 3 ? 0.9 : Math.pow(0.6, 1 / Math.cbrt(Math.max(1, effort))));
  }

  /** The softness with which a level starts. It falls with the width of the cells. */
  static double onFinerCells(double softness, double blurBefore, double blur) {
    return softness * (blur < blurBefore ? Math.max(0.3, Math.sqrt(blur / blurBefore)) : 1);
  }

  /**
   * Whether a cold round closed too little of the gap, as a share of the cost, to try another. A
   * coarse level only prepares the next, so it ends sooner.
   */
  boolean isStalled(double closed, double gap, double lag, boolean finest) {
    // Each round of cuts closes only a little.
    double little = (capacitated ? 0.005 : 0.15) * gap;
    return gap <= GlobalBound.CLOSED
        || (finest ? lag < 1 && closed < little / effort : closed < little);
  }

  /** Whether the radii of wide cells grew into the gaps of the pool, as they do on flat demand. */
  static boolean isOvershoot(double lag, double softness, double blur) {
    return lag > 3 && blur > softness / 10;
  }

  /**
   * A round's settings. The stride narrows as it cools.
   *
   * @param heldBack how many rounds in a row were held back by their stride; each doubles it
   * @param overshot how many rounds overshot; each stiffens the next ones
   */
  RoundSettings round(double cost, double softness, int heldBack, int overshot) {
    double stride = Math.scalb(0.25 * Math.min(1, 0.3 + 50 * softness), Math.min(heldBack, 3));
    return new RoundSettings(softness * cost / k, softness, stride, 12.0 * overshot);
  }

  /** How far below the top a place stays in the pool. Gaps in it tempt the radii of wide cells. */
  double poolDepth(double cost, double softness, double blur) {
    return Math.max(20 * softness, Math.min(0.08, 30 * blur)) * cost / k;
  }

  /** The evaluations in a round: more as it gets colder, and enough left for ten rounds. */
  int evaluations(double softness, double blur, double pairsEach, double budget) {
    double wanted = Math.min(300, 1 / (softness + 10 * blur)) * Math.sqrt(effort);
    return (int) Math.max(effort < 1 ? 20 : 30, Math.min(wanted, budget / 10 / pairsEach));
  }

  /** The cost of one evaluation in cell-place pairs. A cell's own terms cost as much as 30. */
  static double pairsPerEvaluation(long pairs, int cells) {
    return pairs + 30.0 * cells;
  }

  /** The work of a round. Finding the peaks takes about as long as thirty evaluations. */
  static double work(int evaluations, double pairsEach) {
    return (evaluations + 30) * pairsEach;
  }

  /**
   * The splits around each peak in a round. A peak on a customer needs a few for every digit. Flat
   * demand on wide cells has peaks everywhere, and their exact places matter little.
   *
   * @param peaks how many the last round found
   */
  int splits(double softness, double blur, int peaks) {
    double wanted = 4 + 4 * Math.log(FIRST_SOFTNESS / softness);
    double affordable = (20.0 * k + 200) * Math.sqrt(effort) / (1 + peaks);
    return (int)
        Math.max(
            1,
            ((reachLimited || capacitated) ? 3 : 1)
                * (blur == 0 ? wanted : Math.min(wanted, affordable)));
  }

  /**
   * How closely to find the largest gain at the end: to 4% of the gap for all sites, or less with
   * effort.
   */
  double lastTolerance(double cost, double estimate) {
    return Math.max(
            1e-8 * cost,
            Math.min(0.04 * (cost - estimate) / Math.sqrt(Math.max(1, effort)), 1e-3 * cost))
        / k;
  }

  /** The splits around each peak when the best radii are certified. */
  int lastSplits(int cells) {
    return (int) Math.max(60, Math.min(1000, 5e5 * effort / cells));
  }
}
