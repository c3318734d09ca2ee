package org.varignon.solve.listed;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.varignon.cost.CoverTariff;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.CostFloor;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Flows;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.Scenario;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.problem.SupplierTerms;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.run.RunContext;
import org.varignon.solve.assign.Assigner;
import org.varignon.solve.constrained.CriticalCustomers;
import org.varignon.solve.discrete.CellDual;
import org.varignon.solve.discrete.DiscretePlan;
import org.varignon.solve.discrete.DiscreteProblem;
import org.varignon.solve.discrete.DiscreteSearch;
import org.varignon.solve.discrete.RunnersUp;
import org.varignon.summary.Summary;

/**
 * Searches with the discrete solver, and checks its plans on all customers. Where the places and
 * the customers are all listed, one search suffices, and its bound holds. Otherwise it goes in
 * rounds: what a plan violates corrects the cells, and its sites guide the places that are drawn
 * next.
 */
public final class ListedSearch {
  /**
   * The tuning numbers of the rounds.
   *
   * @param cells how many stand for the customers where places are drawn or limits divert demand
   * @param places about how many are drawn in a round
   * @param rounds the most
   * @param roundEffort the work of a round on drawn places, as a share of that on candidates
   * @param fewGroups on this many, a round costs next to nothing
   * @param manyPerSite with more customers than this for each site, prices of capacity leave
   *     nothing for drawn places to find
   * @param smallViolation drawn places seldom mend a greater violation than this
   * @param sharedSites the most sites that linear programs choose
   * @param coarsePerSite the cells for each site on which those first search
   * @param coarseEffort the work of that search
   */
  private record Tuning(
      int cells,
      int places,
      int rounds,
      double roundEffort,
      int fewGroups,
      int manyPerSite,
      double smallViolation,
      int sharedSites,
      int coarsePerSite,
      double coarseEffort) {}

  private static final Tuning TUNING = new Tuning(4000, 2000, 8, 0.6, 100, 100, 0.03, 100, 20, 1.8);

  private final Instance instance;
  private final SiteCount count;
  private final UnaryOperator<CheckedPlan> polish;
  private final boolean isFinite;
  private CustomerGroups groups;
  private boolean roams;

  /**
   * What the cells prove of the customers, once their blur is taken off or their multipliers are
   * {@linkplain LiftPass lifted}.
   */
  private CostFloor roughFloor = CostFloor.NONE;

  /** The limits for the cells, which may be tighter than the true ones. */
  private Limits onCells;

  /**
   * A solution, and what is proven of all.
   *
   * @param floor unknown unless places and customers were all listed
   * @param rough what is known otherwise, from the cells
   * @param tooLarge whether there were too many places to price
   */
  public record Result(CheckedPlan solution, CostFloor floor, CostFloor rough, boolean tooLarge) {
    /** A solution with no bound. */
    public static Result unproven(CheckedPlan solution) {
      return new Result(solution, CostFloor.NONE, CostFloor.NONE, false);
    }
  }

  /** Takes the small steps that finish a plan on drawn places. */
  public ListedSearch(Instance instance, SiteCount count, UnaryOperator<CheckedPlan> polish) {
    this.instance = instance;
    this.count = count;
    this.polish = polish;
    onCells = instance.limits();
    isFinite = instance.isFinite(count.most());
    CustomerGroups found = eachScenario(instance, this::groupsOf);
    groups = lifts() && !found.exact() ? found.withLoadsTrusted() : found;
  }

  /** The groups of a single demand, or of each scenario where those are apart. */
  private static CustomerGroups eachScenario(
      Instance whole, Function<Instance, CustomerGroups> groupsOf) {
    List<Scenario> all = whole.scenarios().all();
    return whole.scenarios().areApart()
        ? CustomerGroups.ofScenarios(all, all.stream().map(whole::in).map(groupsOf).toList())
        : groupsOf.apply(whole);
  }

  /**
   * Scenarios share the work, so each gets this many times less than a single demand. Their errors
   * partly cancel.
   */
  private double dilution() {
    return instance.scenarios().areApart() ? Math.sqrt(instance.scenarios().all().size()) : 1;
  }

