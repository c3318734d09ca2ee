package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Problem;
import org.varignon.run.Budget;
import org.varignon.run.RunContext;
import org.varignon.summary.Summary;

/**
 * The rounds of the bound, on one level of cells after another. Each round improves the multipliers
 * on the pools of places, bounds the largest gain, and adds its peaks to the pools. All figures are
 * in working units.
 */
final class DualAscent {
  private final DualTerms terms;
  private final BoundSchedule schedule;
  private final List<ColumnPool> pools;
  private final RunContext run;
  private final Budget budget;
  private final CutSeparation separation;
  private final ServiceAscent service;

  /** Whether the plan meets the limits. If not, the aim is to prove that none does. */
  private final boolean feasible;

  /** A bound above this proves that. */
  private final double ceiling;

  private final Certificate certificate;
  private FirstMultipliers first;
  private Multipliers next;
  private Priced best;
  private double[] scales;

  /** The cost to which temperatures are relative. */
  private double costScale;

  private double softness = BoundSchedule.FIRST_SOFTNESS;
  private double spent;
  private boolean scalesRose;
  private int peaksFound;
  private int heldBack;
  private int overshot;

  /**
   * The multipliers after a round.
   *
   * @param estimate their bound, if the highest peak found is the highest of all
   * @param gained what all sites then gain
   * @param lag how far the peaks stood above the pools, in temperatures
   */
  private record Priced(Multipliers multipliers, double estimate, double gained, double lag) {}

  /**
   * Starts on the coarsest cells.
   *
   * @param pools as {@link DualTerms#pools} gives them
   */
  private DualAscent(
      DualTerms terms,
      BoundSchedule schedule,
      List<ColumnPool> pools,
      FirstMultipliers first,
      Problem problem) {
    this.terms = terms;
    this.schedule = schedule;
    this.pools = pools;
    run = problem.run();
    budget = run.budget();
    feasible = terms.plan().feasible();
    ceiling = terms.ceiling();
    certificate = new Certificate(terms, pools, problem);
    separation = CutSeparation.of(pools, budget);
    double meanTrip = first.cost() / first.cells().demand();
    double[] amounts = new double[terms.limits().service().size()];
    Arrays.fill(amounts, BoundSchedule.firstServiceMultiplier(feasible) * meanTrip);
    service = new ServiceAscent(amounts.length);
    begin(first, first.under(terms.limits().with(amounts)));
  }

  /**
   * The bound after an ascent on each level of some cells in turn. There is none if the time is up
   * first, or they cost nothing.
   */
  static CostFloor prove(
      List<ScenarioBundle> bundles, DualTerms terms, BoundSchedule schedule, Problem problem) {
    Budget budget = problem.budget();
    List<Summary> cells = bundles.stream().map(ScenarioBundle::summary).toList();
    int finest = cells.stream().mapToInt(Summary::size).max().orElseThrow();
    int[] sizes =
        cells.stream().allMatch(terms::canMerge) ? schedule.levels(finest) : new int[] {finest};
    FirstMultipliers first = FirstMultipliers.of(bundles, sizes[0], terms, budget);
    if (problem.run().stopIfLate() || !(first.cost() > 0)) {
      return CostFloor.NONE;
    }
    List<ColumnPool> pools = terms.pools(cells);
    terms.places().spread(pools, cells.size() == 1 ? cells.get(0) : problem.summary(), budget);
    DualAscent ascent = new DualAscent(terms, schedule, pools, first, problem);
    ascent.ascend(sizes.length == 1);
    for (int at = 1; at < sizes.length && !budget.isLate(); at++) {
      first = FirstMultipliers.of(bundles, sizes[at], terms, budget);
      if (!budget.isLateAfter(sizes[at]) && first.cost() > 0) {
        ascent.refine(first);
        ascent.ascend(at == sizes.length - 1);
      }
    }
    return ascent.certify();
  }

