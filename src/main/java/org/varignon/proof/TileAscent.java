package org.varignon.proof;

import java.util.List;
import java.util.Optional;
import org.varignon.numeric.DoubleArrays;
import org.varignon.run.Budget;
import org.varignon.summary.Summary;

/**
 * Finds the multipliers of one tile, in a few rounds. It proves nothing, so it searches for peaks
 * only roughly, and only where they can still join the pool.
 */
final class TileAscent {
  /**
   * The rounds.
   *
   * @param coarseCells for each site. They carry the multipliers most of the way, and cheaply
   * @param coarse the softness of each round on those
   * @param firstFine that of the first round on all cells
   * @param lastFine that of the last at normal effort
   * @param evaluations in each round
   * @param repeats how often a round that its trust region held back is made again
   * @param depth how far below the top a place stays in the pool, as a share of a site's mean cost
   * @param newPlaces how many peaks join a pool for each site
   */
  private record Tuning(
      int coarseCells,
      List<Double> coarse,
      double firstFine,
      double lastFine,
      int evaluations,
      int repeats,
      double depth,
      int newPlaces) {}

  private static final Tuning TUNING =
      new Tuning(16, List.of(0.03, 0.02, 0.02), 0.01, 0.006, 30, 6, 0.08, 6);

  private final DualTerms terms;
  private final BoundSchedule schedule;
  private final List<ColumnPool> pools;
  private final Budget budget;
  private FirstMultipliers level;
  private Multipliers reached;
  private double height;

  /**
   * Where an ascent ended.
   *
   * @param multipliers those of the cells that have weight
   * @param height the most that a place of the last pool gains
   */
  record Ascended(Multipliers multipliers, double height) {}

  private TileAscent(
      DualTerms terms, List<ColumnPool> pools, FirstMultipliers first, Budget budget) {
    this.terms = terms;
    this.pools = pools;
    this.budget = budget;
    schedule = BoundSchedule.of(terms, 1, false, budget.effort());
    level = first;
    reached = new Multipliers(first.cells(), first.values(), terms.limits());
  }

  /**
   * Ascends on a tile's cells; empty if they cost nothing, or the time is up.
   *
   * @param price what a new site must gain to open; NaN if their number is that of the plan
   */
  static Optional<Ascended> of(Summary cells, DualTerms terms, double price, Budget budget) {
    FirstMultipliers coarse =
        FirstMultipliers.of(
            terms.canMerge(cells) ? cells.atMost(TUNING.coarseCells * terms.plan().size()) : cells,
            terms,
            budget);
    FirstMultipliers fine = FirstMultipliers.of(cells, terms, budget);
    if (budget.isLate() || !(fine.cost() > 0)) {
      return Optional.empty();
    }
    List<ColumnPool> pools = terms.pools(List.of(cells));
    terms.places().spread(pools, cells, budget);
    if (terms.newSites() > 0) {
      pools.set(pools.size() - 1, pools.get(pools.size() - 1).at(price));
    }
    TileAscent ascent = new TileAscent(terms, pools, coarse, budget);
    TUNING.coarse.forEach(softness -> ascent.settle(softness, false));
    ascent.level = fine;
    ascent.reached = ascent.reached.carriedTo(fine.cells(), budget);
    // Single customers can repay more rounds.
    int more = (int) Math.round(Math.cbrt(budget.effort()) * (cells.isExact() ? 3 : 1));
    for (int round = 0; round <= more; round++) {
      ascent.settle(
          TUNING.firstFine * Math.pow(TUNING.lastFine / TUNING.firstFine, round), round < more);
    }
    return budget.isLate()
        ? Optional.empty()
        : Optional.of(new Ascended(ascent.reached, ascent.height));
  }

  /** Makes a round, and makes it again while many multipliers want to rise further. */
  private void settle(double softness, boolean renewsPools) {
    boolean heldBack = true;
    for (int attempt = 0; heldBack && attempt <= TUNING.repeats && !budget.isLate(); attempt++) {
      BoundSchedule.Round round = schedule.round(level.cost(), softness, attempt, 0);
      SmoothDual dual =
          new SmoothDual(reached, level.lengths(), level.lengths(), pools, round, budget);
      Multipliers best = dual.maximise(TUNING.evaluations);
      reached =
          new Multipliers(
              best.cells(), best.values(), dual.slopes(best), best.limits(), best.cuts());
      height =
          dual.columns(pools.size() - 1).stream()
              .mapToDouble(column -> column.gain)
              .max()
              .orElseThrow();
      heldBack = dual.heldBack(best) > BoundSchedule.HELD_BACK;

      if (renewsPools && !budget.isLate()) {
        renewPools(dual, round.temperature());
      }
    }
  }

  private void renewPools(SmoothDual dual, double temperature) {
    double depth = TUNING.depth * level.cost() / terms.plan().size();
    double[] thresholds =
        DoubleArrays.tabulate(
            pools.size(),
            pool ->
                Math.max(
                    0,
                    pools.get(pool).prune(dual.columns(pool), depth, Integer.MAX_VALUE).least()
                        - temperature));
    List<Peaks> found =
        new Pricing(
                reached,
                new Pricing.Precision(temperature / 2, 0, 1, schedule.resolution()),
                budget)
            .explore(pools.stream().map(ColumnPool::group).toList(), thresholds, Optional.empty());
    for (int pool = 0; pool < pools.size(); pool++) {
      pools
          .get(pool)
          .addPeaks(found.get(pool).highest(), TUNING.newPlaces * pools.get(pool).sites());
    }
  }
}