  private CustomerGroups groupsOf(Instance own) {
    Summary all = own.problem().summary();
    int few = Math.max((int) (TUNING.cells / dilution()), 30 * count.least());
    int most = isFinite ? Math.max((int) (CustomerGroups.LISTED / dilution()), few) : few;
    boolean needsAll = instance.ground().hasStops() || (all.isExact() && all.size() <= most);
    SupplierTerms suppliers = instance.problem().suppliers();
    boolean isSlow =
        (onCells.limitLoads() && !provesOnCells())
            || onCells.hasReach()
            || covers()
            || suppliers.areLimited();
    // Each cell gives a group for each product.
    Summary cells =
        needsAll
            ? all
            : all.atMost(Math.max(few / 2, (isSlow ? few : most) / suppliers.productCount()));
    return CustomerGroups.of(own, count.least(), most, cells);
  }

  /** Whether it takes every place and every customer as it is. */
  public boolean isExact() {
    return isFinite && groups.exact();
  }

  /**
   * Whether it proves a bound of its own. No other knows of flows and of options, so with those it
   * lifts that of the cells.
   */
  public boolean proves() {
    return isExact() || lifts();
  }

  private boolean lifts() {
    return hasFlowsOnCandidates() && instance.budget().proves();
  }

  /**
   * Whether flows, options or scenarios are planned among finitely many places, in straight lines.
   */
  private boolean hasFlowsOnCandidates() {
    Flows flows = instance.problem().flows();
    return isFinite
        && (flows.apply() || flows.haveOptions() || instance.scenarios().areApart())
        && !instance.ground().hasStops();
  }

  /**
   * Whether a bound on the cells is kept. No other knows of change, and only a limit on distance
   * could tell a customer from its cell.
   */
  private boolean provesOnCells() {
    return isFinite
        && !lifts()
        && instance.today().counts()
        && !instance.limits().hasReach()
        && instance.budget().proves();
  }

  private boolean covers() {
    return instance.model().tariff() instanceof CoverTariff;
  }

  /** The best solution found from some sites. */
  public Result from(Sites near) {
    if (isExact()) {
      return solve(near, instance, List.of()).result;
    }
    Round first = round(isShared() ? onCoarseCells(near) : near, 0, List.of());
    return isFinite && !first.promising
        ? unproven(first.solution)
        : rounds(first.solution, 1, List.of(), 0);
  }

  /**
   * Whether the first sites come from linear programs. Cells can be shared, and under tight
   * capacities programs on a few of them choose better sites than moving many whole ones does.
   */
  private boolean isShared() {
    return hasFlowsOnCandidates()
        && !groups.exact()
        && onCells.limitLoads()
        && !onCells.hasReach()
        && !count.isFree()
        && count.least() <= TUNING.sharedSites
        && !instance.today().retains();
  }

  private Sites onCoarseCells(Sites near) {
    Instance part = instance.aside(TUNING.coarseEffort / dilution(), Goal.BEST).firstOf(3);
    CustomerGroups coarse =
        eachScenario(
            part,
            own ->
                CustomerGroups.of(
                    own.with(Limits.NONE),
                    count.least(),
                    0,
                    own.problem().summary().atMost(TUNING.coarsePerSite * count.least())));
    ListedProblem listed = ListedProblem.of(part, coarse, near, count, 0, List.of());
    return new DiscreteSearch(
            listed.problem().shared(),
            part.run(),
            DiscreteSearch.ENTRIES,
            false,
            instance.scenarios().areApart() && near.count() == count.k())
        .from(listed.given())
        .best();
  }

  /**
   * The best solution found from another.
   *
   * @param hints places that free sites should try
   * @param enough a cost at which to stop
   */
  public Result improve(CheckedPlan start, List<double[]> hints, double enough) {
    if (proves()) {
      Result found = from(start.sites());
      return new Result(start.orBetter(found.solution), found.floor, found.rough, found.tooLarge);
    }
    return rounds(start, 0, hints, enough);
  }

