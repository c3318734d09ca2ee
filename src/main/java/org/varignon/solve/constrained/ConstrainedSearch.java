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
 * Finds the cheapest plan of K sites that it can within the limits. The limits on distance press on
 * the search as surcharges, harder after each miss and more gently after each success. Every
 * solution is checked on every customer.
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
      SiteDomain fixed =
          SiteDomain.of(sites, new double[model.count(sites)], new double[0], model.dimension());
      Limits own =
          new Limits(
              limits.maxDistance(),
              limits.serviceShare(),
              limits.serviceDistance(),
              limits.capacity(),
              limits.capacities(model, search.domain(), sites),
              new double[0]);
      return audit(
          new AssignmentAnnealing(problem, fixed, own, search.seed()).run(sites, search.effort()));
    }
    for (double premium :
        limits.serviceShare() > 0 ? new double[] {0, 0.25, 1, 4} : new double[] {0}) {
      best =
          best.isFeasible()
              ? best
              : best.orBetter(
                  fitting(premium == 0 ? 0 : premium * limits.serviceDistance())
                      .check(sites, new double[0]));
    }
    return best;
  }

  /** Checks an assignment as it stands. */
  public CandidateSolution audit(Assignment assignment) {
    return fitting(0).audit(assignment);
  }

  /**
   * The best solution found, which may miss the limits.
   *
   * @param free good sites without the limits
   * @param feasibilityOnly whether to press hard at once, and stop at the first solution that meets
   *     them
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
    int k = model.count(free);
    Dial reach = new Dial(feasibilityOnly ? 1e4 : 30, feasibilityOnly ? 2 : 10);
    Dial service = new Dial(feasibilityOnly ? 20 : 1, feasibilityOnly ? 1.5 : 4);
    double[] sites = free;
    int attempts = limits.hasReach() ? ATTEMPTS : problem.isSmall() ? 2 : 1;
    for (int attempt = 0;
        attempt < attempts && (attempt == 0 || !problem.run().stopIfPast(0.9));
        attempt++) {
      DistancePenalty pressure = pressure(reach.value, service.value, k);
      CandidateSolution solution = attempt(sites, pressure, attempt);
      problem
          .run()
          .progress()
          .detail(
              "constrain: attempt %d costs %.9g and misses the limits by %.3g",
              attempt + 1, solution.cost(), solution.shortfall());
      best = best.orBetter(solution);
      boolean hopeless = feasibilityOnly && attempt > 0 && best.shortfall() > NEAR_MISS / attempt;
      if (hopeless
          || (solution.isFeasible()
              && (feasibilityOnly || (limits.serviceShare() == 0 && attempt > 3)))) {
        break;
      }
      reach.turn(solution.maxDistance() <= limits.maxDistance());
      service.turn(
          solution.share() >= limits.serviceShare() - Limits.ROUNDING && solution.overload() == 0);
      sites = best.sites();
    }
    return best;
  }

  /** The best solution near these sites. */
  public CandidateSolution polish(CandidateSolution solution) {
    return solution.orBetter(
        fitting(0).fit(solution.sites(), solution.assignment().prices(), rounds()));
  }

  private CandidateSolution attempt(double[] start, DistancePenalty pressure, int attempt) {
    Problem problem = search.problem();
    long seed = search.seed() + 7919L * attempt;
    double effort = search.effort() * (limits.hasReach() ? 0.5 : 1);
    if (!limits.hasCapacity()) {
      double[] sites =
          new RelocationSearch(problem, search.domain(), pressure, effort, seed, search.chains())
              .anneal(start);
      return fitting(0).fit(sites, new double[0], rounds());
    }
    CapacitySearch priced =
        new CapacitySearch(
            problem, search.domain(), limits, limits.hasReach() ? pressure : null, effort, seed);
    CapacitySearch.Priced found =
        problem
            .run()
            .steps()
            .remember("capacity", start, CapacitySearch.Priced.class, () -> priced.run(start));
    int rounds = problem.isSmall() || limits.hasReach() ? rounds() : 0;
    return fitting(pressure.premium()).fit(found.sites(), found.prices(), rounds);
  }

  private int rounds() {
    return search.problem().isSmall() ? 40 : 4;
  }

  private ConstrainedLocationAllocation fitting(double premium) {
    return new ConstrainedLocationAllocation(search.problem(), search.domain(), limits, premium);
  }

  private DistancePenalty pressure(double reach, double service, int k) {
    double load = Arrays.stream(search.problem().summary().weights()).sum() / k;
    boolean stepwise = search.domain().isDiscrete();
    boolean limited = Double.isFinite(limits.maxDistance());
    double penaltyWeight = limited ? reach * load / limits.maxDistance() : 0;
    // The charge sets in a little early, so that what excess is left still falls within the limit.
    double early = stepwise ? 0 : Math.min(0.02, 0.3 / Math.sqrt(reach));
    double toll = stepwise && limited ? 0.01 * reach * load * limits.maxDistance() : 0;
    if (limits.serviceShare() == 0) {
      return new DistancePenalty(limits.maxDistance() * (1 - early), penaltyWeight, toll, 1, 0, 1);
    }
    double distance = limits.serviceDistance();
    double ramp = distance * (stepwise ? 1e-9 : 0.03);
    return new DistancePenalty(
        limits.maxDistance() * (1 - early),
        penaltyWeight,
        toll,
        distance - ramp / 2,
        service * distance,
        ramp);
  }

  /** Bisects, on a logarithmic scale, for the least pressure that is enough. */
  private static final class Dial {
    private final double factor;
    private double value;
    private double tooLittle;
    private double enough = Double.POSITIVE_INFINITY;

    Dial(double value, double factor) {
      this.value = value;
      this.factor = factor;
    }

    void turn(boolean met) {
      if (met) {
        enough = value;
      } else {
        tooLittle = value;
      }
      value =
          tooLittle == 0
              ? value / factor
              : Double.isInfinite(enough) ? value * factor : Math.sqrt(tooLittle * enough);
    }
  }
}
