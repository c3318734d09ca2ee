package org.varignon.solve.assign;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Tariff;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.FlowRule;
import org.varignon.kernel.Retention;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.Scenario;
import org.varignon.problem.ServiceMultipliers;
import org.varignon.problem.Sites;
import org.varignon.solve.discrete.FixedSites;

/**
 * Assigns all customers to sites that stay where they are, as cheaply as the limits allow. Every
 * solver ends here, and {@code evaluate} needs nothing else. The rule is always "least cost plus
 * price", with a list of exceptions.
 */
public record Assigner(Instance instance) {
  /**
   * How hard an assignment is searched.
   *
   * @param effort the work, as a share of that of a search in which sites move too
   * @param multipliers the Lagrange multipliers tried for a service level, as multiples of its
   *     distance. The last outweighs any surcharge
   */
  private record Tuning(double effort, List<Double> multipliers) {}

  private static final Tuning TUNING = new Tuning(0.2, List.of(0.0, 0.25, 1.0, 4.0, 1000.0));

  /** The best assignment found, which may violate the limits. */
  public CheckedPlan assign(Sites sites) {
    return assign(sites, Exceptions.NONE);
  }

  /** The same, where a search has already suggested sites for some customers. */
  public CheckedPlan assign(Sites sites, Exceptions suggested) {
    if (instance.scenarios().areApart()) {
      return inEachScenario((own, at) -> own.assign(sites, suggested));
    } else if (instance.problem().flows().apply()) {
      return ofFlows(sites, todaysPrices(sites), suggested, TUNING.effort);
    }
    Problem problem = instance.problem().at(sites);
    int[] depths = instance.ground().listDepths(sites.count(), problem.customers());
    int first = firstWithOwnTrips(problem, sites, depths);
    CheckedPlan best =
        (problem.retention().applies()
                ? instance.with(problem.routed(sites, depths[first]))
                : instance)
            .atCheapest(sites);
    // Limits may send a customer past all the sites that it knows, and then it must know more.
    for (int at = first; at < depths.length && problem.diverts(instance.limits()); at++) {
      boolean pricesHelp =
          !best.fitsLoads()
              || problem.siteCosts().surcharge()
              || problem.retention().applies()
              || (at > 0 && best.lacksTrip());
      if (best.isFeasible() || !pricesHelp) {
        break;
      }
      Problem routed = problem.routed(sites, depths[at]);
      Optional<Assignment> known =
          suggested.size() == 0
              ? Optional.empty()
              : Optional.of(routed.assignment(sites.points()).except(suggested));
      best = new Assigner(instance.with(routed)).improve(best, known);
    }
    return best;
  }

  /**
   * Joins the plans of the scenarios, which share the time. Each step gets its scenario's assigner
   * and number.
   */
  private CheckedPlan inEachScenario(BiFunction<Assigner, Integer, CheckedPlan> step) {
    return new SharedSuppliers(instance, supplied -> joined(supplied, step)).plan();
  }

  private static CheckedPlan joined(
      Instance whole, BiFunction<Assigner, Integer, CheckedPlan> step) {
    List<Scenario> all = whole.scenarios().all();
    return whole
        .scenarios()
        .joined(
            IntStream.range(0, all.size())
                .mapToObj(
                    at ->
                        step.apply(
                            new Assigner(whole.in(all.get(at)).firstOf(all.size() - at)), at))
                .toList());
  }

  /** On roads, a second attempt lets customers know more of their sites. */
  private CheckedPlan ofFlows(Sites sites, double[] prices, Exceptions suggested, double effort) {
    CheckedPlan best = instance.atCheapest(sites);
    Limits attainable = best.isFeasible() ? instance.limits() : attainable(sites);
    if (attainable.bands().size() < instance.limits().bands().size()) {
      CheckedPlan rest =
          new Assigner(instance.with(attainable)).ofFlows(sites, prices, suggested, effort);
      Assignment rule = rest.assignment();
      // Serving all who are within the bands comes nearest to them.
      double widest = Arrays.stream(instance.limits().bandDistances()).max().orElseThrow();
      FlowRule eager =
          rule.flows().withUnservedRaised(Math.max(0, widest - rule.flows().unserved()));
      return instance
          .check(rule, rest.places())
          .orBetter(instance.check(rule.with(eager), rest.places()));
    }
    Problem problem = instance.problem();
    int attempts =
        !problem.diverts(instance.limits())
            ? 0
            : Math.min(2, instance.ground().listDepths(sites.count(), problem.customers()).length);
    for (int attempt = 0;
        attempt < attempts
            && (!best.isFeasible() || (attempt == 0 && problem.suppliers().areLimited()));
        attempt++) {
      CheckedPlan found =
          new FlowAssignment(
                  instance,
                  instance.routed(sites, attempt > 0).with(problem.budget().scaled(effort)),
                  sites)
              .assign(prices, suggested);
      // Only the prices that were found say what a supplier's capacity is worth.
      best = found.isFeasible() ? found : best.orBetter(found);
    }
    return best;
  }

  /**
   * The limits without any service level that even the nearest sites miss. On many customers, the
   * programs would take long to find that out.
   */
  private Limits attainable(Sites sites) {
    Limits limits = instance.limits();
    if (limits.bands().isEmpty() || instance.problem().isSmall() || instance.ground().hasStops()) {
      return limits;
    }
    AssignmentStats nearest =
        AssignmentStats.ofDistances(
            instance.problem().blocks(),
            Assignment.nearest(instance.model().counted(), sites.points()),
            limits.bandDistances());
    return limits.withBands(
        IntStream.range(0, limits.bands().size())
            .filter(band -> limits.deficit(band, nearest.share(band)) == 0)
            .mapToObj(limits.bands()::get)
            .toList());
  }

