package org.varignon.solve.assign;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.ChangeLimits;
import org.varignon.problem.Loading;
import org.varignon.problem.Problem;
import org.varignon.solve.assign.BoundaryCustomers.Customer;

/**
 * Finds the sites' prices, and the penalty for changing site where a {@link Retention} holds
 * customers. Cells misjudge the loads and do not know who is held, so it measures the true loads,
 * samples the strip of customers who are nearly indifferent, and solves a {@link StripDual} on
 * those. The strip narrows as the steps do.
 */
final class StripPricing {
  /**
   * The sizes of the strips.
   *
   * @param few up to this many customers are all listed
   * @param fewWithLoads the same where they have loads besides their weights
   * @param perSite how many are sampled for each site
   * @param least the least size of a sample
   * @param options how many sites a customer lists
   * @param rounds the most strips
   * @param tolerance the share of the load by which the limits may be missed, for a repair to mend
   * @param quotaTolerance the same as a share of the demand that may change site
   */
  private record Tuning(
      int few,
      int fewWithLoads,
      int perSite,
      int least,
      int options,
      int rounds,
      double tolerance,
      double quotaTolerance) {}

  private static final Tuning TUNING = new Tuning(3000, 50_000, 100, 10_000, 8, 24, 2e-4, 0.01);

  private final CapacitatedAssignment task;
  private final Problem problem;
  private final int k;
  private final double typical;
  private final double load;
  private final double loadPerWeight;
  private final double tolerance;
  private final PriceAscent resources;

  /** The sites' prices, and last the multiplier of the limit on the demand that changes site. */
  private double[] prices;

  /** How many times as many customers a strip holds as it would on even demand. */
  private double crowding = 1;

  /**
   * An assignment without exceptions.
   *
   * @param stats taken with the limits' bands
   * @param miss the load by which it is off the limits that bind, on either side
   * @param suggested a site for each customer, if all were listed
   */
  record Priced(Assignment assignment, AssignmentStats stats, double miss, Exceptions suggested) {}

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
        new PriceAscent(
            DoubleArrays.tabulate(k + 1, at -> at < k ? task.terms()[at].capacity() : aim),
            DoubleArrays.tabulate(
                k + 1,
                at ->
                    at < k && task.terms()[at].minLoad() > 0
                        ? task.terms()[at].minLoad()
                        : Double.NEGATIVE_INFINITY),
            DoubleArrays.tabulate(k + 1, at -> Double.NEGATIVE_INFINITY),
            DoubleArrays.tabulate(k + 1, at -> at < k ? Double.POSITIVE_INFINITY : highest));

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
    return listsAll() ? onAll() : onStrips();
  }

  /**
   * Whether the limit on changing site is too far from being met for a repair. Few customers always
   * get one.
   */
  boolean isHopeless(AssignmentStats stats) {
    ChangeLimits limits = task.limits().changes();
    boolean forced =
        prices[k] >= resources.highest()[k]
            && limits.excess(stats.reassigned() / stats.demand()) > 0;
    return limits.limitReassigned()
        && !listsAll()
        && (forced || outside(stats) > 10 * tolerance + limits.reassigned() * load / 4);
  }

  /** The dual's own choices are a better start than the rule's, where loads differ from weights. */
  private Priced onAll() {
    Exceptions choices = Exceptions.NONE;
    for (double width = Math.max(typical, problem.retention().penalty());
        width > typical / 300;
        width /= 6) {
      BoundaryCustomers all = task.strip(assignment(), Double.POSITIVE_INFINITY, 0, TUNING.options);
      StripDual dual =
          new StripDual(all, listed(all), resources, loadPerWeight, prices, new double[0], width);
      prices = dual.solve();
      choices = dual.choices(prices);
    }
    Priced ruled = measured();
    return new Priced(ruled.assignment, ruled.stats, ruled.miss, choices);
  }

  /**
   * Whether all customers are listed: if they are few. More count as few where they have loads,
   * since a sample says less of those.
   */
  boolean listsAll() {
    return problem.customers() <= (problem.summary().hasLoads() ? TUNING.fewWithLoads : TUNING.few);
  }

  /**
   * The best of the rounds. Where many customers tie, the last may be on the wrong side of them.
   */
  private Priced onStrips() {
    Priced now = measured();
    Priced best = now;
    double width = typical * Math.max(0.02, Math.min(1, 20 * now.miss / load));
    double widest = 100 * (resources.highest()[k] + problem.retention().penalty());
    for (int round = 0, overshot = 0;
        round < TUNING.rounds
            && overshot < (problem.retention().applies() || now.miss > 5 * tolerance ? 3 : 1)
            && now.miss > tolerance
            && width < widest
            && (round < 3 || !problem.run().stopIfLate());
        round++) {
      Priced before = now;
      double[] pricesBefore = prices;
      double spread = step(before, width);
      now = Double.isFinite(spread) ? measured() : before;
      best = now.miss + outside(now.stats) < best.miss + outside(best.stats) ? now : best;
      problem
          .run()
          .progress()
          .detail(
              "assign: a strip %.3g wide leaves %.3g of the load off the limits, at a penalty of %.3g",
              width, now.miss / load, prices[k]);
      if (now.miss > before.miss && !problem.retention().applies()) {
        prices = pricesBefore;
        now = before;
        overshot++;
        width /= 4;
        continue;
      }
      double[] from = uses(before.stats);
      double[] to = uses(now.stats);
      boolean fellShort =
          spread > width
              || DoubleArrays.sum(k + 1, at -> Math.abs(to[at] - from[at])) < 0.3 * before.miss;
      overshot += !fellShort && now.miss > 0.7 * before.miss ? 1 : 0;
      width = fellShort ? 4 * width : Math.max(spread, width / 6);
    }
    return best;
  }

  /**
   * Moves the prices by a sample of a strip. Returns how far they would have moved any options
   * apart; infinite if the strip is empty.
   */
  private double step(Priced at, double width) {
    double size = Math.max(TUNING.least, (double) TUNING.perSite * k);
    double share = size / (Math.min(1, crowding * width / typical) * problem.customers());
    BoundaryCustomers strip =
        task.strip(
            at.assignment,
            width,
            share >= 1 ? 0 : load / problem.customers() / share,
            TUNING.options);
    List<Customer> customers = listed(strip);

    crowding *= share < 1 ? Math.max(1 / crowding, customers.size() / size) : 1;
    if (customers.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    StripDual dual =
        new StripDual(strip, customers, resources, loadPerWeight, prices, uses(at.stats), width);
    double[] from = prices;
    double[] solved = dual.solve();
    double spread = dual.spread(solved);
    // The strip says nothing of a step that is longer than its width.
    prices =
        spread <= width
            ? solved
            : DoubleArrays.tabulate(
                k + 1, price -> from[price] + width / spread * (solved[price] - from[price]));
    return spread;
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

  /** The assignment at the present prices. */
  Priced measured() {
    Assignment assignment = assignment();
    AssignmentStats stats =
        AssignmentStats.ofDistances(problem.blocks(), assignment, task.limits().bandDistances());
    return new Priced(
        assignment,
        stats,
        Arrays.stream(resources.excesses(prices, uses(stats))).map(Math::abs).sum(),
        Exceptions.NONE);
  }

  private double[] uses(AssignmentStats stats) {
    return DoubleArrays.concat(stats.loads(), new double[] {stats.reassigned() * loadPerWeight});
  }

  /** The load by which the limits are exceeded. */
  private double outside(AssignmentStats stats) {
    return load * task.limits().changes().excess(stats.reassigned() / stats.demand())
        + Loading.of(stats.loads(), task.terms()).excess();
  }
}
