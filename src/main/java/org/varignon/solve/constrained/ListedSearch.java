package org.varignon.solve.constrained;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.network.DirectTrips;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.CostFloor;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.Scenario;
import org.varignon.problem.SiteDomain;
import org.varignon.run.RunContext;
import org.varignon.solve.discrete.DiscreteProblem;
import org.varignon.solve.discrete.DiscreteSearch;
import org.varignon.solve.discrete.SitePlaces;
import org.varignon.solve.search.RelocationSearch;
import org.varignon.summary.Summary;

/**
 * Meets limits in straight lines with the discrete solver. Its places are the candidates, or {@link
 * SamplePlaces} for sites that are free. Where places and customers are all listed, its bound is
 * the run's. Otherwise it goes in rounds, each checked on all customers: their misses correct the
 * cells, and their sites guide the next places.
 */
public final class ListedSearch {
  /** Free sites have more places than candidates are, and so fewer groups. */
  private static final int SAMPLED_GROUPS = 4000;

  private static final int SAMPLED_PLACES = 2000;
  private static final int MOST_ROUNDS = 8;

  /** The work of a round on sampled places, as a share of that on candidates. */
  private static final double ROUND_EFFORT = 0.6;

  /** On this many groups, a round costs next to nothing. */
  private static final int FEW_GROUPS = 100;

  /**
   * With more customers than this for each site, prices leave nothing for listed places to find.
   */
  private static final long FLUID = 100;

  /** Listed places seldom mend a plan of free sites that misses its limits by more than this. */
  private static final double NEAR_MISS = 0.03;

  private final Scenario scenario;
  private final ConstrainedSearch constrained;
  private final RelocationSearch search;
  private final CostModel model;
  private final SiteDomain domain;
  private final int k;
  private final boolean isFinite;
  private CustomerGroups groups;
  private Limits aimed;

  /**
   * A solution, and what is proven of all; nothing, unless places and customers were all listed.
   */
  public record Result(CandidateSolution solution, CostFloor floor) {
    /** A solution with no bound. */
    public static Result unproven(CandidateSolution solution) {
      return new Result(solution, CostFloor.NONE);
    }
  }

  /** Prepares for plans of {@code k} sites. */
  public ListedSearch(Scenario scenario, ConstrainedSearch constrained, int k) {
    this.scenario = scenario;
    this.constrained = constrained;
    this.k = k;
    search = constrained.search();
    model = scenario.model();
    domain = scenario.domain();
    aimed = scenario.limits();
    isFinite = IntStream.range(0, k).noneMatch(domain::isContinuous);
    Problem problem = scenario.problem();
    int few = Math.max(SAMPLED_GROUPS, 30 * k);
    int most = isFinite ? Math.max(CustomerGroups.LISTED, few) : few;
    Summary all = problem.summary();
    groups =
        CustomerGroups.of(
            problem, aimed, k, most, all.atMost(all.isExact() && all.size() <= most ? most : few));
  }

  /**
   * The best solution found from another.
   *
   * @param feasibilityOnly whether to stop at the first that meets the limits
   * @param proves whether a bound is wanted
   */
  public Result improve(CandidateSolution start, boolean feasibilityOnly, boolean proves) {
    if (isFinite && groups.exact()) {
      Solved solved = solve(start.sites(), scenario.run(), 0, proves);
      return new Result(start.orBetter(solved.solution), solved.round.floor());
    }
    CandidateSolution best = start;
    int stale = 0;
    for (int number = 0;
        number < MOST_ROUNDS
            && stale < patience(best, feasibilityOnly)
            && !scenario.run().stopIfPast(0.9);
        number++) {
      scenario.run().progress().report((double) number / MOST_ROUNDS, Double.NaN);
      Solved solved = solve(best.sites(), scenario.run().aside(), number, false);
      CandidateSolution found = isFinite ? solved.solution : constrained.polish(solved.solution);
      scenario
          .run()
          .progress()
          .detail(
              "constrain: listed places give %.9g, which misses the limits by %.3g",
              found.cost(), found.shortfall());
      boolean corrected =
          solved.round.plan().isFeasible()
              && !found.isFeasible()
              && !groups.exact()
              && correct(found);
      boolean gained =
          found.shortfall() < 0.8 * best.shortfall()
              || (found.isFeasible() && found.cost() < best.cost() * (1 - 1e-3));
      stale += corrected || (gained && !isFinite) ? 0 : 1;
      best = best.orBetter(found);
    }
    return Result.unproven(best);
  }

