package org.varignon.solve.constrained;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.LinearTariff;
import org.varignon.cost.Metric;
import org.varignon.cost.Tariff;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;
import org.varignon.solve.local.WeiszfeldStep;

/**
 * Fits sites to the limits on all customers. It alternates an assignment that respects capacities
 * with Weiszfeld steps that keep every customer within its distance.
 *
 * @param premium what a unit of demand beyond the service distance is charged, when capacities
 *     choose
 */
record ConstrainedLocationAllocation(
    Problem problem, SiteDomain domain, Limits limits, double premium) {
  /** Checks sites as they stand. */
  CandidateSolution check(double[] sites, double[] prices) {
    // Limits must hold at the sites as they are written, which can differ in the last digit.
    Metric metric = problem.model().metric();
    double[] written = sites.clone();
    IntStream.range(domain.existingCount(), problem.model().count(sites))
        .filter(domain::isContinuous)
        .forEach(site -> metric.embed(metric.unembed(sites, site), written, site));
    return audit(assign(written, prices));
  }

  /** Checks an assignment as it stands. */
  CandidateSolution audit(Assignment assignment) {
    AssignmentStats stats =
        AssignmentStats.of(
            problem.blocks(),
            assignment,
            problem.model().tariff(),
            new double[] {limits.serviceDistance()},
            0);
    return CandidateSolution.of(
        assignment,
        stats,
        limits,
        limits.capacities(problem.model(), domain, assignment.sites()),
        0);
  }

  private Assignment assign(double[] sites, double[] prices) {
    CostModel model = problem.model();
    if (!limits.hasCapacity()) {
      return Assignment.nearest(model, sites);
    }
    Tariff choice =
        limits.hasReach()
            ? new LimitTariff(limits.maxDistance(), limits.serviceDistance(), premium)
            : model.tariff();
    return new CapacitatedAssignment(
            problem.with(new CostModel(model.metric(), choice)),
            sites,
            limits.capacities(model, domain, sites))
        .assign(prices);
  }

  /** The best solution met in at most this many rounds. */
  CandidateSolution fit(double[] sites, double[] prices, int rounds) {
    CandidateSolution current = check(sites, prices);
    CandidateSolution best = current;
    int stale = 0;
    for (int round = 0;
        round < rounds && stale < 3 && (round < 3 || !problem.run().stopIfPast(1));
        round++) {
      problem.run().iteration((double) round / rounds, best.cost());
      double[] next = relocate(current);
      if (Arrays.equals(next, current.sites())) {
        break;
      }
      current = check(next, current.assignment().prices());
      boolean progress =
          current.shortfall() < 0.99 * best.shortfall()
              || (current.isFeasible() && current.cost() < best.cost() * (1 - 1e-7));
      stale = progress ? 0 : stale + 1;
      best = best.orBetter(current);
    }
    return best;
  }

  private double[] relocate(CandidateSolution solution) {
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
    double served = served(solution);
    boolean missed = limits.hasReach();
    for (int attempt = 0; attempt < 5 && missed; attempt++) {
      CriticalCustomers critical =
          new CriticalCustomers(
              assignment, next.clone(), limits.maxDistance(), limits.serviceDistance(), served);
      double[] entries = problem.blocks().run(critical);
      missed = false;
      for (int site : moving) {
        if (critical.addTo(balls[site], entries, site)) {
          missed = true;
          model.copy(enclose(balls[site], targets, sites, site), 0, next, site);
          domain.confine(model, next, site);
        }
      }
    }
    return next;
  }

  private double[] enclose(BallIntersection balls, double[] targets, double[] sites, int site) {
    double[] place = problem.model().pick(targets, new int[] {site});
    double[] present = problem.model().pick(sites, new int[] {site});
    balls.enclose(place);
    return balls.excess(place) <= balls.excess(present) ? place : present;
  }

  /** The distance that takes in just the demand that must be served; negative for none. */
  private double served(CandidateSolution solution) {
    if (limits.serviceShare() == 0) {
      return -1;
    }
    double quantile =
        AssignmentStats.of(
                problem.blocks(),
                solution.assignment(),
                LinearTariff.INSTANCE,
                new double[0],
                solution.maxDistance() + Double.MIN_NORMAL)
            .quantile(limits.serviceShare());
    return solution.share() >= limits.serviceShare() - Limits.ROUNDING
        ? Math.min(quantile, limits.serviceDistance())
        : quantile;
  }
}