  private void begin(FirstMultipliers level, Multipliers start) {
    first = level;
    next = start;
    best = new Priced(start, Double.NEGATIVE_INFINITY, 0, 0);
    scales = level.lengths().clone();
    costScale = level.cost();
    heldBack = 0;
    overshot = 0;
  }

  /** Goes on to finer cells, from the best multipliers if those prove anything. */
  private void refine(FirstMultipliers finer) {
    if (best.estimate > 0) {
      softness = BoundSchedule.onFinerCells(softness, first.cellLoss(), finer.cellLoss());
      begin(finer, best.multipliers.carriedTo(finer.cells(), budget));
    } else {
      softness = BoundSchedule.FIRST_SOFTNESS;
      begin(finer, finer.under(next.limits()));
    }
  }

  /** The best bound of any multipliers so far. */
  private CostFloor proven() {
    return certificate.proven();
  }

  /** Runs rounds until they stall, or the level's share of the work is spent. */
  private void ascend(boolean finest) {
    double work = schedule.workOfLevel(spent, finest);
    double end = spent + work;
    while (schedule.needsRounds()
        && spent < end
        && proven().own() <= ceiling
        && costScale < ceiling / GlobalBound.CLOSED
        && !budget.isLate()) {
      run.progress().report(spent / schedule.work(), Double.NaN);
      double before = best.estimate;
      double lag = round(work, finest);
      if (best.estimate > BoundSchedule.CLEARLY * ceiling && best.estimate > before) {
        certify();
      }
      if (heldBack > 0) {
        continue;
      }
      double coldest = schedule.coldest(gap(), first.cellLoss());
      if (softness <= coldest
          && !service.areRising()
          && !scalesRose
          && schedule.isStalled((best.estimate - before) / costScale, gap(), lag, finest)) {
        return;
      }
      overshot += BoundSchedule.isOvershoot(lag, softness, first.cellLoss()) ? 1 : 0;
      softness = schedule.cooled(softness, lag, coldest);
    }
  }

  private double gap() {
    return feasible ? (first.total() - best.estimate) / costScale : BoundSchedule.UNKNOWN_GAP;
  }

  /** Returns how many temperatures the peaks stood above the pools. */
  private double round(double work, boolean finest) {
    double cellLoss = first.cellLoss();
    BoundSchedule.Round round = schedule.round(costScale, softness, heldBack, overshot);
    SmoothDual dual =
        new SmoothDual(next, first.lengths(), StepScales.at(scales, next), pools, round, budget);
    double pairs = BoundSchedule.pairsPerEvaluation(dual.entries(), scales.length);
    int evaluations = schedule.evaluations(softness, cellLoss, pairs, work);
    spent += BoundSchedule.workOfRound(evaluations, pairs);
    Multipliers reached = dual.maximise(evaluations);
    if (budget.isLate()) {
      return 0;
    }
    Priced priced = price(reached, dual, round.temperature());
    best = priced.estimate > best.estimate ? priced : best;
    heldBack = dual.heldBack(reached) > BoundSchedule.HELD_BACK ? heldBack + 1 : 0;
    // The finest of wide cells get too few rounds to settle new cuts.
    boolean cutting = separation.applies() && (!finest || cellLoss == 0);
    DualLimits limits = reached.limits();
    next =
        new Multipliers(
            first.cells(),
            priced.multipliers.values(),
            cellLoss == 0 ? reached.slopes() : dual.slopes(reached),
            limits,
            cutting ? separation.renewed(reached, dual.open()) : reached.cuts());
    if (limits.any()) {
      followLimits(dual, reached, priced);
    }

    run.progress()
        .detail(
            "bound: a round on %,d cells at softness %.2g proves %.9g, and estimates %.9g",
            scales.length, softness, proven().own() * terms.unit(), priced.estimate * terms.unit());

    return priced.lag;
  }