  /**
   * The same, where today's free sites keep their customers, and move only near where they stand.
   */
  public CheckedPlan roam(CheckedPlan start, List<double[]> hints) {
    roams = true;
    CheckedPlan found = improve(start, hints, 0).solution;
    roams = false;
    return found;
  }

  /**
   * About this many plans on the best sets of places found besides that of a good plan, in no
   * order. Some may miss the limits.
   */
  public List<CheckedPlan> besides(Sites best, int wanted) {
    ListedProblem listed = ListedProblem.of(instance, groups, best, count, 0, List.of());
    DiscreteProblem problem = isShared() ? listed.problem().shared() : listed.problem();
    return RunnersUp.of(problem, listed.given(), wanted, instance.firstOf(2).run()).stream()
        .filter(plan -> !instance.run().stopIfLate())
        .map(plan -> assigned(listed, plan))
        .toList();
  }

  /** A solution, and whether the round that found it gave reason for another. */
  private record Round(CheckedPlan solution, boolean promising) {}

  private Result rounds(CheckedPlan first, int from, List<double[]> hints, double enough) {
    CheckedPlan best = first;
    for (int number = from, stale = 0;
        number < TUNING.rounds
            && stale < patience(best)
            && !(best.isFeasible() && best.cost() <= enough)
            && !instance.run().stopIfLate();
        number++) {
      Round round = round(best.sites(), number, hints);
      CheckedPlan found = round.solution;
      boolean gained =
          found.shortfall() < 0.8 * best.shortfall()
              || (found.isFeasible() && value(found) < value(best) * (1 - 1e-3));
      stale += round.promising || (gained && !isFinite && (groups.exact() || !covers())) ? 0 : 1;
      boolean better =
          count.isFree()
              ? instance.objective().bestFirst().compare(found, best) < 0
              : found.isBetterThan(best);
      best = better ? found : best;
    }
    return unproven(best);
  }

  private Result unproven(CheckedPlan solution) {
    return new Result(solution, CostFloor.NONE, roughFloor, false);
  }

  private double value(CheckedPlan solution) {
    return count.isFree() ? instance.objective().value(solution) : solution.cost();
  }

  private Round round(Sites sites, int number, List<double[]> hints) {
    instance.progress().report((double) number / TUNING.rounds, Double.NaN);
    // After the coarse cells, chains on the finer ones of every scenario take long and gain
    // nothing.
    Goal proving = isShared() && instance.scenarios().areApart() ? Goal.BOUND : Goal.PROVEN;
    Instance aside =
        instance.aside(
            isFinite
                ? 1
                : TUNING.roundEffort
                    / (covers() || instance.scenarios().areApart() ? 4 * dilution() : 1),
            provesOnCells() || (lifts() && number == 0) ? proving : Goal.BEST);
    Budget seeded = aside.budget().withSeed(aside.budget().seed() + 104_729L * number);
    Solved solved = solve(sites, aside.with(seeded), hints);
    CheckedPlan found = isFinite ? solved.result.solution : polish.apply(solved.result.solution);
    instance.progress().detail("search: listed places cost %s", found.describe());
    return new Round(
        found, solved.metLimits && !found.isFeasible() && !groups.exact() && correct(found));
  }

  /** How many rounds may gain nothing. */
  private int patience(CheckedPlan best) {
    boolean anyWillDo = instance.budget().goal() == Goal.FEASIBLE;
    if (best.isFeasible() && anyWillDo) {
      return 0;
    } else if (isFinite) {
      return 1;
    } else if (!best.isFeasible()) {
      return best.shortfall() < TUNING.smallViolation || groups.size() <= 5 * TUNING.fewGroups
          ? 2
          : anyWillDo ? 0 : 1;
    } else if (groups.size() <= TUNING.fewGroups
        || !onCells.bands().isEmpty()
        || (covers() && groups.exact())) {
      return 2;
    }
    boolean pricesSuffice =
        onCells.limitLoads()
            && !onCells.hasReach()
            && !instance.domain().isDiscrete()
            && instance.totals().customers() > (long) TUNING.manyPerSite * count.least();
    return pricesSuffice ? 0 : 1;
  }

