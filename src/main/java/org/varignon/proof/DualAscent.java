package org.varignon.proof;

import java.util.Arrays;
import java.util.List;
import org.varignon.problem.Problem;

/**
 * The rounds of the bound on one level of cells. Each improves the radii on the pools of places,
 * bounds the largest gain, adds its peaks to the pools, and trims them.
 */
final class DualAscent {
  private final Problem problem;
  private final BoundSchedule schedule;
  private final List<ColumnPool> pools;
  private final FirstMultipliers first;
  private final long deadline;
  private Multipliers next;
  private Priced best;
  private double proven;
  private double softness = BoundSchedule.FIRST_SOFTNESS;
  private double spent;
  private int heldBack;
  private int overshot;
  private int peaksFound;
  private List<Peaks.Peak> peaks = List.of();

  /**
   * The multipliers after a round.
   *
   * @param estimate their bound, if the highest peak found is the highest of all
   * @param lag how far the peaks stood above the pools, in temperatures
   */
  private record Priced(Multipliers multipliers, double estimate, double lag) {}

  /** Starts from the first radii of these cells. */
  DualAscent(
      Problem problem,
      BoundSchedule schedule,
      List<ColumnPool> pools,
      DualCells cells,
      FirstMultipliers first) {
    this.problem = problem;
    this.schedule = schedule;
    this.pools = pools;
    this.first = first;
    deadline = problem.run().timeLimit().deadline(1);
    next = new Multipliers(cells, first.radii());
    best = new Priced(next, Double.NEGATIVE_INFINITY, 0);
  }

  /** Goes on from where a coarser level ended, unless that found nothing. */
  void follow(DualAscent coarser) {
    spent = coarser.spent;
    peaksFound = coarser.peaksFound;
    if (coarser.best.estimate > 0) {
      next = coarser.best.multipliers.carriedTo(next.cells());
      best = new Priced(next, Double.NEGATIVE_INFINITY, 0);
      softness = BoundSchedule.onFinerCells(coarser.softness, coarser.first.blur(), first.blur());
    }
  }

  /** Runs rounds until they stall, or the level's share of the budget is spent. */
  void run(boolean finest) {
    double budget =
        (finest ? 1 : BoundSchedule.COARSE_SHARE) * Math.max(1, schedule.budget() - spent);
    double end = spent + budget;
    while (spent < end && !problem.run().stopIfPast(0.95)) {
      problem.run().progress().report(spent / schedule.budget(), Double.NaN);
      double before = best.estimate;
      double lag = round(budget);
      if (heldBack > 0) {
        continue;
      }
      double gap = 1 - best.estimate / first.cost();
      double coldest = schedule.coldest(gap, first.blur());
      if (softness <= coldest
          && schedule.isStalled((best.estimate - before) / first.cost(), gap, lag, finest)) {
        return;
      }
      overshot += BoundSchedule.isOvershoot(lag, softness, first.blur()) ? 1 : 0;
      softness = Math.min(softness, Math.max(0.9 * coldest, schedule.cooled(softness, lag)));
    }
  }

  /** Returns how many temperatures the peaks stood above the pools. */
  private double round(double budget) {
    RoundSettings settings = schedule.round(first.cost(), softness, heldBack, overshot);
    DualCells cells = next.cells();
    SmoothDual dual = new SmoothDual(next, first.scales(), pools, settings);
    double pairs = BoundSchedule.pairsPerEvaluation(dual.entries(), cells.size());
    int evaluations = schedule.evaluations(softness, first.blur(), pairs, budget);
    spent += BoundSchedule.work(evaluations, pairs);
    double[] radii = dual.maximise(evaluations, deadline);
    heldBack = dual.isHeldBack(radii) ? heldBack + 1 : 0;
    DualCells sloped = first.blur() == 0 ? cells : cells.withSlopes(dual.slopes(radii));
    Priced priced =
        price(new Multipliers(cells, radii), prune(dual.gains(radii)), settings.temperature());
    next = new Multipliers(sloped, priced.multipliers.radii());
    best = priced.estimate > best.estimate ? priced : best;
    double scale = problem.model().metric().scale();
    problem
        .run()
        .progress()
        .detail(
            "bound: a round on %,d cells at softness %.2g proves %.9g, and estimates %.9g",
            cells.size(), softness, proven * scale, priced.estimate * scale);
    return priced.lag;
  }