  /** Adapts the next round to the limits on distance. */
  private void followLimits(SmoothDual dual, Multipliers reached, Priced priced) {
    DualLimits limits = reached.limits();
    if (Double.isFinite(limits.maxDistance())) {
      double[] served = dual.served(limits.maxDistance());
      scalesRose =
          StepScales.adapt(scales, first.lengths(), reached, served, costScale / schedule.k());
    }
    // The demand beyond a distance means nothing until the multipliers and pools have caught up.
    if (heldBack == 0 && priced.lag < BoundSchedule.LAGGING) {
      double[] beyond =
          Arrays.stream(limits.service().distances())
              .map(distance -> dual.beyond(reached, distance))
              .toArray();
      next = next.under(service.next(limits, beyond));
    }
    // Tight limits raise what one more site would save. On an infeasible problem that grows
    // without bound, so it may at most double in a round.
    double most = 2 * (feasible ? first.cost() : costScale);
    costScale = Math.max(first.cost(), Math.min(most, priced.gained));
  }

  /** Prunes the pools, adds the peaks of the gain to them, and trims the highest. */
  private Priced price(Multipliers reached, SmoothDual dual, double temperature) {
    double depth = schedule.poolDepth(costScale, softness, first.cellLoss());
    List<ColumnPool.Top> tops = new ArrayList<>();
    for (ColumnPool pool : pools) {
      tops.add(pool.prune(dual.columns(tops.size()), depth, schedule.mostPlaces(pool.sites())));
    }
    List<Peaks> found =
        certificate.prove(
            reached,
            new Pricing.Precision(
                temperature / 2,
                0,
                schedule.splits(softness, first.cellLoss(), peaksFound),
                schedule.resolution()),
            tops.stream().mapToDouble(top -> top.least() - temperature).toArray());
    peaksFound = found.stream().mapToInt(some -> some.found().size()).sum();
    double lag = 0;
    double gained = 0;

    Multipliers trimmed = reached;
    for (int p = 0; p < pools.size(); p++) {
      ColumnPool pool = pools.get(p);
      ColumnPool.Top top = tops.get(p);
      List<Peaks.Peak> highest = found.get(p).highest();
      pool.addPeaks(highest, schedule.newPlaces(pool.sites()));
      double total =
          pool.exclusive()
              ? found.get(p).total(pool.sites())
              : pool.sites()
                  * Math.max(top.least(), highest.isEmpty() ? 0 : highest.get(0).value());
      lag += (total - top.total()) / schedule.k() / temperature;
      // Single customers get rounds enough to level their peaks exactly.
      if (pool.sites() > 1 && !pool.exclusive() && first.cellLoss() > 0 && total > top.total()) {
        PeakTrim trim = PeakTrim.of(trimmed, pool.sites(), highest, top.least(), budget);
        trimmed = trim.trimmed();
        total = pool.sites() * trim.height();
      }
      gained += total;
    }
    return new Priced(
        trimmed, trimmed.offered(schedule.k()) - gained - reached.allowed(), gained, lag);
  }

  /** Bounds the largest gain of the best multipliers closely, and returns the best bound. */
  private CostFloor certify() {
    if (proven().own() > ceiling || budget.isLate()) {
      return proven();
    }
    Multipliers multipliers = best.multipliers;
    double tolerance = schedule.lastTolerance(costScale, schedule.needsRounds() ? gap() : 0);
    ReachIndex index = multipliers.index();
    double[] thresholds =
        DoubleArrays.tabulate(
            pools.size(),
            p ->
                tolerance
                    + pools.get(p).places().parallelStream()
                        .filter(spot -> !budget.isLateAfter((double) index.size() / schedule.k()))
                        .mapToDouble(spot -> multipliers.at(spot, index).upper())
                        .max()
                        .orElse(0));
    certificate.proveWithTrims(
        multipliers,
        thresholds,
        new Pricing.Precision(tolerance, 0, schedule.lastSplits(index.size())));
    return proven();
  }
}