  /** A search's result, and whether its plan met the limits on the groups. */
  private record Solved(Result result, boolean metLimits) {}

  private Solved solve(Sites sites, Instance part, List<double[]> hints) {
    Budget budget = part.budget();
    double affordable = TUNING.places * Math.sqrt(instance.budget().effort());
    int drawn = (int) Math.max(8.0 * count.least(), Math.min(60.0 * groups.size(), affordable));
    Instance laid = part.with(onCells);
    ListedProblem listed =
        ListedProblem.of(laid, groups, new PlaceList(laid, sites, count, roams), drawn, hints);
    // Sharing out customers that the search saw only as cells takes time too.
    boolean sharesOut = instance.problem().diverts(onCells) && !groups.areWhole();
    RunContext run = part.run().with(budget.firstOf(sharesOut ? 2 : 1));
    DiscreteSearch search =
        new DiscreteSearch(
            isShared() ? listed.problem().shared() : listed.problem(),
            run,
            DiscreteSearch.ENTRIES,
            lifts() && !groups.exact(),
            isShared());
    DiscreteSearch.Round round = search.from(listed.given());

    Sites found = round.best();
    CheckedPlan solution = assigned(listed, round.plan());
    if (lifts() && !groups.exact() && budget.proves()) {
      instance.progress().begin("bound");
      CostFloor lifted =
          LiftPass.floor(
              instance,
              groups,
              listed.problem().places(),
              CellDual.of(listed.problem(), round, instance.budget()));
      roughFloor = lifted.isKnown() ? floorOf(listed.ofSites(lifted), found.count()) : lifted;
    }
    boolean proven =
        listed.exact()
            && round.floor().isKnown()
            && (budget.proves() || !listed.problem().needsBranching());
    CostFloor floor =
        proven ? floorOf(listed.ofSites(round.floor()), found.count()) : CostFloor.NONE;
    roughFloor =
        proven && provesOnCells() && !groups.exact() ? floor.less(groups.blur()) : roughFloor;
    return new Solved(
        new Result(solution, floor, roughFloor, !search.canBound(found.count())),
        round.plan().isFeasible());
  }

  /** A plan of the groups, with all customers shared out among its sites. */
  private CheckedPlan assigned(ListedProblem listed, DiscretePlan plan) {
    Sites sites = listed.problem().places().sites(plan.open());
    // A search that met no plan within the limits may have shut a supplier that one needs.
    double[] suppliers = plan.isFeasible() ? plan.supplierPrices() : new double[0];
    Problem supplied =
        instance.problem().with(instance.problem().flows().withSupplierPrices(suppliers));
    return new Assigner(instance.with(supplied))
        .assign(sites, groups.sentTo(listed.sitesOf(plan), sites.count()));
  }

  /**
   * With a free number of sites, the search's bound includes what the {@link Objective} adds for
   * each.
   */
  private CostFloor floorOf(CostFloor searched, int k) {
    if (!count.isFree()) {
      return searched;
    }
    double each = instance.objective().siteCost();
    return CostFloor.line(
        k,
        searched.at(k) * (1 - 1e-14) - each * (k - instance.domain().existingCount()),
        each,
        instance.costCeiling());
  }

  /**
   * Takes in by how much the cells misjudged a plan: customers that it left out of reach become
   * groups, and service levels that it violated are set higher. Returns whether anything changed.
   */
  private boolean correct(CheckedPlan found) {
    Limits limits = instance.limits();
    groups =
        groups.with(
            CriticalCustomers.outermost(
                instance.problem(), found.assignment(), limits.maxDistance()),
            instance.model());
    double[] deficits =
        DoubleArrays.tabulate(
            limits.bands().size(), band -> limits.deficit(band, found.shares()[band]));
    onCells = onCells.withSharesRaised(deficits);
    return found.maxDistance() > limits.maxDistance() || Arrays.stream(deficits).sum() > 0;
  }
}
