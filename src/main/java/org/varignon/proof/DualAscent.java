package org.varignon.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Problem;
import org.varignon.run.Budget;

/**
 * The rounds of the bound on one level of cells. Each improves the radii on the pools of places,
 * bounds the largest gain, adds its peaks to the pools, and trims them.
 */
final class DualAscent {
  /** The gap that the rounds reckon with while no plan is known to meet the limits. */
  private static final double UNKNOWN_GAP = 0.04;

  private final Problem problem;
  private final BoundSchedule schedule;
  private final List<ColumnPool> pools;
  private final FirstMultipliers first;
  private final Goal goal;
  private final RadiusScales scales;
  private final PremiumSearch premiums;
  private final Budget deadline;

  private Multipliers next;
  private Priced best;
  private CostFloor proven;

  /** The cost to which temperatures are relative. */
  private double costScale;

  private double softness = BoundSchedule.FIRST_SOFTNESS;
  private double spent;

  private int heldBack;
  private int overshot;
  private int peaksFound;
  private List<Peaks.Peak> peaks = List.of();

  /**
   * What the bound aims at, in working units.
   *
   * @param feasible whether the plan from which it starts meets the limits
   * @param ceiling a bound above this proves that none does
   * @param newSites whether the last pool is that of the new sites
   * @param cuts finds those on capacity
   */
  record Goal(boolean feasible, double ceiling, boolean newSites, CutSeparation cuts) {}

  /**
   * The multipliers after a round.
   *
   * @param estimate their bound, if the highest peak found is the highest of all
   * @param gained what all sites then gain
   * @param lag how far the peaks stood above the pools, in temperatures
   */
  private record Priced(Multipliers multipliers, double estimate, double gained, double lag) {}

  /** Starts from the first radii of these cells, whose limits have no premiums yet. */
  DualAscent(
      Problem problem,
      BoundSchedule schedule,
      List<ColumnPool> pools,
      DualCells cells,
      FirstMultipliers first,
      Goal goal) {
    this.problem = problem;
    this.schedule = schedule;
    this.pools = pools;
    this.first = first;
    this.goal = goal;
    deadline = problem.run().budget();
    costScale = first.cost();
    proven = CostFloor.line(schedule.k(), 0, 0, goal.ceiling);
    scales = new RadiusScales(first.scales());
    double[] amounts = new double[cells.limits().premiums().size()];
    Arrays.fill(
        amounts, (goal.feasible ? 0.5 : 3) * first.cost() / Arrays.stream(cells.weights()).sum());
    premiums = new PremiumSearch(amounts.length);
    next = new Multipliers(cells.withLimits(cells.limits().withPremiums(amounts)), first.radii());
    best = new Priced(next, Double.NEGATIVE_INFINITY, 0, 0);
  }

  /** Goes on from where a coarser level ended, unless that found nothing. */
  void follow(DualAscent coarser) {
    spent = coarser.spent;
    peaksFound = coarser.peaksFound;
    proven = coarser.proven;
    if (coarser.best.estimate > 0) {
      Multipliers reached = coarser.best.multipliers;
      next =
          reached.carriedTo(
              next.cells().withCuts(goal.cuts.carried(reached.cells(), next.cells())));
      best = new Priced(next, Double.NEGATIVE_INFINITY, 0, 0);
      softness = BoundSchedule.onFinerCells(coarser.softness, coarser.first.blur(), first.blur());
    }
  }

  /** Runs rounds until they stall, or the level's share of the budget is spent. */
  void run(boolean finest) {
    double budget = (finest ? 1 : schedule.coarseShare()) * Math.max(1, schedule.budget() - spent);
    double end = spent + budget;

    while (spent < end
        && proven.own() <= goal.ceiling
        && costScale < 1e6 * goal.ceiling
        && !problem.run().stopIfLate()) {
      problem.run().progress().report(spent / schedule.budget(), Double.NaN);
      double before = best.estimate;
      double lag = round(budget, !finest || first.blur() == 0);
      if (best.estimate > 1.2 * goal.ceiling && best.estimate > before) {
        certify();
      }
      if (heldBack > 0) {
        continue;
      }
      double gap = goal.feasible ? (first.total() - best.estimate) / costScale : UNKNOWN_GAP;
      double coldest = schedule.coldest(gap, first.blur());
      if (softness <= coldest
          && !premiums.isRising()
          && !scales.areGrowing()
          && schedule.isStalled((best.estimate - before) / costScale, gap, lag, finest)) {
        return;
      }
      overshot += BoundSchedule.isOvershoot(lag, softness, first.blur()) ? 1 : 0;
      softness = Math.min(softness, Math.max(0.9 * coldest, schedule.cooled(softness, lag)));
    }
  }

