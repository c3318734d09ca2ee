package org.varignon.solve.discrete;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.varignon.model.StopReason;
import org.varignon.network.NearestSites;
import org.varignon.problem.CostFloor;
import org.varignon.problem.Sites;
import org.varignon.proof.GlobalBound;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.run.RunContext;
import org.varignon.run.StepState;
import org.varignon.solve.discrete.VolumeAscent.Ascended;

/**
 * Searches and bounds in rounds. Each lists the trips around the best plan so far, raises the
 * Lagrangian bound on them, and searches among the places of least reduced cost. Another round
 * follows if the lists were too short, or if places outside the pool would open.
 *
 * @param entries about how many trips a table may list
 * @param onCells whether only the multipliers of the bound will be of use, to be {@linkplain
 *     CellDual lifted}
 * @param warm whether it starts from the result of a search on fewer cells
 */
public record DiscreteSearch(
    DiscreteProblem problem, RunContext run, double entries, boolean onCells, boolean warm) {
  /** A search that may end in branch and bound. */
  public DiscreteSearch(DiscreteProblem problem, RunContext run, double entries) {
    this(problem, run, entries, false, false);
  }

  /**
   * The limits on a search's work.
   *
   * @param entriesPerMilli the trips that a table may list for each millisecond left
   * @param mostRounds the most tables that are listed and searched
   * @param ascentWork the most trips that an ascent visits at normal effort
   * @param branchingWork the same for branch and bound
   * @param pricingWork the same for pricing every place
   */
  private record Tuning(
      double entriesPerMilli,
      int mostRounds,
      double ascentWork,
      double branchingWork,
      double pricingWork) {}

  private static final Tuning TUNING = new Tuning(1000, 6, 3e9, 2e9, 3e8);

  /** The usual limit on a table's trips, which take 8 bytes each and 12 more while being sorted. */
  public static final double ENTRIES = 2e7;

  /**
   * What a round leaves.
   *
   * @param plan the best so far
   * @param best the sites of the plan
   * @param scale about the cost of a good plan, and above 0
   * @param floor what is proven, if anything
   * @param pool the places for the next table
   * @param radii how far each group's trips are listed in it
   * @param multipliers those of the last ascent, as costs
   * @param branches the leaves of a bound on cells; otherwise empty
   * @param isLast whether another round would gain nothing
   */
  public record Round(
      DiscretePlan plan,
      Sites best,
      double scale,
      CostFloor floor,
      int[] pool,
      double[] radii,
      double[] multipliers,
      CellBranching.Branch[] branches,
      boolean isLast)
      implements StepState {
    @Override
    public double[] sites() {
      return best.points();
    }
  }

  /** The best plan found from some places, and the bound. */
  public Round from(int[] given) {
    // A table that takes most of the time to list would leave none to search it.
    double affordable = Math.max(ENTRIES / 50, TUNING.entriesPerMilli * run.budget().timeLeft());
    int k = problem.count().nearestTo(given.length);
    if (new PlacePool(problem, k, Math.min(entries, affordable)).size()
        < new PlacePool(problem, k, entries).size()) {
      run.log().stop(StopReason.TIME_LIMIT);
      return new DiscreteSearch(problem, run, affordable, onCells, warm).inRounds(given);
    }
    return inRounds(given);
  }

  private Round inRounds(int[] given) {
    run.progress().begin("search");
    double[] points = problem.places().sites(given).points();
    Round round = run.remember("seed", points, Round.class, () -> seed(given));
    PlacePool pool = new PlacePool(problem, round.plan.open().length, entries);
    for (int number = 1;
        number <= TUNING.mostRounds && !round.isLast && !run.stopIfLate();
        number++) {
      if (run.iterationsLeft() == 0) {
        run.stopUnfinished();
        break;
      }
      Round before = round;
      int own = number;
      round =
          run.remember(
              "search",
              before.sites(),
              Round.class,
              () ->
                  TripLister.table(problem, before.pool, before.radii, before.scale, run.budget())
                      .map(table -> improve(before, table, own, pool))
                      .orElse(before));
    }
    run.stopIfLate();
    return round;
  }

  /** Whether pricing every place, as a bound must, takes no more work than the effort allows. */
  public boolean canBound(int k) {
    PlacePool pool = new PlacePool(problem, k, entries);
    return pool.isWhole()
        || pool.pricingWork()
            <= TUNING.pricingWork * Math.max(1, run.budget().effort()) * entries / ENTRIES;
  }

  /** Seeds a plan and improves it on a small pool, to centre the first table on a fair plan. */
  private Round seed(int[] given) {
    SplittableRandom random = new SplittableRandom(run.budget().seed());
    int[] open =
        DiscreteSeeding.calmed(
            problem,
            DiscreteSeeding.of(problem, given, problem.count().nearestTo(given.length), random));
    PlacePool pool = new PlacePool(problem, open.length, entries);
    PlanTrips start = PlanTrips.of(problem, open, pool.depth());
    // Swaps know nothing of loads and service levels, so they would spoil a start that does.
    boolean growing = !problem.needsAllocation() || given.length != open.length;
    while (growing && !run.stopIfLate()) {
      int[] before = start.plan().open();
      int[] few = pool.first(before, 4 * before.length + 30, random);
      int[] after =
          TripLister.table(problem, few, start.radii(entries), start.scale(), run.budget())
              .map(rough -> SwapChains.descend(rough, before, run.budget()).open())
              .orElse(before);
      start = start.orBetter(PlanTrips.of(problem, after, pool.depth()));
      pool = new PlacePool(problem, start.plan().open().length, entries);
      growing = pool.k() > 1.2 * before.length;
    }
    if (problem.count().isFree()) {
      start =
          PlanTrips.of(
              problem,
              DiscreteSeeding.calmed(
                  problem, DiscreteSeeding.enough(problem, start.plan().open(), random)),
              pool.depth());
      pool = new PlacePool(problem, start.plan().open().length, entries);
    }
    DiscretePlan plan = start.plan();
    return new Round(
        problem.diverts() ? DiscretePlan.unassigned(plan.open()) : plan,
        problem.places().sites(plan.open()),
        start.scale(),
        CostFloor.NONE,
        pool.first(plan.open(), pool.size(), random),
        start.radii(entries),
        start.multipliers(),
        new CellBranching.Branch[0],
        plan.isFeasible()
            && !problem.diverts()
            && ((problem.covers() && plan.cost() == 0) || run.budget().goal() == Goal.FEASIBLE));
  }

  private Round improve(Round before, CostTable table, int number, PlacePool pool) {
    Budget budget = run.budget().scaled(pool.isWhole() && number == 1 ? 1 : 0.4);
    SplittableRandom random = new SplittableRandom(budget.seed() * 1000 + number);
    run.progress().begin("search");
    double unit = table.unit();
    PlanSearch plans = PlanSearch.of(problem, table, run.with(budget), random, warm);
    DiscretePlan start = plans.descend(before.plan);
    String line = "search: %,d trips from %,d places: cost %.9g for K=%d";
    run.progress().detail(line, table.entries(), table.size(), start.cost(), start.open().length);

    if (run.stopIfLate()) {
      return cutShort(before, PlanTrips.of(problem, start, pool.depth()).plan());
    }
    run.progress().begin("bound");
    // The ascent guides the search, but the plan comes first.
    Ascended dual =
        ascend(table, start, before.multipliers, budget.firstOf(3).withSeed(random.nextLong()));
    run.progress().begin("search");
    boolean suffices =
        budget.goal() == Goal.FEASIBLE
            || budget.goal() == Goal.BOUND
            || dual.bound() * unit >= start.cost() * (1 - GlobalBound.CLOSED);
    DiscretePlan reached =
        (start.isFeasible() && suffices)
                || dual.bound() * unit > problem.ceiling()
                || run.stopIfLate()
            ? start
            : plans.anneal(start, dual, before.scale);
    double[] multipliers = Arrays.stream(dual.multipliers()).map(value -> value * unit).toArray();
    PlanTrips found = PlanTrips.of(problem, reached, pool.depth());
    PlanTrips best =
        DiscretePlan.BEST_FIRST.compare(before.plan, found.plan()) < 0
            ? PlanTrips.of(problem, before.plan, pool.depth())
            : found;

    run.progress().begin("bound");
    Optional<PlacePool.Pricing> pricing =
        canBound(pool.k()) ? pool.price(table, dual, before.scale, run) : Optional.empty();
    CostFloor floor =
        pricing.map(priced -> higher(before.floor, priced.relaxed(), unit)).orElse(before.floor);
    run.progress()
        .detail("bound: %.9g on these places, and %.9g on all", dual.bound() * unit, floor.own());
    boolean isLast =
        isClosed(best.plan(), floor)
            || (best.plan().isFeasible() && budget.goal() == Goal.FEASIBLE)
            || !(listsWereShort(table, reached, found.plan())
                || boundWasLimited(table, dual, best.plan().cost(), floor, pool));
    CellBranching.Branch[] leaves = before.branches;
    if (onCells && budget.proves() && pool.isWhole()) {
      CellBranching.Result tree = new CellBranching(plans, best.plan()).run(dual);
      best =
          tree.plan().equals(best.plan()) ? best : PlanTrips.of(problem, tree.plan(), pool.depth());
      leaves = tree.branches();
    } else if ((isLast || number == TUNING.mostRounds)
        && (budget.proves() || (problem.count().isFree() && dual.relaxed().isTight()))
        && problem.needsBranching()
        && pool.isWhole()
        && !isClosed(best.plan(), floor)) {
      BranchAndBound.Result branched = branch(plans, dual, multipliers, start, best.plan());
      best = PlanTrips.of(problem, branched.plan(), pool.depth());
      floor = floor.raisedTo(branched.bound());
    }
    int[] open = best.plan().open();
    run.iteration((double) number / TUNING.mostRounds, best.plan().cost());
    run.progress().detail("search: cost %.9g after round %d", best.plan().cost(), number);
    NearestSites nearest = best.nearest();
    return new Round(
        best.plan(),
        problem.places().sites(open),
        best.scale(),
        floor,
        pool.isWhole()
            ? before.pool
            : pool.next(
                open,
                table,
                dual,
                pricing
                    .map(PlacePool.Pricing::violators)
                    .orElseGet(() -> pool.near(nearest, Math.pow(0.6, number - 1), random)),
                random),
        widened(before.radii, best, found, dual, unit),
        multipliers,
        leaves,
        isLast);
  }

  /**
   * Branches from an ascent that aimed at a first plan. If that was a poor one, its steps were too
   * long, and it ascends again.
   */
  private BranchAndBound.Result branch(
      PlanSearch plans,
      Ascended dual,
      double[] multipliers,
      DiscretePlan first,
      DiscretePlan best) {
    Ascended root =
        first.cost() > 1.1 * best.cost()
            ? ascend(plans.table(), best, multipliers, plans.run().budget())
            : dual;
    return new BranchAndBound(plans, new Shortlist(1, best))
        .run(root, TUNING.branchingWork * run.budget().effort());
  }

  /** A round that the deadline ended after its first descent. */
  private Round cutShort(Round before, DiscretePlan found) {
    DiscretePlan plan = before.plan.orBetter(found);
    return new Round(
        plan,
        problem.places().sites(plan.open()),
        before.scale,
        before.floor,
        before.pool,
        before.radii,
        before.multipliers,
        before.branches,
        false);
  }

  private Ascended ascend(
      CostTable table, DiscretePlan start, double[] multipliers, Budget budget) {
    double upper =
        Math.min(
            start.isFeasible() ? start.cost() : Double.POSITIVE_INFINITY,
            1.001 * problem.ceiling());
    double work = Math.min(TUNING.ascentWork, 3e3 * (table.entries() + 1e3)) * budget.effort();
    // A search under limits needs only a rough guide to the places.
    boolean rough = !budget.proves() && problem.limits().any() && !problem.count().isFree();
    double[] first = Arrays.stream(multipliers).map(value -> value / table.unit()).toArray();
    return new VolumeAscent(table, start.open(), first, budget.seed())
        .run(upper / table.unit(), rough ? 0.1 * work : work, run.with(budget));
  }

  /** Whether short lists, or places outside the pool, account for much of the gap. */
  private boolean boundWasLimited(
      CostTable table, Ascended dual, double cost, CostFloor floor, PlacePool pool) {
    double onTable = dual.bound() * table.unit();
    double gap = Math.abs(cost - onTable);
    return (!problem.covers()
            && cappedPart(table, dual) > Math.max(2e-3 * cost, (table.limitsLoads() ? 1 : 4) * gap))
        || (!pool.isWhole()
            && (!floor.isKnown() || onTable - floor.own() > Math.max(2e-4 * cost, gap / 2)));
  }

  private CostFloor higher(CostFloor floor, Relaxation relaxed, double unit) {
    return floor.isKnown() && floor.own() >= relaxed.value() * unit
        ? floor
        : relaxed.floor(problem, unit);
  }

  private static boolean isClosed(DiscretePlan plan, CostFloor floor) {
    return floor.at(plan.open().length)
        >= (plan.isFeasible() ? plan.cost() * (1 - GlobalBound.CLOSED) : Double.POSITIVE_INFINITY);
  }

  /** Whether a plan paid a fallback below its true cost, or may need a trip that is not listed. */
  private boolean listsWereShort(CostTable table, DiscretePlan onTable, DiscretePlan truly) {
    return (truly.unserved() > 0 || (problem.diverts() && !truly.isFeasible()))
        ? !table.isComplete() && !problem.covers()
        : truly.cost() > onTable.cost() * (1 + 1e-5);
  }

  /** The part of the bound that comes from multipliers capped at their groups' fallbacks. */
  private static double cappedPart(CostTable table, Ascended dual) {
    return table.unit()
        * IntStream.range(0, dual.unserved().length)
            .filter(group -> !table.complete().get(group))
            .mapToDouble(group -> dual.multipliers()[group] * dual.unserved()[group])
            .sum();
  }

  /** Radii that suit both plans, and leave each multiplier room to rise. */
  private double[] widened(
      double[] old, PlanTrips best, PlanTrips found, Ascended dual, double unit) {
    double[] radii = best.radii(entries);
    double[] others = found.radii(entries);
    boolean capacitated = problem.diverts();
    double[] surcharges = best.surcharges();
    for (int group = 0; group < radii.length; group++) {
      double weight = problem.weights()[group];
      boolean listTooShort =
          dual.unserved()[group] > 0.02 || (capacitated && !best.plan().isFeasible());
      double reached =
          listTooShort || weight == 0 ? old[group] : dual.multipliers()[group] * unit / weight;
      double growth = listTooShort ? (capacitated ? 2 : 1.5) : weight == 0 ? 1 : 1.1;
      // Only the travel grows: the surcharge of the group's site is not a distance.
      double needed =
          growth == 1
              ? reached
              : reached + (growth - 1) * Math.max(0.1 * reached, reached - surcharges[group]);
      // An assignment may use any trip that was listed.
      radii[group] =
          Math.max(
              Math.max(radii[group], others[group]),
              capacitated ? Math.max(needed, old[group]) : needed);
    }
    return radii;
  }
}
