package org.varignon.solve.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.kernel.Blocks;
import org.varignon.proof.GlobalBound;
import org.varignon.run.RunContext;
import org.varignon.run.StepState;
import org.varignon.solve.discrete.DiscreteProblem.Priced;
import org.varignon.solve.discrete.VolumeAscent.Ascended;

/**
 * Searches and bounds in rounds. Each lists the trips around the best plan so far, raises the
 * Lagrangian bound on them, and anneals among the places of least reduced cost. Another round
 * follows if the lists were too short, or if places outside the pool would open.
 *
 * @param tasks where the chains run
 * @param effort the work, as a multiple of normal
 * @param entries about how many trips a table may list
 */
public record DiscreteSearch(
    DiscreteProblem problem,
    Blocks tasks,
    RunContext run,
    double effort,
    long seed,
    int chains,
    double entries) {
  /** At 8 bytes each, and 12 more while they are sorted. */
  public static final double ENTRIES = 2e7;

  private static final int MOST_ROUNDS = 6;

  /** Work is counted in trips visited. These are the most at normal effort. */
  private static final double ASCENT_WORK = 3e9;

  private static final double CHAIN_WORK = 1.5e8;
  private static final double PRICING_WORK = 3e8;

  /** On a small table, a chain prices each column about this often. */
  private static final double SWEEPS = 1000;

  /**
   * What a round leaves.
   *
   * @param open the best plan so far, with each group at its nearest site
   * @param sites its working coordinates
   * @param cost its cost; infinite if it leaves a group unserved
   * @param scale about the cost of a good plan, and above 0
   * @param bound no plan costs less; negative if that is not known
   * @param pool the places for the next table
   * @param radii how far each group's trips are listed in it
   * @param multipliers those of the last ascent, as costs
   * @param openings the share to which it opened each place of the pool
   * @param isLast whether another round would gain nothing
   */
  public record Round(
      int[] open,
      double[] sites,
      double cost,
      double scale,
      double bound,
      int[] pool,
      double[] radii,
      double[] multipliers,
      double[] openings,
      boolean isLast)
      implements StepState {
    @Override
    public List<double[]> sitesReached() {
      return List.of(sites);
    }
  }

  /** The best plan of {@code k} sites found from some places, and the bound. */
  public Round from(int[] given, int k) {
    PlacePool pool = new PlacePool(problem, k, entries);
    run.progress().begin("search");
    Round round =
        run.steps()
            .remember("seed", problem.places().sites(given), Round.class, () -> seed(given, pool));
    for (int number = 1; number <= MOST_ROUNDS && !round.isLast && !run.stopIfPast(0.6); number++) {
      if (run.iterationsLeft() == 0) {
        run.stopUnfinished();
        break;
      }
      Round before = round;
      int own = number;
      round =
          run.steps()
              .remember("search", before.sites, Round.class, () -> improve(before, own, pool));
    }
    return round;
  }

  /** Whether pricing every place, as a bound must, takes no more work than the effort allows. */
  public boolean canBound(int k) {
    PlacePool pool = new PlacePool(problem, k, entries);
    return pool.isWhole()
        || pool.pricingWork() <= PRICING_WORK * Math.max(1, effort) * entries / ENTRIES;
  }

  /**
   * Seeds, and descends on a small pool, so that the first full table is laid around a fair plan.
   */
  private Round seed(int[] given, PlacePool pool) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = pool.k();
    Priced plan = problem.price(DiscreteSeeding.of(problem, given, k, random), pool.depth());
    if (!run.stopIfPast(0.6)) {
      CostTable rough =
          CostTable.of(
              problem, pool.first(plan.open(), 4 * k + 30, random), radii(plan), scale(plan));
      plan =
          plan.orBetter(problem.price(SwapChains.descend(rough, plan.open()).open(), pool.depth()));
    }
    Priced best = plan;
    double[] multipliers = new double[problem.groups().length];
    double mean = scale(best) / Arrays.stream(problem.weights()).sum();
    // In the plane the best multipliers lie near the mean of the two nearest trips.
    Arrays.setAll(
        multipliers,
        group -> {
          double nearest = Math.min(problem.distance(best, group, 0), 20 * mean);
          return problem.weights()[group]
              * (nearest + Math.min(problem.distance(best, group, 1), nearest + 4 * mean))
              / 2;
        });
    int[] places = pool.first(best.open(), pool.size(), random);
    return round(best, -1, places, radii(best), multipliers, new double[places.length], false);
  }

  private Round round(
      Priced plan,
      double bound,
      int[] pool,
      double[] radii,
      double[] multipliers,
      double[] openings,
      boolean isLast) {
    return new Round(
        plan.open(),
        problem.places().sites(plan.open()),
        plan.unserved() == 0 ? plan.cost() : Double.POSITIVE_INFINITY,
        scale(plan),
        bound,
        pool,
        radii,
        multipliers,
        openings,
        isLast);
  }

  /** Where the nearest trips cost nothing, the second ones tell what capacities may cost. */
  private double scale(Priced plan) {
    double second =
        IntStream.range(0, problem.groups().length)
            .mapToDouble(group -> problem.weights()[group] * problem.distance(plan, group, 1))
            .filter(Double::isFinite)
            .sum();
    return plan.cost() > 0
        ? plan.cost()
        : second > 0
            ? second / 10
            : 1e-9 * problem.trips().ceiling() * Arrays.stream(problem.weights()).sum();
  }

  /** A small problem lists every trip. */
  private double[] radii(Priced plan) {
    boolean small = (double) problem.groups().length * problem.places().size() <= entries / 500;
    return IntStream.range(0, problem.groups().length)
        .mapToDouble(
            group ->
                small
                    ? Double.POSITIVE_INFINITY
                    : problem.distance(plan, group, plan.distances().depth() - 1))
        .toArray();
  }

  private Round improve(Round before, int number, PlacePool pool) {
    SplittableRandom random = new SplittableRandom(seed * 1000 + number);
    int k = pool.k();
    run.progress().begin("search");
    CostTable table = CostTable.of(problem, before.pool, before.radii, before.scale);
    double unit = table.unit();
    SwapChains.Reached start = SwapChains.descend(table, before.open);
    run.progress()
        .detail(
            "search: %,d trips from %,d places: cost %.9g for K=%d",
            table.entries(), table.size(), start.cost() * unit, k);

    run.progress().begin("bound");
    double share = pool.isWhole() && number == 1 ? 1 : 0.4;
    Ascended dual =
        new VolumeAscent(
                problem,
                table,
                start.open(),
                Arrays.stream(before.multipliers).map(value -> value / unit).toArray(),
                random.nextLong())
            .run(
                start.cost(),
                Math.min(ASCENT_WORK, 3e3 * (table.entries() + 1e3)) * share * effort,
                run);
    Pricing pricing =
        pool.isWhole()
            ? new Pricing(dual.bound() * unit, new int[0])
            : priceOthers(before, dual, table, pool);
    double bound = Math.max(before.bound, pricing.bound);
    run.progress()
        .detail("bound: %.9g on these places, and %.9g on all", dual.bound() * unit, bound);

    run.progress().begin("search");
    SwapChains.Reached reached =
        dual.bound() >= start.cost() * (1 - GlobalBound.CLOSED) && !problem.places().hasCapacity()
            ? start
            : anneal(table, start, dual, before.scale / unit / k, share, random);
    Priced found = problem.price(reached.open(), pool.depth());
    Priced best =
        found.unserved() == 0 && found.cost() <= before.cost
            ? found
            : problem.price(before.open, pool.depth()).orBetter(found);
    run.iteration((double) number / MOST_ROUNDS, best.cost());
    run.progress().detail("search: cost %.9g after round %d", best.cost(), number);

    double[] multipliers = Arrays.stream(dual.multipliers()).map(value -> value * unit).toArray();
    double gap = Math.abs(best.cost() - dual.bound() * unit);
    boolean listsWereShort =
        wasMisled(table, reached, found)
            || heldBack(table, dual) > Math.max(2e-3 * best.cost(), 4 * gap);
    boolean poolWasShort =
        !pool.isWhole()
            && (bound < 0 || dual.bound() * unit - bound > Math.max(2e-4 * best.cost(), gap / 2));
    boolean closed =
        best.unserved() == 0
            && !problem.places().hasCapacity()
            && bound >= best.cost() * (1 - GlobalBound.CLOSED);
    int[] places =
        pool.isWhole()
            ? before.pool
            : nextPool(
                best,
                dual,
                table,
                bound < 0 ? pool.near(best, Math.pow(0.6, number - 1), random) : pricing.violators,
                pool,
                random);
    double[] openings =
        Arrays.stream(table.columnsOf(places))
            .mapToDouble(column -> column < 0 ? 0 : dual.openings()[column])
            .toArray();
    return round(
        best,
        bound,
        places,
        widened(before.radii, best, found, dual, unit),
        multipliers,
        openings,
        closed || !(listsWereShort || poolWasShort));
  }

  /** Whether a plan relied on a fallback that no trip matches. */
  private static boolean wasMisled(CostTable table, SwapChains.Reached onTable, Priced truly) {
    return truly.unserved() > 0
        ? table.complete().cardinality() < table.fallbacks().length
        : truly.cost() > onTable.cost() * table.unit() * (1 + 1e-5);
  }

  /** The part of the bound that comes from multipliers which the ends of their lists held down. */
  private static double heldBack(CostTable table, Ascended dual) {
    return table.unit()
        * IntStream.range(0, dual.multipliers().length)
            .filter(group -> !table.complete().get(group))
            .mapToDouble(group -> dual.multipliers()[group] * dual.unserved()[group])
            .sum();
  }

  /** A bound over all places, or a negative one, and those outside the pool that would open. */
  private record Pricing(double bound, int[] violators) {}

  private Pricing priceOthers(Round before, Ascended dual, CostTable table, PlacePool pool) {
    if (!canBound(pool.k()) || run.stopIfPast(0.8)) {
      return new Pricing(-1, new int[0]);
    }
    int[] owners = problem.places().owners();
    int existing = problem.places().existing();
    double[] gains = pool.gains(dual.multipliers(), table.unit(), before.scale, run);
    Relaxation inPool =
        Relaxation.of(
            table.owners(),
            Arrays.stream(table.places()).mapToDouble(place -> gains[place]).toArray(),
            existing,
            pool.k(),
            dual.multipliers());
    double[] reducedCosts =
        Arrays.stream(pool.all())
            .mapToDouble(place -> inPool.reducedCost(owners[place], gains[place]))
            .toArray();
    long violating = Arrays.stream(reducedCosts).filter(cost -> cost < 0).count();
    return new Pricing(
        Math.max(
            0,
            table.unit()
                * Relaxation.of(owners, gains, existing, pool.k(), dual.multipliers()).value()),
        PlacePool.least(reducedCosts, (int) Math.max(violating, pool.size() / 2)).toArray());
  }

  private int[] nextPool(
      Priced best,
      Ascended dual,
      CostTable table,
      int[] others,
      PlacePool pool,
      SplittableRandom random) {
    int[] kept =
        IntStream.concat(Arrays.stream(best.open()), promising(table, dual, pool.size() / 4))
            .toArray();
    return PlacePool.sample(
        IntStream.concat(Arrays.stream(kept), Arrays.stream(others).limit(pool.k())).toArray(),
        others,
        2 * pool.size() / 3,
        random);
  }

  /** The places that the ascent opened, and this many of least reduced cost. */
  private static IntStream promising(CostTable table, Ascended dual, int count) {
    return IntStream.concat(
            PlacePool.least(dual.reducedCosts(), count),
            IntStream.range(0, table.size()).filter(column -> dual.openings()[column] > 0.01))
        .map(column -> table.places()[column]);
  }

  /** Radii that suit both plans, and leave each multiplier room to rise. */
  private double[] widened(double[] old, Priced best, Priced found, Ascended dual, double unit) {
    double[] radii = radii(best);
    double[] others = radii(found);
    for (int group = 0; group < radii.length; group++) {
      double weight = problem.weights()[group];
      double needed =
          dual.unserved()[group] > 0.02
              ? 1.5 * old[group]
              : weight == 0 ? old[group] : 1.1 * dual.multipliers()[group] * unit / weight;
      radii[group] = Math.max(Math.max(radii[group], others[group]), needed);
    }
    return radii;
  }

  /**
   * Chains start from the plan and from roundings of the ascent. A second set runs on just the
   * places that the first ended on, as in Rosing and ReVelle's heuristic concentration (1997).
   */
  private SwapChains.Reached anneal(
      CostTable table,
      SwapChains.Reached start,
      Ascended dual,
      double siteCost,
      double share,
      SplittableRandom random) {
    int k = start.open().length;
    List<int[]> starts = new ArrayList<>(List.of(start.open()));
    while (starts.size() < chains) {
      starts.add(
          DiscreteSeeding.rounded(
              table, dual.openings(), start.open(), problem.places().existing(), random));
    }
    CostTable core =
        table.only(
            IntStream.concat(
                starts.stream().flatMapToInt(Arrays::stream), promising(table, dual, 3 * k + 100)));
    List<SwapChains.Reached> ends = runChains(core, starts, siteCost, share, random);
    List<int[]> plans = ends.stream().map(SwapChains.Reached::open).toList();
    CostTable concentrated = core.only(plans.stream().flatMapToInt(Arrays::stream));
    if (concentrated.size() > k) {
      ends = runChains(concentrated, plans, siteCost, share / 3, random);
    }
    return SwapChains.descend(
        table, Collections.min(ends, Comparator.comparingDouble(SwapChains.Reached::cost)).open());
  }

  /** Runs a chain from each start, with a share of the usual work. */
  List<SwapChains.Reached> runChains(
      CostTable table, List<int[]> starts, double siteCost, double share, SplittableRandom random) {
    long work =
        (long)
                (Math.min(CHAIN_WORK, SWEEPS * (table.entries() + 8.0 * table.size()))
                    * share
                    * effort)
            + 1;
    List<SwapChains.Reached> ends =
        tasks.map(
            starts.size(),
            new SwapChains(
                table, starts, siteCost, work, random.nextLong(), run.timeLimit().deadline(0.9)));
    run.progress()
        .detail(
            "search: %d chains on %,d places end at %s",
            ends.size(),
            table.size(),
            ends.stream().map(end -> (float) (end.cost() * table.unit())).toList());
    return ends;
  }
}