  /**
   * Returns how many temperatures the peaks stood above the pools.
   *
   * @param cutting whether to seek cuts. The finest cells get too few rounds to settle new ones
   */
  private double round(double budget, boolean cutting) {
    RoundSettings settings = schedule.round(costScale, softness, heldBack, overshot);
    SmoothDual dual = new SmoothDual(next, first.scales(), scales.at(next), pools, settings);
    double pairs = BoundSchedule.pairsPerEvaluation(dual.entries(), next.cells().size());
    int evaluations = schedule.evaluations(softness, first.blur(), pairs, budget);
    spent += BoundSchedule.work(evaluations, pairs);
    double[] radii = dual.maximise(evaluations, deadline);
    Multipliers reached = dual.at(radii);
    DualCells cells = reached.cells();
    heldBack = dual.isHeldBack(radii) ? heldBack + 1 : 0;
    DualCells sloped = first.blur() == 0 ? cells : cells.withSlopes(dual.slopes(radii));
    if (cutting && goal.cuts.applies()) {
      sloped = sloped.withCuts(goal.cuts.renewed(cells, dual.solution(radii)));
    }
    DualLimits limits = cells.limits();
    if (Double.isFinite(limits.maxDistance())) {
      scales.update(reached, dual.served(radii, limits.maxDistance()), costScale / schedule.k());
    }
    double[] beyond =
        Arrays.stream(limits.premiums().distances())
            .map(distance -> dual.beyond(radii, distance))
            .toArray();

    Priced priced = price(reached, prune(dual.gains(radii)), settings.temperature());
    next = new Multipliers(sloped, priced.multipliers.radii());
    // What lies beyond a band means nothing until the radii and the pools have caught up.
    next = heldBack == 0 && priced.lag < 3 ? next.under(premiums.next(limits, beyond)) : next;
    best = priced.estimate > best.estimate ? priced : best;
    // Tight limits make a site worth more, and without end where no plan meets them.
    costScale =
        limits.any()
            ? Math.max(
                first.cost(),
                Math.min(2 * (goal.feasible ? first.cost() : costScale), priced.gained))
            : costScale;
    double scale = problem.model().metric().scale();
    problem
        .run()
        .progress()
        .detail(
            "bound: a round on %,d cells at softness %.2g proves %.9g, and estimates %.9g",
            cells.size(), softness, proven.own() * scale, priced.estimate * scale);
    return priced.lag;
  }

  /** Prunes the pools, and returns the top of each. */
  private List<ColumnPool.Top> prune(double[] gains) {
    double depth = schedule.poolDepth(costScale, softness, first.blur());
    List<ColumnPool.Top> tops = new ArrayList<>();
    int from = 0;
    for (ColumnPool pool : pools) {
      int to = from + pool.places().size();
      tops.add(pool.prune(Arrays.copyOfRange(gains, from, to), depth));
      from = to;
    }
    return tops;
  }

  private Priced price(Multipliers multipliers, List<ColumnPool.Top> tops, double temperature) {
    int splits = schedule.splits(softness, first.blur(), peaksFound);
    List<Peaks> found =
        explore(
            new Pricing(multipliers, temperature / 2, splits, deadline),
            tops.stream().mapToDouble(ColumnPool.Top::least).toArray(),
            -temperature);
    peaksFound = found.stream().mapToInt(some -> some.found().size()).sum();
    double lag = 0;
    double gained = 0;
    Multipliers trimmed = multipliers;
    for (int p = 0; p < pools.size(); p++) {
      ColumnPool pool = pools.get(p);
      ColumnPool.Top top = tops.get(p);
      peaks = pool.add(found.get(p));
      double total =
          pool.exclusive()
              ? found.get(p).total(pool.sites())
              : pool.sites() * Math.max(top.least(), peaks.isEmpty() ? 0 : peaks.get(0).value());
      lag += (total - top.total()) / schedule.k() / temperature;
      // Single places get rounds enough to level their peaks exactly.
      if (pool.sites() > 1 && !pool.exclusive() && first.blur() > 0 && total > top.total()) {
        PeakTrim trim = new PeakTrim(trimmed, pool.sites(), found.get(p).highest(peaksFound));
        double height = trim.bestHeight(top.least());
        trimmed = trim.trimmedTo(height);
        total = pool.sites() * height;
      }
      gained += total;
    }
    return new Priced(
        trimmed, offered(trimmed) - gained - multipliers.cells().allowed(), gained, lag);
  }

  /** The first term of the bound, with the rebate that all gains include. */
  private double offered(Multipliers multipliers) {
    return multipliers.weightedSum() + schedule.k() * multipliers.cells().costs().rebate();
  }

  /** Bounds the largest gain of the best radii closely. */
  void certify() {
    if (proven.own() <= goal.ceiling) {
      certify(
          schedule.lastTolerance(
              costScale,
              costScale
                  - (goal.feasible ? first.total() - best.estimate : UNKNOWN_GAP * costScale)),
          schedule.lastSplits(next.cells().size()));
    }
  }

  private void certify(double tolerance, int splits) {
    Pricing pricing = new Pricing(best.multipliers, tolerance, splits, deadline);
    explore(pricing, pricing.tops(pools), tolerance);
  }

  /**
   * The same for one site without limits, whose first radii reach everywhere and cannot be
   * bettered.
   */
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
    Multipliers multipliers = pricing.multipliers();
    double gained = multipliers.cells().allowed();
    for (int p = 0; p < pools.size(); p++) {
      gained += found.get(p).total(pools.get(p).sites());
    }
    int terms = multipliers.radii().length + schedule.k();
    double bound =
        GlobalBound.differenceFromBelow(offered(multipliers), gained, terms, problem.customers());
    int last = pools.size() - 1;
    CostFloor floor =
        goal.newSites
            ? CostFloor.line(
                schedule.k(),
                bound,
                found.get(last).next(pools.get(last).sites())
                    - multipliers.cells().costs().rebate(),
                goal.ceiling)
            : CostFloor.line(schedule.k(), 0, 0, goal.ceiling).raisedTo(bound);
    if (multipliers.areFinite() && Double.isFinite(bound)) {
      // Without a plan, the line that matters is the one that rules out the most sites.
      boolean better =
          (goal.feasible || !goal.newSites)
              ? bound > proven.own()
              : floor.reachesCeilingAt() > proven.reachesCeilingAt();
      proven = better ? floor.raisedTo(proven.own()) : proven.raisedTo(Math.max(0, bound));
    }
    return found;
  }

  /** The best bound of any radii so far, in working units. */
  CostFloor proven() {
    return proven;
  }

  /** The last peaks of the gain of new sites, highest first. */
  List<Peaks.Peak> peaks() {
    return peaks;
  }
}
