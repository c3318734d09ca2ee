package org.varignon.engine;

import java.util.List;
import java.util.function.Function;
import org.varignon.cost.Metric;
import org.varignon.kernel.Retention;
import org.varignon.model.Aim;
import org.varignon.model.Constraints;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.StopReason;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.CustomerSample;
import org.varignon.problem.FlowChecks;
import org.varignon.problem.Instance;
import org.varignon.problem.InstanceBuilder;
import org.varignon.problem.Sites;
import org.varignon.problem.Violations;
import org.varignon.result.Bound;
import org.varignon.result.Loss;
import org.varignon.result.Outcome;
import org.varignon.solve.Solvers;

/**
 * The steps of {@code evaluate}. Customers keep today's sites if those are known, and otherwise go
 * to the cheapest that the limits on load allow. Any other limit is only measured.
 *
 * @param fixed the instance in which the given sites are the existing ones
 * @param rivals that in which as many may stand anywhere, for the bound
 */
record EvaluateRun(Instance fixed, Instance rivals) {
  /** The time of both steps, as a multiple of that of the losses. */
  private static final double LOSSES_AND_BOUND = 1.25;

  /** Prepares for some sites, given the way from settings to an instance of the customers. */
  static EvaluateRun of(
      Settings settings, List<Place> places, Function<Settings, Instance> summarise) {
    Settings anywhere = settings.withK(places.size());
    Instance free = summarise.apply(anywhere.withConstraints(Constraints.none()));
    Function<Settings, Instance> build =
        own -> InstanceBuilder.of(free.problem(), free.totals(), own);
    List<Place> standing =
        places.stream()
            .map(place -> place.withMaxMove(0).withOpeningCost(0).withClosingCost(0))
            .toList();
    return new EvaluateRun(
        build.apply(settings.withConstraints(settings.constraints().withExisting(standing))),
        free.totals().hasSegments()
            ? free
            : build.apply(anywhere.withConstraints(forAnyOf(places, settings.constraints()))));
  }

  /**
   * Limits under which a site anywhere holds as much as the roomiest of these and needs as little
   * as the leanest, so that the bound holds for them.
   */
  private static Constraints forAnyOf(List<Place> places, Constraints given) {
    double common = given.capacity().orElse(Double.POSITIVE_INFINITY);
    double roomiest =
        places.stream().mapToDouble(place -> place.capacity().orElse(common)).max().orElseThrow();
    double least = given.minLoad().orElse(0);
    double leanest =
        places.stream().mapToDouble(place -> place.minLoad().orElse(least)).min().orElseThrow();
    Constraints none = Constraints.none().withSplit(given.split());
    Constraints limits =
        Double.isFinite(roomiest) && roomiest > 0 ? none.withCapacity(roomiest) : none;
    return leanest > 0 ? limits.withMinLoad(leanest) : limits;
  }

  /** Prices the sites, and if asked the loss of each. */
  Outcome run(boolean loseEach) {
    List<Place> places = fixed.standing();
    Sites sites = fixed.domain().sitesAt(fixed.model(), fixed.domain().anchors());
    boolean asRun = fixed.today().assigned();
    Instance enforced = fixed.with(asRun ? fixed.limits().lifted() : fixed.limits().ofLoads());
    new FlowChecks(enforced).check();
    enforced.infeasibility().check(places.size());
    CheckedPlan solution =
        asRun
            ? Solvers.of(enforced).asRun(sites, Retention.fixed(sites.count()))
            : Solvers.of(enforced).assign(sites);
    if (asRun && solution.lacksTrip()) {
      Metric metric = solution.assignment().model().metric();
      CustomerSample stranded =
          CustomerSample.of(
              fixed.problem(),
              solution.assignment(),
              (leaf, i) -> leaf.share(i) > 0 && metric.isTrip(leaf.reducedDistance(i)) ? 0 : 1);
      throw new InvalidInputException(
          (fixed.model().tariff().isPriceList() ? "The price list" : "The cost matrix")
              + " has no trip from today's site to "
              + stranded.describe(fixed.problem())
              + ". Add that cost, or correct the site in --current-col.");
    }
    // The bound can make do with little time, and a loss that is cut short has no figures.
    List<Loss> losses =
        loseEach && solution.isFeasible()
            ? new SiteLosses(fixed.firstOf(LOSSES_AND_BOUND), solution).each()
            : List.of();
    Sites anywhere = rivals.domain().sitesAt(fixed.model(), sites.points());
    Bound bound = Solvers.boundFor(rivals, anywhere);
    if (fixed.settings().objective() == Aim.COST) {
      // The sites anywhere handle demand as cheaply as the cheapest of these.
      double cheapest = places.stream().mapToDouble(Place::unitCost).min().orElseThrow();
      bound =
          bound.plus(
              (fixed.problem().flows().allowUnserved() ? 0 : fixed.totals().demand())
                  * cheapest
                  / fixed.objective().rate());
    }
    fixed.run().log().stop(StopReason.EVALUATED);
    if (!solution.isFeasible()) {
      throw Violations.of(enforced, solution, bound);
    }
    Outcome plan =
        new PlanEvaluator(fixed).ofGiven(solution, Labels.given(places), bound, rivals, anywhere);
    return plan.with(plan.whatIf().withLosses(losses));
  }
}
