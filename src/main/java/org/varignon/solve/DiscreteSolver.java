package org.varignon.solve;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.model.Settings;
import org.varignon.network.Stops;
import org.varignon.network.Trips;
import org.varignon.problem.CostFloor;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteArray;
import org.varignon.problem.Solution;
import org.varignon.result.Bound;
import org.varignon.solve.constrained.ConstrainedSearch;
import org.varignon.solve.discrete.DiscreteProblem;
import org.varignon.solve.discrete.DiscreteSearch;
import org.varignon.solve.discrete.SitePlaces;
import org.varignon.solve.search.RelocationSearch;

/** Solves where sites stand at the stops of a road network or a cost matrix. */
record DiscreteSolver(Instance instance, Trips trips, double effort) implements MultiKSolver {
  /** The work of a trial, as a share of a solve's. */
  private static final double TRIAL_EFFORT = 0.3;

  /** Where limits divert customers, how many sites all stops together may list. */
  private static final int LISTED_SITES = 16_000_000;

  /** Passes slow down with the square of a stop's list, so many customers first get short ones. */
  private static final int SHORT_LIST = 8;

  private static final double LIST_WORK = 2e7;

  @Override
  public Result solve(double[] near, int k) {
    return solve(near, k, instance.settings().bound());
  }

  private Result solve(double[] near, int k, boolean proves) {
    CustomerGroups groups = groups(k);
    DiscreteSearch search = search(groups, near, proves);
    SitePlaces places = search.problem().places();
    DiscreteSearch.Round round = search.from(places.of(near), k);
    Solution solution =
        places.bestOf(
            round.plan(),
            (sites, slots) -> assign(sites, routed -> groups.assignment(routed, sites, slots)));
    return new Result(solution, bound(search, round.floor(), k), round.floor());
  }

  private CustomerGroups groups(int k) {
    return CustomerGroups.of(
        instance.problem(),
        instance.limits(),
        k,
        CustomerGroups.LISTED,
        instance.problem().summary());
  }

  private DiscreteSearch search(CustomerGroups groups, double[] own, boolean proves) {
    Settings settings = instance.settings();
    return new DiscreteSearch(
        DiscreteProblem.of(
            instance,
            trips,
            groups,
            Stops.of(groups.points(), instance.model().dimension()),
            SitePlaces.of(instance, trips, own)),
        instance.problem().blocks(),
        instance.run(),
        effort,
        settings.seed(),
        settings.starts().orElse(RelocationSearch.CHAINS),
        DiscreteSearch.ENTRIES,
        proves);
  }

  @Override
  public Solution assign(double[] sites) {
    return assign(sites, routed -> routed.assignment(sites));
  }

  /** The same, from a start that is known for any model of the trips. */
  private Solution assign(double[] sites, Function<Problem, Assignment> known) {
    int most =
        diverts()
            ? Math.min(
                instance.model().count(sites),
                Math.max(SHORT_LIST, LISTED_SITES / trips.customerStops()))
            : 1;
    int depth =
        (int)
            Math.min(
                most, Math.max(SHORT_LIST, Math.sqrt(LIST_WORK / instance.totals().customers())));
    double[] surcharges = instance.problem().siteCosts().surcharges(instance.model(), sites);
    Solution solution = check(instance.model().toSites(sites, surcharges, depth), known);
    // Limits may send a customer past all the sites that it lists.
    while (depth < most
        && (!solution.fitsLoads()
            || solution.lacksTrip()
            || (surcharges.length > 0 && !solution.isFeasible()))) {
      depth = Math.min(most, 4 * depth);
      solution =
          check(instance.model().toSites(sites, surcharges, depth), known).orBetter(solution);
    }
    return solution;
  }

  private Solution check(CostModel routed, Function<Problem, Assignment> known) {
    return constrained(routed).check(known.apply(instance.problem().with(routed)));
  }

  private boolean diverts() {
    return instance.problem().diverts(instance.limits());
  }

  private ConstrainedSearch constrained(CostModel routed) {
    return new ConstrainedSearch(
        new RelocationSearch(
            instance.problem().with(routed),
            instance.domain(),
            null,
            effort,
            instance.settings().seed(),
            1),
        instance.limits());
  }

  @Override
  public Solution weigh(Solution found, Solution rival) {
    return found.orBetter(rival);
  }

  @Override
  public Bound bound(double[] sites) {
    if (!instance.settings().bound()) {
      return Bound.TURNED_OFF;
    }
    int k = instance.model().count(sites);
    DiscreteSearch search =
        new DiscreteSolver(instance.with(instance.run().withoutHistory()), trips, effort)
            .search(groups(k), sites, true);
    return bound(
        search,
        search.canBound(k)
            ? search.from(search.problem().places().of(sites), k).floor()
            : CostFloor.NONE,
        k);
  }

  private Bound bound(DiscreteSearch search, CostFloor floor, int k) {
    if (!instance.settings().bound()) {
      return Bound.TURNED_OFF;
    } else if (floor.isKnown()) {
      return Bound.of(floor.at(k));
    }
    return search.canBound(k) ? Bound.TOO_LATE : tooLarge();
  }

  private Bound tooLarge() {
    return Bound.absent(
        instance.domain().isDiscrete()
            ? "there are too many candidates to price on this network; give fewer, or --effort thorough"
            : "the network is too large to price every junction; list the places where a site may stand with --candidates, or try --effort thorough");
  }

  @Override
  public Solution trial(int k, double[] near, boolean feasibilityOnly) {
    return new DiscreteSolver(instance.with(instance.run().aside()), trips, TRIAL_EFFORT * effort)
        .solve(near, k, false)
        .solution();
  }

  @Override
  public Result prove(Solution trial) {
    Result result =
        new DiscreteSolver(instance.with(instance.run().aside()), trips, effort)
            .solve(trial.sites(), trial.siteCount());
    return result.with(trial.orBetter(result.solution()));
  }

  /** Its searches end where no swap saves. */
  @Override
  public Solution polish(Solution solution) {
    return solution;
  }

  @Override
  public Solution improve(Solution solution) {
    return solution.orBetter(trial(solution.siteCount(), solution.sites(), false));
  }

  @Override
  public Series series(int fromK, int toK) {
    int count = toK - fromK + 1;
    DiscreteSolver each =
        new DiscreteSolver(instance, trips, effort * Math.max(0.2, Math.min(1, 3.0 / count)));
    return new Series() {
      private final Map<Integer, Bound> bounds = new HashMap<>();
      private double[] last = SiteArray.none();

      @Override
      public Solution solve(int k, @Nullable Solution fewer) {
        instance.run().progress().setOverall((double) (k - fromK) / count);
        Result result =
            each.solve(
                instance.inheritedSites(k).stream()
                    .findFirst()
                    .orElse(fewer == null ? last : fewer.sites()),
                k);
        bounds.put(k, result.bound());
        last = result.solution().sites();
        return fewer == null || !instance.allowsIdleSites() || result.solution().isBetterThan(fewer)
            ? result.solution()
            : result.solution().orBetter(grow(fewer, k));
      }

      @Override
      public Bound bound(int k) {
        return Objects.requireNonNull(bounds.get(k));
      }
    };
  }

  /** A solution of fewer sites, with more that stand idle. */
  private Solution grow(Solution fewer, int k) {
    SitePlaces places = SitePlaces.of(instance, trips, SiteArray.none());
    double[] sites = places.sites(places.filledUp(places.of(fewer.sites()), k));
    return diverts()
        ? constrained(fewer.assignment().model()).audit(fewer.withIdleSites(sites))
        : assign(sites);
  }
}
