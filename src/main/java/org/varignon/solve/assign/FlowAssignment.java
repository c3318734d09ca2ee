package org.varignon.solve.assign;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.FlowRule;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.ServiceMultipliers;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Sites;
import org.varignon.run.Budget;
import org.varignon.solve.discrete.Transport;
import org.varignon.solve.discrete.Transport.Prices;

/**
 * Assigns all customers to fixed sites under {@link Flows}, by linear programs on {@linkplain
 * FlowStrip strips} of them. Each program's multipliers become the prices of the next rule, and the
 * strips narrow as those settle. Once a strip is listed in full, its optimum is that of all
 * customers. Few customers are all listed at once. If customers must stay whole, a search rounds
 * the last optimum.
 */
final class FlowAssignment {
  /**
   * The sizes of the strips.
   *
   * @param fewPairs with up to this many pairs of a customer and a site, all are listed
   * @param few and up to this many customers
   * @param least the least size of a sample
   * @param perSite how many are sampled for each site
   * @param complete a strip of up to this many samples is listed in full
   * @param options how many choices a customer lists
   * @param rounds the most strips that move the prices
   * @param tilt what a flat tariff gains over a mean trip, as a share of that trip's cost
   */
  private record Tuning(
      double fewPairs,
      int few,
      int least,
      int perSite,
      double complete,
      int options,
      int rounds,
      double tilt) {}

  private static final Tuning TUNING = new Tuning(1.5e6, 50_000, 8000, 60, 3, 12, 20, 2e-3);

  private final Instance instance;
  private final Problem problem;
  private final Sites sites;
  private final Limits limits;
  private final SiteTerms[] terms;
  private final FlowRule plain;
  private final Budget budget;
  private final double loadPerWeight;
  private double tilt;

  /**
   * Takes the instance's problem {@linkplain Instance#routed at} the sites, whose effort is a
   * multiple of that of a search for sites.
   */
  FlowAssignment(Instance instance, Problem problem, Sites sites) {
    this.instance = instance;
    this.problem = problem;
    this.sites = sites;
    limits = instance.limits();
    terms = limits.terms(problem, sites);
    plain = problem.flows().withSupplierPrices(new double[0]).ruleOf(problem, sites.points());
    budget = problem.budget();
    loadPerWeight =
        Arrays.stream(problem.summary().loads()).sum()
            / Arrays.stream(problem.summary().weights()).sum();
  }

  /** A rule, and what it comes to on all customers. */
  private record Measured(Prices prices, Assignment rule, AssignmentStats stats) {}

  /**
   * The best assignment found, which may violate the limits. It uses the problem's suppliers if
   * those are chosen.
   *
   * @param multipliers those of the sites to start from; may be empty
   */
  CheckedPlan assign(double[] multipliers, Exceptions suggested) {
    int k = sites.count();
    double[] suppliers =
        Arrays.copyOf(
            problem.flows().supplierPrices(),
            problem.suppliers().areLimited() ? problem.suppliers().count() : 0);
    boolean few =
        problem.customers() <= TUNING.few && (double) problem.customers() * k <= TUNING.fewPairs;
    Prices start =
        new Prices(
            DoubleArrays.tabulate(
                k + 1, site -> site < multipliers.length ? multipliers[site] / loadPerWeight : 0),
            new double[limits.allowancesWithSwitching(1).length],
            Arrays.stream(suppliers)
                .map(price -> few && Double.isFinite(price) ? 0 : price)
                .toArray());
    Measured now = measure(start);
    double typical =
        Math.max(now.stats.cost() / now.stats.demand(), 1e-9 * instance.dearestTrip())
            + Double.MIN_NORMAL;
    if (few) {
      return ofAll(now, typical, suggested);
    }
    tilt = problem.model().isLinear() ? 0 : TUNING.tilt * typical / problem.typicalDistance(k);
    return byStrips(tilt > 0 ? measure(start) : now, typical, suggested);
  }

