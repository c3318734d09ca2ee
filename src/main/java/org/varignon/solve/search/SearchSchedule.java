package org.varignon.solve.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Lp;

/**
 * The cooling schedule and work budget of a {@link RelocationSearch} for {@code k} sites. The first
 * 70% of the work runs on few cells at higher temperatures, and the rest on many at low ones. With
 * thousands of sites the few cells are too rough for that, and get only a quarter.
 *
 * @param cells the size of the summary
 * @param exact whether each of its cells is one place
 * @param effort the work, as a multiple of normal
 */
record SearchSchedule(CostModel model, int cells, boolean exact, int k, double effort) {
  /**
   * The tuning of the relocation search, its chains and its moves.
   *
   * @param regionSites the most sites in a region; in smaller ones too many lie at a border
   * @param firstTemperature as a share of a site's mean cost
   * @param agreement chains agree if their costs differ by less than this share
   * @param precision a site has converged when a step would save less than this share of its cost
   * @param finePrecision the same where nearly equal plans must be told apart
   * @param tournament a far move picks its site and host from up to this many random ones
   * @param nearNeighbours a near move chooses among this many of a site's nearest neighbours
   * @param maxRounds the most rounds of a descent
   * @param patience a move is given up if this many rounds like the last would not get it accepted
   * @param negligible a step must save this share of what a move needs to be accepted
   */
  record Tuning(
      int regionSites,
      double firstTemperature,
      double agreement,
      double precision,
      double finePrecision,
      int tournament,
      int nearNeighbours,
      int maxRounds,
      double patience,
      double negligible) {}

  static final Tuning TUNING = new Tuning(128, 0.01, 4e-4, 1e-6, 1e-10, 6, 6, 60, 4, 0.003);

  /**
   * One round of chains.
   *
   * @param number identifies the epoch, and is added to the seed of its chains
   * @param progress the share of the search that is done before it
   */
  record Epoch(
      int number, double work, double firstTemperature, double lastTemperature, double progress) {
    Epoch scaled(double share) {
      return new Epoch(number, share * work, firstTemperature, lastTemperature, progress);
    }
  }

  int coarseCells() {
    return Math.min(cells, Math.max(3000, Math.min(48 * k, 60_000 + 12 * k)));
  }

  private boolean isCoarseRough() {
    return coarseCells() < Math.min(cells, 32 * k);
  }

  int fineCells() {
    return isCoarseRough()
        ? cells
        : (int)
            (Math.max(
                    15_000 * Math.min(1, 2 * Math.sqrt(effort)),
                    Math.min(160 * k, 100_000 + 16 * k))
                * Math.max(1, Math.cbrt(effort)));
  }

  /**
   * The distances to compute in all. It grows with the number of sites, but more slowly once they
   * are many. An exact summary gets more, since on merged cells the last hundredth of a percent is
   * noise.
   */
  double work() {
    double work = 1e5 * (coarseCells() + 15.0 * k) * Math.min(1, (k + 3) / 50.0);
    double thoroughness = exact ? 1 + Math.min(3, k / 50.0) : 1;
    double slowdown = model.metric() instanceof Lp ? 6 : model.isPlain() ? 1 : 2;
    return effort
        * (1e6
            + thoroughness
                * Math.min(work, Math.sqrt(work * 4e8))
                / slowdown
                / Math.max(1, model.dimension() / 4.0));
  }

  List<Epoch> coarseEpochs() {
    boolean oneRegion = k <= TUNING.regionSites;
    int count = oneRegion ? 2 : (int) Math.round((isCoarseRough() ? 5 : 8) * Math.cbrt(effort));
    double share = isCoarseRough() ? 0.25 : 0.7;
    List<Epoch> epochs = new ArrayList<>();
    for (int epoch = 0; epoch < count; epoch++) {
      double first = TUNING.firstTemperature * (count - epoch) / count;
      // Chains over the whole plan cool to 0, to be compared. Regions cool across the epochs.
      double last = oneRegion ? 0 : TUNING.firstTemperature * (count - epoch - 1) / count;
      epochs.add(new Epoch(epoch, share * work() / count, first, last, share * epoch / count));
    }
    return epochs;
  }

  /**
   * The share of its planned work that an epoch gets, given the relative spread of the costs at
   * which the previous epoch's chains ended. On merged cells, once the chains agree, further gains
   * are smaller than the summary's error.
   */
  double shareAfter(double spread) {
    double share =
        exact ? 1 : Math.min(1, spread * Math.max(1, effort * effort) / TUNING.agreement);
    return share < 0.1 ? 0 : share;
  }

  List<Epoch> fineEpochs() {
    if (isCoarseRough()) {
      int count = 5;
      double step = 0.3 * TUNING.firstTemperature / count;
      return IntStream.range(0, count)
          .mapToObj(
              at ->
                  new Epoch(
                      -4 - at,
                      0.75 * work() / count,
                      step * (count - at),
                      step * (count - at - 1),
                      0.25 + 0.75 * at / count))
          .toList();
    }
    return List.of(
        new Epoch(-1, 0.15 * work(), TUNING.firstTemperature / 10, 0, 0.7),
        new Epoch(-2, 0.15 * work(), 0, 0, 0.85));
  }

  /** The one epoch of {@link RelocationSearch#improve}. */
  Epoch improvingEpoch() {
    return new Epoch(-3, (exact ? 0.15 : 0.05) * work(), 0, 0, 0);
  }
}
