package org.varignon.solve.constrained;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.varignon.kernel.Assignment;
import org.varignon.problem.Limits;
import org.varignon.problem.Premiums;
import org.varignon.problem.Problem;
import org.varignon.problem.Solution;
import org.varignon.solve.search.RelocationSearch;

/**
 * Moves free sites to the cheapest plan that it can find within the limits, by a penalty method.
 * The limits on distance enter the search as a {@link DistancePenalty}, whose weights rise after
 * each miss and fall after each success. Every solution is checked on every customer.
 */
public record ConstrainedSearch(RelocationSearch search, Limits limits) {
  private static final int ATTEMPTS = 7;

  /** A solution that misses its limits by less than this share earns more attempts. */
  private static final double NEAR_MISS = 0.08;

  /** The work of assigning customers to given sites, as a share of that of a search for both. */
  private static final double ASSIGNING = 0.2;

  /**
   * The premiums that are tried, as multiples of their bands' distances. The last outweighs
   * surcharges.
   */
  private static final double[] PREMIUMS = {0, 0.25, 1, 4, 1000};

  /** Checks sites as they stand, with customers assigned within the limits if they can be. */
  public Solution check(double[] sites) {
    return check(search.problem().assignment(sites));
  }

  /** The same for the sites of an assignment, which may be a good start. */
  public Solution check(Assignment known) {
    Solution best = audit(search.problem().assignment(known.sites()));
    boolean surcharged = search.problem().siteCosts().surcharge();
    if (best.fitsLoads() && (best.isFeasible() || !surcharged)) {
      return best;
    }
    // Prices know nothing of the bands, so where those are missed, ever higher premiums are tried.
    for (double multiple :
        Arrays.copyOf(
            PREMIUMS, limits.bands().isEmpty() ? 1 : PREMIUMS.length - (surcharged ? 0 : 1))) {
      if (!best.isFeasible()) {
        best =
            best.orBetter(
                alternation(Premiums.proportional(limits.bandDistances(), multiple), ASSIGNING)
                    .check(
                        known.sites(),
                        CapacitatedAssignment.NO_PRICES,
                        Optional.of(known).filter(Assignment::hasExceptions)));
      }
    }
    return best;
  }

  /** Checks an assignment as it stands. */
  public Solution audit(Assignment assignment) {
    return alternation(Premiums.NONE, 0).audit(assignment);
  }

  /**
   * The best solution found, which may miss the limits.
   *
   * @param free good sites without the limits, each customer at the nearest
   * @param feasibilityOnly whether to start with high penalties, and stop at the first solution
   *     that meets them
   */
  public Solution run(Solution free, boolean feasibilityOnly) {
    Problem problem = search.problem();
    Solution best = free;
    double meanLoad = Arrays.stream(problem.summary().weights()).sum() / free.siteCount();
    PenaltyWeight reach = new PenaltyWeight(feasibilityOnly ? 1e4 : 30, feasibilityOnly ? 2 : 10);
    List<PenaltyWeight> bands =
        limits.bands().stream()
            .map(band -> new PenaltyWeight(feasibilityOnly ? 20 : 1, feasibilityOnly ? 1.5 : 4))
            .toList();
    int attempts = limits.hasReach() ? ATTEMPTS : 1;
    for (int attempt = 0;
        attempt < attempts && (attempt == 0 || !problem.run().stopIfLate());
        attempt++) {
      DistancePenalty penalty =
          DistancePenalty.of(
              limits,
              meanLoad,
              reach.value(),
              bands.stream().mapToDouble(PenaltyWeight::value).toArray());
      Solution solution = attempt(best.sites(), penalty, attempt);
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
      for (int band = 0; band < bands.size(); band++) {
        bands
            .get(band)
            .update(limits.deficit(band, solution.shares()[band]) == 0 && solution.fitsLoads());
      }
    }
    return best.fitsLoads() || !limits.hasReach() || !problem.isSmall()
        ? best
        : best.orBetter(packedFirst(best.sites()));
  }

  /**
   * Fits the loads at any distance, and then draws each site within reach of its customers. Where
   * few packings fit, a search that keeps every trip short never comes to one.
   */
  private Solution packedFirst(double[] sites) {
    return polish(audit(new ConstrainedSearch(search, limits.ofLoads()).check(sites).assignment()));
  }

  /** Whether to stop after this attempt, counted from 0, which gave {@code latest}. */
  boolean isLastAttempt(int attempt, Solution latest, Solution best, boolean feasibilityOnly) {
    if (feasibilityOnly) {
      return latest.isFeasible() || (attempt > 0 && best.shortfall() > NEAR_MISS / attempt);
    }
    return latest.isFeasible() && limits.bands().isEmpty() && attempt > 3;
  }

  /** The best solution near this one. */
  public Solution polish(Solution solution) {
    Premiums premiums =
        solution.assignment().model().tariff() instanceof LimitTariff tariff
            ? tariff.premiums()
            : Premiums.NONE;
    return alternation(premiums, 0).fit(solution, rounds());
  }

  private Solution attempt(double[] start, DistancePenalty penalty, int attempt) {
    Problem problem = search.problem();
    long seed = search.seed() + 7919L * attempt;
    double effort = search.effort() * (limits.hasReach() ? 0.5 : 1);
    if (!limits.limitLoads()) {
      return polish(
          alternation(penalty.premiums(), 0)
              .check(
                  new RelocationSearch(
                          problem, search.domain(), penalty, effort, seed, search.chains())
                      .anneal(start),
                  CapacitatedAssignment.NO_PRICES,
                  Optional.empty()));
    }
    // Where sites have few customers each, prices mislead, and the listed search does the work.
    effort *= Math.min(1, 0.1 + problem.customers() / (50.0 * problem.model().count(start)));
    CapacitySearch capacitySearch =
        new CapacitySearch(
            problem, search.domain(), limits, limits.hasReach() ? penalty : null, effort, seed);
    CapacitySearch.Priced found =
        problem
            .run()
            .steps()
            .remember(
                "capacity", start, CapacitySearch.Priced.class, () -> capacitySearch.run(start));
    Solution solution =
        alternation(penalty.premiums(), problem.isSmall() ? ASSIGNING / 4 : 0)
            .check(found.sites(), found.prices(), Optional.empty());
    return problem.isSmall() || limits.hasReach() ? polish(solution) : solution;
  }

  private int rounds() {
    return search.problem().isSmall() ? 60 : 4;
  }

  private ConstrainedLocationAllocation alternation(Premiums premiums, double share) {
    return new ConstrainedLocationAllocation(
        search.problem(),
        search.domain(),
        limits,
        premiums,
        share * search.effort(),
        search.seed());
  }
}