  private CheckedPlan ofAll(Measured first, double typical, Exceptions suggested) {
    FlowStrip.Sample all = strip(first, Double.POSITIVE_INFINITY, TUNING.few, Integer.MAX_VALUE);
    if (all.customers().isEmpty()) {
      return check(first);
    }
    StripProgram program = new StripProgram(problem, limits, terms, all, first.stats, false);
    Prices start = withSuppliers(first.prices, program);
    Transport solved = program.sites.transport(start).solve(typical / 8);
    Exceptions choices = choices(program, solved, suggested);
    // The multipliers of limits that cannot be met are only penalties.
    Prices prices = solved.plan().isFeasible() ? solved.prices() : first.prices;
    CheckedPlan plan = withChoices(prices, program, choices);
    // Whole customers may need a supplier that shared ones do without.
    return plan.isFeasible()
        ? plan
        : plan.orBetter(withChoices(kept(prices, start), program, choices));
  }

  /** The plan of a rule, with exceptions wherever a program of all customers chose otherwise. */
  private CheckedPlan withChoices(Prices prices, StripProgram program, Exceptions choices) {
    Assignment rule = rule(prices);
    return instance.check(
        rule.except(program.against(choices, strip(rule, Double.POSITIVE_INFINITY, TUNING.few, 1))),
        sites.places());
  }

  /** Some prices, with the suppliers chosen on a program unless they already are. */
  private Prices withSuppliers(Prices prices, StripProgram program) {
    boolean chooses =
        !problem.run().stopIfLate()
            && problem.flows().supplierPrices().length == 0
            && Arrays.stream(problem.suppliers().fixedCosts()).anyMatch(cost -> cost > 0);
    return chooses
        ? new Prices(
            prices.sites(),
            prices.bands(),
            Arrays.stream(program.sites.chooseSuppliers(instance.budget()))
                .map(price -> Double.isFinite(price) ? 0 : price)
                .toArray())
        : prices;
  }

  private Exceptions choices(StripProgram program, Transport solved, Exceptions suggested) {
    // Nothing can be gained by searching among whole customers where shared ones do not fit.
    return problem.flows().split()
        ? program.parts(solved)
        : program.whole(solved, suggested, solved.plan().isFeasible() ? budget : budget.scaled(0));
  }

  private CheckedPlan byStrips(Measured first, double typical, Exceptions suggested) {
    int size = Math.max(TUNING.least, TUNING.perSite * sites.count());
    Measured now = first;
    double width = Double.POSITIVE_INFINITY;
    double expected = problem.customers();
    for (int round = 0;
        round < TUNING.rounds
            && width > 1e-9 * typical
            && (round < 4 || !problem.run().stopIfLate());
        round++) {
      FlowStrip.Sample sample =
          strip(
              now,
              width,
              expected <= TUNING.complete * size ? (int) (1.5 * TUNING.complete * size) : size,
              TUNING.options);
      if (sample.customers().isEmpty()) {
        if (Double.isInfinite(width)) {
          break;
        }
        width *= 6;
        continue;
      }
      StripProgram program = new StripProgram(problem, limits, terms, sample, now.stats, true);
      Transport solved =
          program.sites.transport(round == 0 ? withSuppliers(now.prices, program) : now.prices);
      boolean boxed = solved.solveWithin(width / 2);
      Prices next = kept(solved.prices(), round == 0 ? solved.prices() : now.prices);
      double moved = distance(now.prices, next);
      problem
          .run()
          .progress()
          .detail(
              "assign: a strip %.3g wide lists %,d customers, and moves the prices by %.3g",
              width, sample.customers().size(), moved);
      if (round > 0 && sample.isComplete() && !boxed) {
        CheckedPlan plan = finished(now, sample, program, solved, suggested);
        if (plan.isFeasible()) {
          return plan;
        }
        break;
      }
      now = measure(next);
      if (isFree(next, typical) && check(now).isFeasible()) {
        return check(now);
      }
      double listed = sample.customers().stream().mapToDouble(sample::standsFor).sum();
      double error = 5 * Math.sqrt(moved * width * sites.count() / size);
      double narrower =
          round == 0
              ? 0.2 * typical
              : boxed ? 3 * width : Math.min(width / 2, Math.max(width / 12, error));
      expected = round == 0 ? listed / 3 : listed * narrower / width;
      width = narrower;
    }
    return repaired(now, Math.min(width, typical), size, suggested);
  }

