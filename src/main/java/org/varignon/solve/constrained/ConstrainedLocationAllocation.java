package org.varignon.solve.constrained;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.DemandPart;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.ServiceMultipliers;
import org.varignon.problem.SiteDomain;
import org.varignon.problem.Sites;
import org.varignon.solve.assign.Assigner;
import org.varignon.solve.local.WeiszfeldStep;

/**
 * Cooper's alternation under limits, on all customers. It alternates an assignment that respects
 * the limits on load with Weiszfeld steps, each projected to where the site keeps its customers
 * within their distances.
 *
 * @param multipliers the Lagrange multipliers of the service levels, for when limits or surcharges
 *     send customers away from their nearest sites. Scenarios may each have their own
 */
record ConstrainedLocationAllocation(Instance instance, List<ServiceMultipliers> multipliers) {
  /** Assigns the customers to sites as they will be written, which can differ in the last digit. */
  CheckedPlan check(Sites sites, double[] prices, Optional<Assignment> known, double effort) {
    Metric metric = instance.model().metric();
    double[] written = sites.points().clone();
    BitSet unmoved =
        instance.today().counts()
            ? instance.today().unmoved(instance.model(), sites)
            : new BitSet();
    IntStream.range(0, sites.count())
        .filter(site -> SiteDomain.isUnlisted(sites.places()[site]) && !unmoved.get(site))
        .forEach(site -> metric.embed(metric.unembed(sites.points(), site), written, site));
    return new Assigner(instance)
        .atMultipliers(sites.movedTo(written), multipliers, prices, known, effort);
  }

  /** The best solution met in at most this many rounds. */
  CheckedPlan fit(CheckedPlan start, int rounds) {
    CheckedPlan current = start;
    CheckedPlan best = current;
    int stale = 0;
    for (int round = 0;
        round < rounds
            && stale < 3
            && ((round < 3 && !best.isFeasible()) || !instance.run().stopIfLate());
        round++) {
      if (instance.run().iterationsLeft() == 0) {
        instance.run().stopUnfinished();
        break;
      }
      instance.run().iteration((double) round / rounds, best.cost());
      Sites next = current.sites().movedTo(relocate(current));
      if (Arrays.equals(next.points(), current.sites().points())) {
        break;
      }
      current =
          check(next, current.assignment().multipliers(), Optional.of(current.assignment()), 0);
      stale = isProgress(best, current) ? 0 : stale + 1;
      best = best.orBetter(current);
    }
    return best;
  }

  /** Whether a solution's violation is 1% below the best's, or it is feasible and cheaper. */
  static boolean isProgress(CheckedPlan best, CheckedPlan current) {
    return current.shortfall() < 0.99 * best.shortfall()
        || (current.isFeasible() && current.cost() < best.cost() * (1 - 1e-7));
  }

  /**
   * One projected step of each site. Each customer that the step would leave too far away adds a
   * constraint: a ball around that customer, in which the site must stay.
   */
  double[] relocate(CheckedPlan solution) {
    Problem problem = instance.problem().at(solution.sites());
    SiteDomain domain = instance.domain().pinning(solution.sites());
    Limits limits = instance.limits();
    CostModel model = problem.model();
    Assignment assignment = solution.assignment();
    double[] sites = assignment.sites();
    SiteSums sums = problem.held(assignment, sites);
    double[] targets = sites.clone();
    // No small step pays for a move that is charged or counted.
    BitSet held =
        instance.today().holdsSites()
            ? instance.today().unmoved(model, solution.sites())
            : new BitSet();
    int[] moving =
        IntStream.range(0, sums.siteCount())
            .filter(site -> domain.isContinuous(site) && !held.get(site))
            .toArray();
    BallIntersection[] balls = new BallIntersection[sums.siteCount()];
    for (int site : moving) {
      WeiszfeldStep.take(model, sums.ofSite(site), targets, site, WeiszfeldStep.OVER_RELAXATION);
      balls[site] = new BallIntersection(model);
      if (site < domain.existingCount()) {
        balls[site].add(domain.anchors(), site, domain.maxMoves()[site]);
      }
    }
    double[] next = domain.project(model, targets);
    List<DemandPart> demands = DemandPart.of(instance);
    List<double[]> served = demands.stream().map(demand -> servedRadii(demand, solution)).toList();
    boolean violated = limits.hasReach();
    for (int attempt = 0; attempt < 5 && violated; attempt++) {
      CriticalCustomers.Found found = critical(solution, next.clone(), demands, served);
      violated = false;
      for (int site : moving) {
        List<CriticalCustomers.Customer> own = found.of(site);
        own.forEach(customer -> balls[site].add(customer.point(), 0, customer.radius()));
        if (own.stream().anyMatch(customer -> customer.excess() > 0)) {
          violated = true;
          model.copy(project(balls[site], targets, sites, site), 0, next, site);
          domain.confine(model, next, site);
        }
      }
    }
    return next;
  }

  /** The customers of any demand who would bind the sites at their next places. */
  private CriticalCustomers.Found critical(
      CheckedPlan solution, double[] next, List<DemandPart> demands, List<double[]> served) {
    Limits limits = instance.limits();
    return IntStream.range(0, demands.size())
        .mapToObj(
            at ->
                demands
                    .get(at)
                    .instance()
                    .problem()
                    .blocks()
                    .run(
                        new CriticalCustomers(
                            demands.get(at).ruleOf(solution),
                            next,
                            limits.maxDistance(),
                            limits.bandDistances(),
                            served.get(at))))
        .reduce(CriticalCustomers.Found::adding)
        .orElseThrow();
  }

  /** A site's target projected onto the balls, unless its present violation is smaller. */
  private double[] project(BallIntersection balls, double[] targets, double[] sites, int site) {
    double[] place = instance.model().point(targets, site);
    double[] present = instance.model().point(sites, site);
    balls.project(place);
    return balls.excess(place) <= balls.excess(present) ? place : present;
  }

  /** For each band, the distance that takes in just the part of a demand that must be within it. */
  double[] servedRadii(DemandPart demand, CheckedPlan plan) {
    Limits limits = instance.limits();
    if (limits.bands().isEmpty()) {
      return limits.bandDistances();
    }
    CheckedPlan solution = demand.partOf(plan);
    AssignmentStats stats =
        AssignmentStats.ofQuantiles(
            demand.instance().problem().blocks(),
            solution.assignment(),
            solution.maxDistance() + Double.MIN_NORMAL);
    // Quantiles leave out the unserved demand, which is beyond every band.
    double ofServed = stats.unserved() > 0 ? stats.demand() / stats.served() : 1;
    double[] radii = limits.bandDistances();
    for (int band = 0; band < radii.length; band++) {
      double quantile = stats.quantile(limits.bands().get(band).share() * ofServed);
      boolean met = limits.deficit(band, solution.shares()[band]) == 0;
      radii[band] = met ? Math.min(quantile, radii[band]) : quantile;
    }
    return radii;
  }
}