  /** How many rounds may gain nothing. */
  private int patience(CandidateSolution best, boolean feasibilityOnly) {
    if (best.isFeasible() && feasibilityOnly) {
      return 0;
    } else if (isFinite) {
      return 1;
    } else if (!best.isFeasible()) {
      boolean hopeful = best.shortfall() < NEAR_MISS || groups.size() <= 5 * FEW_GROUPS;
      return hopeful ? 2 : feasibilityOnly ? 0 : 1;
    } else if (groups.size() <= FEW_GROUPS || !aimed.bands().isEmpty()) {
      return 2;
    }
    return (aimed.hasReach() || scenario.totals().customers() <= FLUID * k) ? 1 : 0;
  }

  /** The discrete search's last round, and its plan on all customers. */
  private record Solved(DiscreteSearch.Round round, CandidateSolution solution) {}

  private Solved solve(double[] sites, RunContext run, int number, boolean proves) {
    long seed = search.seed() + 104_729L * number;
    int[] given = domain.placeIndices(model, sites);
    SitePlaces places = places(sites, given, seed);
    DirectTrips trips =
        new DirectTrips(
            model.metric(),
            groups.points(),
            groups.spreads(),
            places.points(),
            scenario.longestTrip());
    DiscreteProblem problem =
        DiscreteProblem.of(
            scenario.with(aimed),
            trips,
            groups,
            IntStream.range(0, groups.size()).toArray(),
            places);
    DiscreteSearch.Round round =
        new DiscreteSearch(
                problem,
                scenario.problem().blocks(),
                run,
                search.effort() * (isFinite ? 1 : ROUND_EFFORT),
                seed,
                search.chains(),
                DiscreteSearch.ENTRIES,
                proves)
            .from(given, k);
    return new Solved(
        round,
        places.bestOf(
            round.plan(),
            (chosen, slots) -> constrained.check(groups.assignment(model, chosen, slots))));
  }

  /** Lists the places, and sets those of the sites that are free. */
  private SitePlaces places(double[] sites, int[] given, long seed) {
    int existing = domain.existingCount();
    SitePlaces.Builder places = new SitePlaces.Builder(existing);
    ObjIntConsumer<double[]> add =
        (point, index) ->
            places.add(
                point,
                groups.size() + places.size(),
                index >= 0 && index < existing ? index : SitePlaces.NEW,
                aimed.capacityAt(domain, index));
    for (int index = 0; index < existing + model.count(domain.candidates()); index++) {
      add.accept(domain.place(model, index), index);
    }
    if (isFinite) {
      return places.build();
    }
    SamplePlaces sample = new SamplePlaces(model, groups.points(), aimed, sites, seed);
    int count =
        (int)
            Math.max(
                8.0 * k,
                Math.min(60.0 * groups.size(), SAMPLED_PLACES * Math.sqrt(search.effort())));
    List<double[]> anywhere = sample.anywhere(count);
    for (int site : IntStream.range(0, k).filter(domain::isContinuous).toArray()) {
      int index = given[site];
      given[site] = places.size();
      add.accept(model.pick(sites, new int[] {site}), index);
      if (site < existing) {
        sample.within(site, domain, anywhere, count / k).forEach(place -> add.accept(place, index));
      }
    }
    if (k > existing && !domain.isDiscrete()) {
      anywhere.forEach(place -> add.accept(place, SiteDomain.ANYWHERE));
    }
    return places.build();
  }

  /**
   * Takes in by how much the cells misjudged a plan: customers that it left out of reach become
   * groups, and bands that it missed are aimed higher. Returns whether anything changed.
   */
  private boolean correct(CandidateSolution found) {
    Limits limits = scenario.limits();
    CriticalCustomers.Found critical =
        scenario
            .problem()
            .blocks()
            .run(
                new CriticalCustomers(
                    found.assignment(),
                    found.sites(),
                    limits.maxDistance(),
                    new double[0],
                    new double[0]));
    double[][] missed =
        IntStream.range(0, k)
            .boxed()
            .flatMap(site -> critical.of(site).stream())
            .map(CriticalCustomers.Customer::point)
            .toArray(double[][]::new);
    groups = groups.with(DoubleArrays.concat(missed), model);
    double[] deficits =
        IntStream.range(0, limits.bands().size())
            .mapToDouble(band -> limits.deficit(band, found.shares()[band]))
            .toArray();
    aimed = aimed.withSharesRaised(deficits);
    return found.maxDistance() > limits.maxDistance() || Arrays.stream(deficits).sum() > 0;
  }
}