  /** New prices, where a supplier that a strip happens not to need stays open. */
  private static Prices kept(Prices next, Prices before) {
    return new Prices(
        next.sites(),
        next.bands(),
        DoubleArrays.tabulate(
            next.suppliers().length,
            at ->
                Double.isInfinite(next.suppliers()[at]) && Double.isFinite(before.suppliers()[at])
                    ? 0
                    : next.suppliers()[at]));
  }

  /** Moves the customers of ever wider strips, at any price, until the limits hold. */
  private CheckedPlan repaired(Measured priced, double first, int size, Exceptions suggested) {
    CheckedPlan best = check(priced);
    double widest = 4 * instance.costCeiling() / instance.totals().demand();
    int most = 4 * size;
    for (double width = 6 * first;
        !best.isFeasible() && !best.lacksTrip();
        width *= 6, most = Math.min(1_000_000, 2 * most)) {
      FlowStrip.Sample sample =
          strip(priced, width > widest ? Double.POSITIVE_INFINITY : width, most, TUNING.options);
      if (!sample.customers().isEmpty()) {
        StripProgram program =
            new StripProgram(problem, limits, terms, sample, priced.stats, false);
        Transport solved = program.sites.transport(priced.prices).solve(width / 8);
        best =
            solved.plan().isFeasible() || width > widest
                ? best.orBetter(finished(priced, sample, program, solved, suggested))
                : best;
      }
      if (width > widest) {
        break;
      }
    }
    return best;
  }

  private CheckedPlan finished(
      Measured priced,
      FlowStrip.Sample sample,
      StripProgram program,
      Transport solved,
      Exceptions suggested) {
    return instance.check(
        priced.rule.except(program.against(choices(program, solved, suggested), sample)),
        sites.places());
  }

  private CheckedPlan check(Measured measured) {
    return instance.check(measured.rule, sites.places(), measured.stats);
  }

  /** Whether no limit has a price that is more than rounding. */
  private boolean isFree(Prices prices, double typical) {
    return Arrays.stream(
            DoubleArrays.concat(multipliers(prices), prices.bands(), prices.suppliers()))
        .allMatch(price -> Math.abs(price) <= 1e-9 * typical || Double.isInfinite(price));
  }

  /** The most by which any price for a unit of demand differs. */
  private double distance(Prices one, Prices other) {
    Function<Prices, double[]> flat =
        prices -> DoubleArrays.concat(multipliers(prices), prices.bands(), prices.suppliers());
    double[] from = flat.apply(one);
    double[] to = flat.apply(other);
    return IntStream.range(0, from.length)
        .mapToDouble(at -> Math.abs(to[at] - from[at]))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private double[] multipliers(Prices prices) {
    return DoubleArrays.tabulate(sites.count(), site -> prices.sites()[site] * loadPerWeight);
  }

  private Assignment rule(Prices prices) {
    double[] distances = limits.bandDistances();
    ServiceMultipliers steps =
        new ServiceMultipliers(distances, Arrays.copyOf(prices.bands(), distances.length));
    double quota = prices.bands().length > distances.length ? prices.bands()[distances.length] : 0;
    Assignment rule =
        problem
            .with(problem.flows().withSupplierPrices(prices.suppliers()))
            .with(problem.retention().at(problem.retention().penalty() + quota))
            .assignment(
                new CostModel(
                    problem.model().metric(),
                    LimitTariff.over(problem.model().tariff(), tilt, steps)),
                sites.points(),
                multipliers(prices));
    return rule.with(
        rule.flows()
            .within(limits.maxDistance())
            .withUnservedRaised(steps.at(Double.POSITIVE_INFINITY)));
  }

  private Measured measure(Prices prices) {
    Assignment rule = rule(prices);
    return new Measured(
        prices,
        rule,
        AssignmentStats.of(
            problem.blocks(), rule, problem.model().tariff(), limits.bandDistances(), 0));
  }

  private FlowStrip.Sample strip(Measured priced, double slack, int most, int options) {
    return strip(priced.rule, slack, most, options);
  }

  private FlowStrip.Sample strip(Assignment rule, double slack, int most, int options) {
    return new FlowStrip(
            rule,
            LimitTariff.over(problem.model().tariff(), tilt, ServiceMultipliers.NONE),
            plain,
            slack,
            most,
            options,
            loadPerWeight)
        .on(problem.blocks());
  }
}