  /** Prunes the pools, and returns the top gain of each. */
  private double[] prune(double[] gains) {
    double depth = schedule.poolDepth(first.cost(), softness, first.blur());
    double[] tops = new double[pools.size()];
    int from = 0;
    for (int p = 0; p < tops.length; p++) {
      int to = from + pools.get(p).places().size();
      tops[p] = pools.get(p).prune(Arrays.copyOfRange(gains, from, to), depth);
      from = to;
    }
    return tops;
  }

  private Priced price(Multipliers multipliers, double[] tops, double temperature) {
    int splits = schedule.splits(softness, first.blur(), peaksFound);
    List<Peaks> found =
        explore(new Pricing(multipliers, temperature / 2, splits, deadline), tops, -temperature);

    peaksFound = found.stream().mapToInt(some -> some.found().size()).sum();
    double lag = 0;
    double gained = 0;
    Multipliers trimmed = multipliers;
    for (int p = 0; p < tops.length; p++) {
      ColumnPool pool = pools.get(p);
      peaks = pool.add(found.get(p));
      double top = peaks.isEmpty() ? tops[p] : Math.max(tops[p], peaks.get(0).value());
      lag += pool.sites() * (top - tops[p]) / schedule.k() / temperature;
      // Single places get rounds enough to level their peaks exactly.
      if (pool.sites() > 1 && first.blur() > 0 && top > tops[p]) {
        PeakTrim trim = new PeakTrim(trimmed, pool.sites(), found.get(p).highest(peaksFound));
        top = trim.bestHeight(tops[p]);
        trimmed = trim.trimmedTo(top);
      }
      gained += pool.sites() * top;
    }
    return new Priced(trimmed, trimmed.weightedSum() - gained, lag);
  }

  /** Bounds the largest gain of the best radii closely. */
  void certify() {
    certify(
        schedule.lastTolerance(first.cost(), best.estimate),
        schedule.lastSplits(next.cells().size()));
  }

  private void certify(double tolerance, int splits) {
    Pricing pricing = new Pricing(best.multipliers, tolerance, splits, deadline);
    explore(pricing, pricing.tops(pools), tolerance);
  }

  /** The same for one site, whose first radii reach everywhere and cannot be bettered. */
  void certifyOneSite() {
    certify(1e-8 * first.cost(), 4000);
  }

  /** Searches each pool's region above its top plus an offset, and keeps the bound that proves. */
  private List<Peaks> explore(Pricing pricing, double[] tops, double offset) {
    List<Peaks> found =
        pricing.explore(
            problem.blocks(),
            pools.stream().map(ColumnPool::region).toList(),
            Arrays.stream(tops).map(top -> Math.max(0, top + offset)).toArray());
    double gained = 0;
    for (int p = 0; p < pools.size(); p++) {
      gained += pools.get(p).sites() * found.get(p).upper();
    }
    Multipliers multipliers = pricing.multipliers();
    int terms = multipliers.radii().length + pools.size();
    double bound =
        GlobalBound.differenceFromBelow(
            multipliers.weightedSum(), gained, terms, problem.customers());
    proven = bound > proven && multipliers.areFinite() ? bound : proven;
    return found;
  }

  /** The best bound of any radii on this level, in working units. */
  double proven() {
    return proven;
  }

  /** The last peaks of the gain of new sites, highest first. */
  List<Peaks.Peak> peaks() {
    return peaks;
  }
}
