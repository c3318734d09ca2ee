package org.varignon.solve;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.model.Settings;
import org.varignon.network.Trips;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Limits;
import org.varignon.problem.Scenario;
import org.varignon.problem.SiteArray;
import org.varignon.result.Bound;
import org.varignon.solve.constrained.ConstrainedSearch;
import org.varignon.solve.discrete.DiscreteProblem;
import org.varignon.solve.discrete.DiscreteSearch;
import org.varignon.solve.discrete.LimitedSwaps;
import org.varignon.solve.discrete.SitePlaces;
import org.varignon.solve.search.RelocationSearch;

/** Solves where sites stand at the stops of a road network or a cost matrix. */
record DiscreteSolver(Scenario scenario, Trips trips, double effort) implements MultiKSolver {
  /** The work of a trial, as a share of a solve's. */
  private static final double TRIAL_EFFORT = 0.3;

  /** Under capacities, about how many customers the checks of all plans may visit. */
  private static final double CHECKED_CUSTOMERS = 1e5;

  /** Under capacities, how many sites all stops together may list. */
  private static final int LISTED_SITES = 16_000_000;

  /** Passes slow down with the square of a stop's list, so many customers first get short ones. */
  private static final int SHORT_LIST = 8;

  private static final double LIST_WORK = 2e7;

  @Override
  public Result solve(double[] near, int k) {
    DiscreteSearch search = search(problem(near));
    DiscreteSearch.Round free = search.from(search.problem().places().of(near), k);
    if (scenario.limits().serviceShare() > 0 && scenario.settings().bound()) {
      scenario
          .run()
          .log()
          .note("The lower bound ignores the service level, so the gap includes what it costs.");
    }
    return new Result(meetLimits(search, free), bound(search, free));
  }

  private CandidateSolution meetLimits(DiscreteSearch search, DiscreteSearch.Round free) {
    Limits limits = scenario.limits();
    if (!limits.hasCapacity() && limits.serviceShare() == 0) {
      return assign(free.sites());
    }
    scenario.run().progress().begin("constrain");
    int checks =
        (int)
            Math.max(
                5,
                effort
                    * Math.min(
                        400,
                        CHECKED_CUSTOMERS
                            / Math.pow((double) scenario.totals().customers(), 0.8)
                            / 4));
    SitePlaces places = search.problem().places();
    return new LimitedSwaps(search, free, open -> assign(places.sites(open)), checks)
        .improve(assign(free.sites()));
  }

  @Override
  public CandidateSolution assign(double[] sites) {
    int most =
        scenario.limits().hasCapacity()
            ? Math.min(
                scenario.model().count(sites),
                Math.max(SHORT_LIST, LISTED_SITES / trips.customerStops()))
            : 1;
    int depth =
        (int)
            Math.min(
                most, Math.max(SHORT_LIST, Math.sqrt(LIST_WORK / scenario.totals().customers())));
    CandidateSolution solution = constrained(scenario.model().toSites(sites, depth)).check(sites);
    // Full sites may send a customer past all that it lists, which shows as an overload or as no
    // trip.
    while (depth < most && (solution.overload() > 0 || solution.lacksTrip())) {
      depth = Math.min(most, 4 * depth);
      solution =
          constrained(scenario.model().toSites(sites, depth)).check(sites).orBetter(solution);
    }
    return solution;
  }

  private ConstrainedSearch constrained(CostModel routed) {
    // Many plans are checked, so each gets little effort.
    return new ConstrainedSearch(
        new RelocationSearch(
            scenario.problem().with(routed),
            scenario.domain(),
            null,
            effort / 4,
            scenario.settings().seed(),
            1),
        scenario.limits());
  }

  @Override
  public CandidateSolution weigh(CandidateSolution found, CandidateSolution rival) {
    return found.orBetter(rival);
  }

  /** The user's sites may have capacities of their own, so this bound heeds none. */
  @Override
  public Bound bound(double[] sites) {
    if (!scenario.settings().bound()) {
      return Bound.TURNED_OFF;
    }
    if (scenario.limits().hasCapacity()) {
      scenario
          .run()
          .log()
          .note("The lower bound ignores the capacities, so the gap includes what they cost.");
    }
    DiscreteSolver aside =
        new DiscreteSolver(scenario.with(scenario.run().withoutHistory()), trips, effort);
    DiscreteSearch search = aside.search(problem(sites).withoutCapacities());
    int k = scenario.model().count(sites);
    return search.canBound(k)
        ? bound(search, search.from(search.problem().places().of(sites), k))
        : tooLarge();
  }

  private Bound bound(DiscreteSearch search, DiscreteSearch.Round round) {
    if (!scenario.settings().bound()) {
      return Bound.TURNED_OFF;
    } else if (round.bound() >= 0) {
      return Bound.of(round.bound());
    }
    return search.canBound(round.open().length)
        ? Bound.absent("the time ran out before it was reached")
        : tooLarge();
  }

  private Bound tooLarge() {
    return Bound.absent(
        scenario.domain().isDiscrete()
            ? "there are too many candidates to price on this network; give fewer, or --effort thorough"
            : "the network is too large to price every junction; list the places where a site may stand with --candidates, or try --effort thorough");
  }

  @Override
  public CandidateSolution trial(int k, double[] near, boolean feasibilityOnly) {
    return new DiscreteSolver(scenario.with(scenario.run().aside()), trips, TRIAL_EFFORT * effort)
        .solve(near, k)
        .solution();
  }

  /** Its searches end where no swap saves. */
  @Override
  public CandidateSolution polish(CandidateSolution solution) {
    return solution;
  }

  @Override
  public Series series(int fromK, int toK) {
    int count = toK - fromK + 1;
    DiscreteSolver each =
        new DiscreteSolver(scenario, trips, effort * Math.max(0.2, Math.min(1, 3.0 / count)));
    return new Series() {
      private final Map<Integer, Bound> bounds = new HashMap<>();
      private double[] last = SiteArray.none();

      @Override
      public CandidateSolution solve(int k, @Nullable CandidateSolution fewer) {
        scenario.run().progress().setOverall((double) (k - fromK) / count);
        Result result =
            each.solve(
                scenario.inheritedSites(k).stream()
                    .findFirst()
                    .orElse(fewer == null ? last : fewer.sites()),
                k);
        bounds.put(k, result.bound());
        last = result.solution().sites();
        return fewer == null || result.solution().isBetterThan(fewer)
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
  private CandidateSolution grow(CandidateSolution fewer, int k) {
    DiscreteProblem problem = problem(SiteArray.none());
    double[] sites =
        problem.places().sites(problem.places().filledUp(problem.places().of(fewer.sites()), k));
    return scenario.limits().hasCapacity()
        ? constrained(fewer.assignment().model()).audit(fewer.withIdleSites(sites))
        : assign(sites);
  }

  private DiscreteProblem problem(double[] own) {
    return DiscreteProblem.of(scenario, trips, own);
  }

  private DiscreteSearch search(DiscreteProblem problem) {
    Settings settings = scenario.settings();
    return new DiscreteSearch(
        problem,
        scenario.problem().blocks(),
        scenario.run(),
        effort,
        settings.seed(),
        settings.starts().orElse(RelocationSearch.CHAINS),
        DiscreteSearch.ENTRIES);
  }
}
