package org.varignon.solve.assign;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.varignon.kernel.Assignment;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.ChangeLimits;
import org.varignon.problem.Loading;
import org.varignon.problem.Problem;
import org.varignon.solve.assign.BoundaryCustomers.Customer;

/**
 * Finds the sites' prices and the penalty for changing site, where a {@link Retention} holds
 * customers. Cells do not know who is held, so it measures the true loads, samples the strip of
 * customers who are nearly indifferent, and solves a {@link StripDual} on those. The strip narrows
 * as the steps do.
 */
final class StripPricing {
  /**
   * The sizes of the strips.
   *
   * @param few up to this many customers are all listed, once
   * @param perSite how many are sampled for each site
   * @param least the least size of a sample
   * @param options how many sites a customer lists
   * @param rounds the most strips
   * @param tolerance the share of the load by which the limits may be missed, for a repair to mend
   * @param quotaTolerance the same as a share of the demand that may change site
   */
  private record Tuning(
      int few,
      int perSite,
      int least,
      int options,
      int rounds,
      double tolerance,
      double quotaTolerance) {}

  private static final Tuning TUNING = new Tuning(3000, 200, 10_000, 8, 24, 2e-4, 0.01);

  private final CapacitatedAssignment task;
  private final Problem problem;
  private final int k;
  private final double typical;
  private final double load;
  private final double loadPerWeight;
  private final double tolerance;
  private final StripDual.Resources resources;

  /** The sites' prices, and last the multiplier of the limit on the demand that changes site. */
  private double[] prices;

  /** An assignment without exceptions, and its statistics with the limits' bands. */
  record Priced(Assignment assignment, AssignmentStats stats) {}

  /**
   * Starts from some prices and a multiplier.
   *
   * @param highest a multiplier at which no customer leaves unless a limit forces it
   */
  StripPricing(CapacitatedAssignment task, double[] sitePrices, double multiplier, double highest) {
    this.task = task;
    problem = task.problem();
    k = sitePrices.length;
    typical = problem.typicalDistance(k);
    load = Arrays.stream(problem.summary().loads()).sum();
    loadPerWeight = load / Arrays.stream(problem.summary().weights()).sum();
    ChangeLimits limits = task.limits().changes();
    double quota = limits.limitReassigned() ? limits.reassigned() * load : Double.POSITIVE_INFINITY;
    tolerance =
        Math.max(
            Math.min(TUNING.tolerance * load, TUNING.quotaTolerance * quota),
            k * load / problem.customers());
    // The repair moves a few more customers, so prices leave room for those.
    double aim =
        problem.customers() <= TUNING.few ? quota : Math.max(0.9 * quota, quota - 2 * tolerance);
    resources =
        new StripDual.Resources(
            DoubleArrays.tabulate(k + 1, at -> at < k ? task.terms()[at].capacity() : aim),
            DoubleArrays.tabulate(
                k + 1,
                at ->
                    at < k && task.terms()[at].minLoad() > 0
                        ? task.terms()[at].minLoad()
                        : Double.NEGATIVE_INFINITY),
            highest);
    prices =
        DoubleArrays.tabulate(
            k + 1,
            at ->
                at == k
                    ? (quota == 0 ? highest : Double.isFinite(quota) ? multiplier : 0)
                    : Double.isFinite(
                            sitePrices[at] > 0 ? resources.most()[at] : resources.least()[at])
                        ? sitePrices[at]
                        : 0);
  }

  /** The assignment at the best prices found. */
  Priced run() {
    return problem.customers() <= TUNING.few ? onAll() : onStrips();
  }

  /**
   * Whether the limit on changing site is too far from being met for a repair, which never has to
   * judge few customers so.
   */
  boolean isHopeless(AssignmentStats stats) {
    ChangeLimits limits = task.limits().changes();
    double over = load * limits.excess(stats.reassigned() / stats.demand());
    double outside = over + Loading.of(stats.loads(), task.terms()).excess();
    return limits.limitReassigned()
        && problem.customers() > TUNING.few
        && ((prices[k] >= resources.highest() && over > 0)
            || outside > 10 * tolerance + limits.reassigned() * load / 4);
  }

  private Priced onAll() {
    double first = Math.max(typical, problem.retention().penalty());
    for (double width = first; width > typical / 100; width /= 6) {
      BoundaryCustomers all =
          new BoundaryCustomers(assignment(), Double.POSITIVE_INFINITY, 0, TUNING.options);
      prices = new StripDual(all, listed(all), resources, prices, new double[0], width).solve();
    }
    return measured();
  }

  private Priced onStrips() {
    Priced now = measured();
    double width = typical * Math.max(0.02, Math.min(1, 20 * miss(now) / load));
    for (int round = 0, stalled = 0;
        round < TUNING.rounds
            && stalled < 2
            && miss(now) > tolerance
            && (round < 3 || !problem.run().stopIfLate());
        round++) {
      double size = Math.max(TUNING.least, (double) TUNING.perSite * k);
      double share = size / (Math.min(1, width / typical) * problem.customers());
      BoundaryCustomers strip =
          new BoundaryCustomers(
              now.assignment,
              width,
              share >= 1 ? 0 : load / problem.customers() / share,
              TUNING.options);
      List<Customer> customers = listed(strip);
      StripDual dual = new StripDual(strip, customers, resources, prices, uses(now), width);
      double before = miss(now);
      double[] from = prices;
      double[] solved = dual.solve();
      double spread = customers.isEmpty() ? Double.POSITIVE_INFINITY : dual.spread(solved);
      // The strip says nothing of a step that is longer than its width.
      double kept = Math.min(1, width / spread);
      prices =
          DoubleArrays.tabulate(
              k + 1, at -> kept == 1 ? solved[at] : from[at] + kept * (solved[at] - from[at]));
      now = kept > 0 ? measured() : now;
      problem
          .run()
          .progress()
          .detail(
              "assign: %,d customers of a strip %.3g wide leave %.3g of the load off the limits, at a penalty of %.3g",
              customers.size(), width, miss(now) / load, prices[k]);
      stalled += kept == 1 && miss(now) > 0.7 * before ? 1 : 0;
      width = kept < 1 ? 4 * width : Math.max(spread, width / 6);
      if (width > 100 * (resources.highest() + problem.retention().penalty())) {
        break;
      }
    }
    return now;
  }

  /** Their order must not depend on the partitions. */
  private List<Customer> listed(BoundaryCustomers strip) {
    List<Customer> customers = problem.blocks().run(strip);
    customers.sort(Comparator.comparingLong(Customer::row));
    return customers;
  }

  private Assignment assignment() {
    return problem
        .with(problem.retention().at(problem.retention().penalty() + prices[k]))
        .assignment(task.sites(), Arrays.copyOf(prices, k));
  }

  private Priced measured() {
    Assignment assignment = assignment();
    return new Priced(
        assignment,
        AssignmentStats.ofDistances(problem.blocks(), assignment, task.limits().bandDistances()));
  }

  private double[] uses(Priced at) {
    return DoubleArrays.concat(
        at.stats.loads(), new double[] {at.stats.reassigned() * loadPerWeight});
  }

  private double miss(Priced at) {
    return resources.miss(prices, uses(at));
  }
}