  /**
   * Every customer at the site that serves it today, whatever the limits. New customers go to the
   * cheapest, at today's prices.
   */
  public CheckedPlan asRun(Sites sites, Retention fixed) {
    if (instance.scenarios().areApart()) {
      return inEachScenario((own, at) -> own.asRun(sites, fixed));
    }
    Problem problem = instance.problem().at(sites).with(fixed);
    int[] depths = instance.ground().listDepths(sites.count(), problem.customers());
    Problem routed = problem.routed(sites, depths[firstWithOwnTrips(problem, sites, depths)]);
    Assignment held = routed.assignment(sites.points(), todaysPrices(sites));
    if (!problem.suppliers().areLimited()) {
      return instance.check(held, sites.places());
    }
    AssignmentStats stats =
        AssignmentStats.of(
            problem.blocks(), held, problem.model().tariff(), instance.limits().bandDistances(), 0);
    FlowRule rule = held.flows();
    double[] prices =
        problem.flows().supplierPrices().length > 0
            ? problem.flows().supplierPrices()
            : FixedSites.supplierPrices(
                problem.suppliers(),
                instance.limits().terms(problem, sites),
                stats.productDemands(),
                problem.budget());
    return instance.check(
        held.with(
            new FlowRule(
                rule.kinds(),
                rule.supplyCosts(),
                rule.rates(),
                rule.unserved(),
                rule.reach(),
                prices)),
        sites.places(),
        stats);
  }

  private double[] todaysPrices(Sites sites) {
    return instance.today().isPlan() && instance.limits().limitLoads()
        ? instance.today().prices(instance.model(), sites)
        : new double[0];
  }

  /**
   * The first of some depths at which every customer knows the trip from its own site, or else the
   * last.
   */
  private static int firstWithOwnTrips(Problem problem, Sites sites, int[] depths) {
    Problem held = problem.with(Retention.fixed(problem.retention().sites()));
    int at = 0;
    while (problem.retention().applies()
        && at < depths.length - 1
        && !problem
            .model()
            .metric()
            .isTrip(
                AssignmentStats.ofDistances(
                        problem.blocks(), held.routed(sites, depths[at]).assignment(sites.points()))
                    .maxDistance())) {
      at++;
    }
    return at;
  }

  /** Prices ignore the service levels, so while one is violated, its multiplier is raised. */
  private CheckedPlan improve(CheckedPlan start, Optional<Assignment> known) {
    CheckedPlan best = start;
    int attempts =
        instance.limits().bands().isEmpty()
            ? 1
            : TUNING.multipliers.size()
                - (instance.problem().siteCosts().surcharge() || instance.today().retains()
                    ? 0
                    : 1);
    for (int attempt = 0; attempt < attempts && !best.isFeasible(); attempt++) {
      if (attempt == attempts - 1 || !instance.run().stopIfLate()) {
        ServiceMultipliers multipliers =
            ServiceMultipliers.proportional(
                instance.limits().bandDistances(), TUNING.multipliers.get(attempt));
        double[] prices =
            instance.today().isPlan()
                ? todaysPrices(start.sites())
                : start.assignment().multipliers();
        best =
            best.orBetter(
                atMultipliers(
                    start.sites(),
                    List.of(multipliers),
                    prices,
                    known,
                    instance.resumes() ? 0 : TUNING.effort));
      }
    }
    return best;
  }

  /**
   * One attempt, in which demand pays given multipliers for lying beyond the service distances.
   *
   * @param multipliers one set for all scenarios, or one for each
   * @param prices those to start from; may be empty. Scenarios may each have their own, one after
   *     another
   * @param known an assignment to as many sites, wherever they stood, which may be a good start
   * @param effort the work, as a share of that of a search in which sites move too
   */
  public CheckedPlan atMultipliers(
      Sites sites,
      List<ServiceMultipliers> multipliers,
      double[] prices,
      Optional<Assignment> known,
      double effort) {
    Problem problem = instance.problem().at(sites);
    Limits limits = instance.limits();
    if (!problem.diverts(limits)) {
      return instance.atCheapest(sites);
    } else if (instance.scenarios().areApart()) {
      int k = sites.count();
      return inEachScenario(
          (own, at) -> {
            Optional<Assignment> start =
                known.map(rule -> rule.in(problem.scenarios().get(at).name()));
            double[] first =
                prices.length > k
                    ? Arrays.copyOfRange(prices, at * k, (at + 1) * k)
                    : start.map(Assignment::multipliers).orElse(prices);
            return own.atMultipliers(
                sites, List.of(multipliers.get(at % multipliers.size())), first, start, effort);
          });
    } else if (problem.flows().apply()) {
      return ofFlows(
          sites, prices, known.map(Assignment::exceptions).orElse(Exceptions.NONE), effort);
    }
    Tariff choice =
        limits.hasReach()
            ? new LimitTariff(limits.maxDistance(), multipliers.get(0))
            : problem.model().tariff();
    Problem choosing =
        problem
            .with(new CostModel(problem.model().metric(), choice))
            .with(problem.budget().scaled(effort));
    return instance.check(
        new CapacitatedAssignment(
                choosing,
                sites.points(),
                limits.terms(problem, sites),
                limits,
                instance.longestTrip())
            .assign(prices, known),
        sites.places());
  }
}
