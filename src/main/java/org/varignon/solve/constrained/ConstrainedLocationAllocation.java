package org.varignon.solve.constrained;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Metric;
import org.varignon.cost.Tariff;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.model.ServiceLevel;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.Limits;
import org.varignon.problem.Premiums;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.Solution;
import org.varignon.solve.local.WeiszfeldStep;

/**
 * Cooper's alternation under limits, on all customers. It alternates an assignment that respects
 * the limits on load with Weiszfeld steps, each projected to where the site keeps its customers
 * within their distances.
 *
 * @param premiums what demand pays beyond the service distances, when limits or surcharges send
 *     customers away from their nearest sites
 * @param effort the work of an assignment under capacities
 */
record ConstrainedLocationAllocation(
    Problem problem,
    SiteDomain domain,
    Limits limits,
    Premiums premiums,
    double effort,
    long seed) {
  /**
   * Checks sites as they stand.
   *
   * @param known an assignment to as many sites, wherever they stood, which may be a good start
   */
  Solution check(double[] sites, double[] prices, Optional<Assignment> known) {
    // Limits must hold at the sites as they are written, which can differ in the last digit.
    Metric metric = problem.model().metric();
    double[] written = sites.clone();
    IntStream.range(domain.existingCount(), problem.model().count(sites))
        .filter(domain::isContinuous)
        .forEach(site -> metric.embed(metric.unembed(sites, site), written, site));
    return audit(assign(written, prices, known));
  }

  /** Checks an assignment as it stands. */
  Solution audit(Assignment assignment) {
    AssignmentStats stats =
        AssignmentStats.of(
            problem.blocks(), assignment, problem.model().tariff(), limits.bandDistances(), 0);
    return Solution.of(
        assignment, stats, limits, limits.terms(problem, domain, assignment.sites()));
  }

  private Assignment assign(double[] sites, double[] prices, Optional<Assignment> known) {
    CostModel model = problem.model();
    if (!problem.diverts(limits)) {
      return problem.assignment(sites);
    }
    Tariff choice =
        limits.hasReach() ? new LimitTariff(limits.maxDistance(), premiums) : model.tariff();
    return new CapacitatedAssignment(
            problem.with(new CostModel(model.metric(), choice)),
            sites,
            limits.terms(problem, domain, sites),
            limits,
            effort,
            seed)
        .assign(prices, known);
  }

  /** The best solution met in at most this many rounds. */
  Solution fit(Solution start, int rounds) {
    Solution current = start;
    Solution best = current;
    int stale = 0;
    for (int round = 0;
        round < rounds && stale < 3 && (round < 3 || !problem.run().stopIfLate());
        round++) {
      if (problem.run().iterationsLeft() == 0) {
        problem.run().stopUnfinished();
        break;
      }
      problem.run().iteration((double) round / rounds, best.cost());
      double[] next = relocate(current);
      if (Arrays.equals(next, current.sites())) {
        break;
      }
      current = check(next, current.assignment().multipliers(), Optional.of(current.assignment()));
      stale = isProgress(best, current) ? 0 : stale + 1;
      best = best.orBetter(current);
    }
    return best;
  }

  /** Whether a solution misses the limits by 1% less than the best, or is feasible and cheaper. */
  static boolean isProgress(Solution best, Solution current) {
    return current.shortfall() < 0.99 * best.shortfall()
        || (current.isFeasible() && current.cost() < best.cost() * (1 - 1e-7));
  }

  /** One projected step of each site. Customers that it leaves out of reach add their balls. */
  double[] relocate(Solution solution) {
    CostModel model = problem.model();
    Assignment assignment = solution.assignment();
    double[] sites = solution.sites();
    SiteSums sums = problem.held(assignment, sites);
    double[] targets = sites.clone();
    int[] moving = IntStream.range(0, sums.siteCount()).filter(domain::isContinuous).toArray();
    BallIntersection[] balls = new BallIntersection[sums.siteCount()];
    for (int site : moving) {
      WeiszfeldStep.take(model, sums.ofSite(site), targets, site, WeiszfeldStep.OVER_RELAXATION);
      balls[site] = new BallIntersection(model);
      if (site < domain.existingCount()) {
        balls[site].add(domain.anchors(), site, domain.maxMoves()[site]);
      }
    }
    double[] next = domain.project(model, targets);
    double[] served = servedRadii(solution);
    boolean missed = limits.hasReach();
    for (int attempt = 0; attempt < 5 && missed; attempt++) {
      CriticalCustomers critical =
          new CriticalCustomers(
              assignment, next.clone(), limits.maxDistance(), limits.bandDistances(), served);
      CriticalCustomers.Found found = problem.blocks().run(critical);
      missed = false;
      for (int site : moving) {
        List<CriticalCustomers.Customer> own = found.of(site);
        own.forEach(customer -> balls[site].add(customer.point(), 0, customer.radius()));
        if (own.stream().anyMatch(customer -> customer.excess() > 0)) {
          missed = true;
          model.copy(project(balls[site], targets, sites, site), 0, next, site);
          domain.confine(model, next, site);
        }
      }
    }
    return next;
  }

  /** A site's target projected onto the balls, unless the site misses them by less where it is. */
  private double[] project(BallIntersection balls, double[] targets, double[] sites, int site) {
    double[] place = problem.model().pick(targets, new int[] {site});
    double[] present = problem.model().pick(sites, new int[] {site});
    balls.project(place);
    return balls.excess(place) <= balls.excess(present) ? place : present;
  }

  /** For each band, the distance that takes in just the demand that must be within it. */
  double[] servedRadii(Solution solution) {
    if (limits.bands().isEmpty()) {
      return limits.bandDistances();
    }
    AssignmentStats stats =
        AssignmentStats.ofQuantiles(
            problem.blocks(), solution.assignment(), solution.maxDistance() + Double.MIN_NORMAL);
    return IntStream.range(0, limits.bands().size())
        .mapToDouble(
            band -> {
              ServiceLevel level = limits.bands().get(band);
              double quantile = stats.quantile(level.share());
              return limits.deficit(band, solution.shares()[band]) == 0
                  ? Math.min(quantile, level.distance())
                  : quantile;
            })
        .toArray();
  }
}
