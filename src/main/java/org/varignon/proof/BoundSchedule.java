package org.varignon.proof;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.varignon.summary.Summariser;

/**
 * The tuning of {@link DualAscent}. None of it bears on whether the bound holds, only on how tight
 * it is. The <em>softness</em> is the softmax's temperature as a share of a site's mean cost. The
 * <em>cell loss</em> is about the share of the cost that is lost to the width of the cells. The
 * <em>lag</em> is how many temperatures a round's peaks stood above the pool.
 *
 * @param scenarios how many have cells of their own
 * @param effort the work, as a multiple of normal
 * @param exact whether the customers are their own summary. Their other steps are quick, so the
 *     bound gets more work
 * @param reachLimited whether there are limits on distance. Gains then have steps, and take longer
 *     to level
 * @param capacitated whether sites can be full. Each pair then takes longer, and the coarse cells
 *     must find the cuts
 * @param needsRounds false for one site with no limits or costs, whose first multipliers are best
 */
record BoundSchedule(
    int k,
    int scenarios,
    double effort,
    boolean exact,
    boolean reachLimited,
    boolean capacitated,
    boolean needsRounds) {
  /** The schedule for some terms. */
  static BoundSchedule of(DualTerms terms, int scenarios, boolean exact, double effort) {
    DualPlaces places = terms.places();

    int k = terms.plan().size();
    // A subsidy lengthens every cell's reach, so that pricing takes about twice as long.
    return new BoundSchedule(
        k,
        scenarios,
        terms.costs().subsidy() > 0 && !exact ? effort / 2 : effort,
        exact,
        terms.limits().any(),
        places.limitLoads(),
        k > 1 || terms.limits().any() || places.differ());
  }

  /** About the error of the first multipliers. */
  static final double FIRST_SOFTNESS = 0.03;

  /** The gap that the rounds reckon with while no plan is known to meet the limits. */
  static final double UNKNOWN_GAP = 0.04;

  /** At this lag the softmax would give the pooled places next to nothing beside the peaks. */
  static final double LAGGING = 3;

  /** A round in which this share of the multipliers met their trust region has not settled. */
  static final double HELD_BACK = 0.1;

  /** An estimate this far above the cost of any plan is worth certifying at once. */
  static final double CLEARLY = 1.2;

  /** The relaxation's subsidies differ from a plan's, so they may be this much larger. */
  static final double SUBSIDY_ROOM = 1.5;

  /** The places with which a pool starts for each site: enough to reach all its cells. */
  static final int FIRST_PLACES = 12;

  /** On coarse cells, a gap this small is their own loss, and no cut would close it. */
  private static final double LOOSE = 0.02;

  /**
   * How one round smooths the dual, and how far it may move.
   *
   * @param temperature of the softmax, in units of gain
   * @param softness also the hinges' least rounding, relative to the lengths around a cell
   * @param step how far a multiplier may rise, relative to those lengths
   * @param stiffness of a proximal term, which keeps the multipliers from fitting the pool's gaps
   */
  record Round(double temperature, double softness, double step, double stiffness) {}

  /** In mean trips. Ruling all plans out takes a far higher one than bounding a plan's cost. */
  static double firstServiceMultiplier(boolean feasible) {
    return feasible ? 0.5 : 3;
  }

  /**
   * Whether the rounds can be rough, and leave the peaks that they miss to the trims at the end.
   * That pays where cells are many, and gains have no steps.
   */
  private boolean isRough() {
    return !exact && !reachLimited;
  }

  /** That of the search for peaks in a round. */
  double resolution() {
    return isRough() ? 2 * Pricing.Precision.FINE : Pricing.Precision.FINE;
  }

  /** The peaks that join a pool in a round. Several for each site, so that it fills in a few. */
  int newPlaces(int sites) {
    return (isRough() ? 4 : 8) * sites + 10;
  }

  /** The most that it keeps, since an evaluation visits them all: those of about four rounds. */
  int mostPlaces(int sites) {
    return (isRough() ? 16 : 30) * sites + 100;
  }

  /**
   * A scenario's cells on each level: 48 for each site, eight times as many, and so on to the
   * finest.
   */
  int[] levels(int finest) {
    if (k == 1 || reachLimited) {
      // A limit hardly binds on wide cells, and the multipliers that it does bind are spikes.
      return new int[] {finest};
    }
    return IntStream.concat(
            LongStream.iterate(48L * k, cells -> 2.5 * cells <= finest, cells -> 8 * cells)
                .mapToInt(Math::toIntExact),
            IntStream.of(finest))
        .toArray();
  }

  /**
   * The most cells of a scenario. Many scenarios get fewer each, unless that would hide the
   * customers' loads.
   *
   * @param runEffort the effort of the run, of which the rounds may get less
   */
  int mostCells(double runEffort, boolean canMerge) {
    int alone = Summariser.mostCells(Summariser.cellsFor(k, runEffort));
    return canMerge ? (int) (alone / Math.pow(scenarios, 0.4)) : alone;
  }

  /** The cell-place pairs that all rounds may visit: a few seconds' worth for 100 sites. */
  double work() {
    // Rough rounds need less work, but a quick bound has few enough of them already.
    double rough = Math.min(1, 0.36 / Math.sqrt(Math.min(1, effort)));
    double kind =
        (exact ? 1.6 : capacitated ? 0.75 : isRough() ? rough : 1) * (reachLimited ? 5 : 1);
    return kind
        * effort
        * 7.5e8
        * Math.min(0.1 + k / 100.0, Math.pow(k / 100.0, 0.7))
        * Math.pow(scenarios, 0.7);
  }

  /** The part of what is left that a level may spend. Coarse cells only prepare the finest. */
  double workOfLevel(double spent, boolean finest) {
    return (finest ? 1 : capacitated ? (isRough() ? 0.5 : 0.65) : 0.25)
        * Math.max(1, work() - spent);
  }

  /** The cost of one evaluation in cell-place pairs. A cell's own terms cost as much as 30. */
  static double pairsPerEvaluation(long pairs, int cells) {
    return pairs + 30.0 * cells;
  }

  /** The work of a round. Finding the peaks takes about as long as thirty evaluations. */
  static double workOfRound(int evaluations, double pairsEach) {
    return (evaluations + 30) * pairsEach;
  }

  /** The softness below which cooling could close only a small part of the gap. */
  double coldest(double gap, double cellLoss) {
    // Under capacities most of the gap is closed by cuts, which need sharp shares of sites.
    return (capacitated && isRough() ? 0.64 : 1)
        * Math.max(
            0.39 * cellLoss / Math.sqrt(Math.max(1, effort)),
            0.11 * Math.max(GlobalBound.CLOSED, Math.min(FIRST_SOFTNESS, gap)));
  }

  /** The next softness, down to just below the coldest. It falls slowly while the pool lags. */
  double cooled(double softness, double lag, double coldest) {
    double factor = lag > LAGGING ? 0.9 : Math.pow(0.6, 1 / Math.cbrt(Math.max(1, effort)));
    return Math.min(softness, Math.max(0.9 * coldest, softness * factor));
  }

  /** The softness with which a level starts. It falls with the width of the cells. */
  static double onFinerCells(double softness, double lossBefore, double cellLoss) {
    return softness * (cellLoss < lossBefore ? Math.max(0.3, Math.sqrt(cellLoss / lossBefore)) : 1);
  }

  /**
   * Whether a cold round closed too little of the gap, as a share of the cost, to try another. A
   * coarse level only prepares the next, so it ends sooner.
   */
  boolean isStalled(double closed, double gap, double lag, boolean finest) {
    // Each round of cuts closes only a little, and one may lose ground before the next gains it.
    if (capacitated && isRough() && !finest) {
      return gap <= LOOSE;
    }
    double little = (capacitated ? 0.005 : 0.15) * gap;
    return gap <= GlobalBound.CLOSED
        || (finest ? lag < 1 && closed < little / effort : closed < little);
  }

  /** Whether the multipliers of wide cells grew into the pool's gaps, as they do on flat demand. */
  static boolean isOvershoot(double lag, double softness, double cellLoss) {
    return lag > LAGGING && cellLoss > softness / 10;
  }

  /**
   * A round's settings. The step shortens as it cools, since each hinge within it takes time.
   *
   * @param heldBack how many rounds in a row were held back by their step; each doubles it
   * @param overshot how many rounds overshot; each stiffens the next ones
   */
  Round round(double cost, double softness, int heldBack, int overshot) {
    double step = Math.scalb(0.25 * Math.min(1, 0.3 + 50 * softness), Math.min(heldBack, 3));
    return new Round(softness * cost / k, softness, step, 12.0 * overshot);
  }

  /** How far below the top a place stays in the pool. Wide cells would exploit gaps in it. */
  double poolDepth(double cost, double softness, double cellLoss) {
    return Math.max(20 * softness, Math.min(0.08, 30 * cellLoss)) * cost / k;
  }

  /** The evaluations in a round: more as it gets colder, and enough work left for ten rounds. */
  int evaluations(double softness, double cellLoss, double pairsEach, double work) {
    double wanted = Math.min(300, 1 / (softness + 10 * cellLoss)) * Math.sqrt(effort);
    return (int)
        Math.max(
            effort < 1 ? 20 : isRough() ? (capacitated ? 45 : 36) : 30,
            Math.min(wanted, work / 10 / pairsEach));
  }

  /**
   * The splits around each peak in a round. A peak on a customer needs a few for every digit. Flat
   * demand on wide cells has peaks everywhere, and their exact places matter little.
   *
   * @param peaks how many the last round found
   */
  int splits(double softness, double cellLoss, int peaks) {
    double wanted = 4 + 4 * Math.log(FIRST_SOFTNESS / softness);
    double affordable = (20.0 * k + 200) * Math.sqrt(effort) / (1 + peaks);
    double splits = cellLoss == 0 ? wanted : Math.min(wanted, affordable);
    return (int)
        Math.max(1, (reachLimited || (capacitated && exact) ? 3 : capacitated ? 2 : 1) * splits);
  }

  /**
   * How closely to find the largest gain at the end: so that it adds at most a few percent to the
   * gap.
   */
  double lastTolerance(double cost, double gap) {
    double share =
        Math.min(
            (isRough() || capacitated ? 0.02 : 0.04) * gap / Math.sqrt(Math.max(1, effort)), 1e-3);
    return Math.max(GlobalBound.CLOSED / 100, share) * cost / k;
  }

  /** The splits around each peak then. One site has few peaks, and can afford many. */
  int lastSplits(int cells) {
    return needsRounds ? (int) Math.max(60, Math.min(1000, 5e5 * effort / cells)) : 4000;
  }
}
