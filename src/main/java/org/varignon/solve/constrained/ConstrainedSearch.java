package org.varignon.solve.constrained;

import java.util.Arrays;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.solve.search.RelocationSearch;

/**
 * Finds the cheapest plan of K sites that it can within the limits, by a penalty method. The limits
 * on distance enter the search as a {@link DistancePenalty}, whose weights rise after each miss and
 * fall after each success. Every solution is checked on every customer.
 */
public record ConstrainedSearch(RelocationSearch search, Limits limits) {
  private static final int ATTEMPTS = 7;

  /** A solution that misses its limits by less than this share earns more attempts. */
  private static final double NEAR_MISS = 0.08;

  /** Checks sites as they stand, with customers assigned within the capacities. */
  public CandidateSolution check(double[] sites) {
    Problem problem = search.problem();
    CostModel model = problem.model();
    CandidateSolution best = audit(Assignment.nearest(model, sites));
    if (best.overload() == 0) {
      return best;
    }
    if (problem.customers() <= AssignmentAnnealing.MAX_CUSTOMERS) {
      SiteDomain fixed = SiteDomain.fixedAt(sites, model.dimension());
      Limits own = limits.forFixedSites(limits.capacities(model, search.domain(), sites));
      return audit(
          new AssignmentAnnealing(problem, fixed, own, search.seed()).run(sites, search.effort()));
    }
    for (double premium :
        limits.serviceShare() > 0 ? new double[] {0, 0.25, 1, 4} : new double[] {0}) {
      best =
          best.isFeasible()
              ? best
              : best.orBetter(
                  alternation(premium == 0 ? 0 : premium * limits.serviceDistance())
                      .check(sites, CapacitatedAssignment.NO_PRICES));
    }
    return best;
  }

  /** Checks an assignment as it stands. */
  public CandidateSolution audit(Assignment assignment) {
    return alternation(0).audit(assignment);
  }

  /**
   * The best solution found, which may miss the limits.
   *
   * @param free good sites without the limits
   * @param feasibilityOnly whether to start with high penalties, and stop at the first solution
   *     that meets them
   */
  public CandidateSolution run(double[] free, boolean feasibilityOnly) {
    Problem problem = search.problem();
    CostModel model = problem.model();
    CandidateSolution best = audit(Assignment.nearest(model, free));
    if (best.isFeasible()) {
      return best;
    }
    if (problem.customers() <= AssignmentAnnealing.MAX_CUSTOMERS) {
      return audit(
          new AssignmentAnnealing(problem, search.domain(), limits, search.seed())
              .run(free, search.effort()));
    }
    double meanLoad = Arrays.stream(problem.summary().weights()).sum() / model.count(free);
    PenaltyWeight reach = new PenaltyWeight(feasibilityOnly ? 1e4 : 30, feasibilityOnly ? 2 : 10);
    PenaltyWeight service = new PenaltyWeight(feasibilityOnly ? 20 : 1, feasibilityOnly ? 1.5 : 4);
    double[] sites = free;
    int attempts = limits.hasReach() ? ATTEMPTS : problem.isSmall() ? 2 : 1;
    for (int attempt = 0;
        attempt < attempts && (attempt == 0 || !problem.run().stopIfPast(0.9));
        attempt++) {
      DistancePenalty penalty =
          DistancePenalty.of(
              limits, search.domain().isDiscrete(), meanLoad, reach.value(), service.value());
      CandidateSolution solution = attempt(sites, penalty, attempt);
      problem
          .run()
          .progress()
          .detail(
              "constrain: attempt %d costs %.9g and misses the limits by %.3g",
              attempt + 1, solution.cost(), solution.shortfall());
      best = best.orBetter(solution);
      if (isLastAttempt(attempt, solution, best, feasibilityOnly)) {
        break;
      }
      reach.update(solution.maxDistance() <= limits.maxDistance());
      service.update(
          solution.share() >= limits.serviceShare() - Limits.ROUNDING && solution.overload() == 0);
      sites = best.sites();
    }
    return best;
  }

  /** Whether to stop after this attempt, counted from 0, which gave {@code latest}. */
  boolean isLastAttempt(
      int attempt, CandidateSolution latest, CandidateSolution best, boolean feasibilityOnly) {
    if (feasibilityOnly) {
      return latest.isFeasible() || (attempt > 0 && best.shortfall() > NEAR_MISS / attempt);
    }
    return latest.isFeasible() && limits.serviceShare() == 0 && attempt > 3;
  }

  /** The best solution near these sites. */
  public CandidateSolution polish(CandidateSolution solution) {
    return solution.orBetter(
        alternation(0).fit(solution.sites(), solution.assignment().prices(), rounds()));
  }

  private CandidateSolution attempt(double[] start, DistancePenalty penalty, int attempt) {
    Problem problem = search.problem();
    long seed = search.seed() + 7919L * attempt;
    double effort = search.effort() * (limits.hasReach() ? 0.5 : 1);
    if (!limits.hasCapacity()) {
      double[] sites =
          new RelocationSearch(problem, search.domain(), penalty, effort, seed, search.chains())
              .anneal(start);
      return alternation(0).fit(sites, CapacitatedAssignment.NO_PRICES, rounds());
    }
    CapacitySearch capacitySearch =
        new CapacitySearch(
            problem, search.domain(), limits, limits.hasReach() ? penalty : null, effort, seed);
    CapacitySearch.Priced found =
        problem
            .run()
            .steps()
            .remember(
                "capacity", start, CapacitySearch.Priced.class, () -> capacitySearch.run(start));
    int rounds = problem.isSmall() || limits.hasReach() ? rounds() : 0;
    return alternation(penalty.premium()).fit(found.sites(), found.prices(), rounds);
  }

  private int rounds() {
    return search.problem().isSmall() ? 40 : 4;
  }

  private ConstrainedLocationAllocation alternation(double premium) {
    return new ConstrainedLocationAllocation(search.problem(), search.domain(), limits, premium);
  }
}
