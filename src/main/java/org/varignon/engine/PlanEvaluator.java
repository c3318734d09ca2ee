package org.varignon.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.CostModel;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.LeafPass;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.SiteSums;
import org.varignon.kernel.WeiszfeldPass;
import org.varignon.model.StopReason;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CellAssignment;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.NearMiss;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteCosts;
import org.varignon.problem.SiteTerms;
import org.varignon.problem.Sites;
import org.varignon.proof.FareCheck;
import org.varignon.proof.GlobalBound;
import org.varignon.proof.LocationBound;
import org.varignon.proof.Uncertainty;
import org.varignon.result.Bound;
import org.varignon.result.DemandMap;
import org.varignon.result.Diagnostics;
import org.varignon.result.Flow;
import org.varignon.result.Link;
import org.varignon.result.Outcome;
import org.varignon.result.Score;
import org.varignon.result.Service;
import org.varignon.result.SiteResult;
import org.varignon.result.Spending;
import org.varignon.run.PlanLog;
import org.varignon.solve.Solvers;
import org.varignon.summary.Summary;

/**
 * Measures a finished plan on all customers, at its sites as they are written, and refuses one that
 * misses a limit.
 */
final class PlanEvaluator {

  /** A location gap below this is the rounding of the cost itself. */
  private static final double COST_ROUNDING = 1e-13;

  private final Instance instance;
  private final BoundAudit audit;
  private final DemandMap demand;
  private final LocalBlocks cells;

  PlanEvaluator(Instance instance) {
    this.instance = instance;
    audit = new BoundAudit(instance);
    demand = demandOf(instance);
    cells = instance.problem().summary().asBlocks(instance.model().metric());
  }

  /** The summary's cells in the user's coordinates. */
  static DemandMap demandOf(Instance instance) {
    Summary summary = instance.problem().summary();
    Metric metric = instance.model().metric();
    double[] places = summary.places(metric);
    double[][] coordinates =
        new double[metric.shown(metric.unembed(places, 0)).length][summary.size()];
    for (int cell = 0; cell < summary.size(); cell++) {
      double[] place = metric.unembed(places, cell);
      for (int axis = 0; axis < coordinates.length; axis++) {
        coordinates[axis][cell] = place[axis];
      }
    }
    boolean exact =
        instance.ground().hasStops()
            ? summary.size() == instance.totals().customers()
            : summary.isExact();
    return new DemandMap(coordinates, summary.weights(), exact);
  }

  /** The outcome of a plan without links, given its solver's bound. */
  Outcome of(CheckedPlan found, Labels labels, Bound bound) {
    return of(found, labels, bound, instance, found.sites());
  }

  /**
   * The same, where the bound on the trips to customers is for the places of another instance,
   * among which the plan has these sites.
   */
  Outcome of(CheckedPlan found, Labels labels, Bound bound, Instance rivals, Sites among) {
    Measured plan = measure(found, labels, bound);
    double cost = plan.stats.cost();
    Optional<Bound> floor = floor(plan, cost);
    Bound global =
        floor.orElseGet(
            () ->
                audit.onCost(
                    instance.isOutboundOnly() ? bound : outboundBound(rivals, among), cost));
    // One free site has one assignment, so its global bound is also that on its location.
    boolean alone = plan.assignment.siteCount() == 1 && instance.domain().isUnlimited();
    Bound location =
        floor.isPresent() || (alone && global.value() != null)
            ? global
            : audit.onCost(locationBound(plan), cost);
    return outcome(
        plan, cost, global, instance.isOutboundOnly() ? global : bound, location, List.of());
  }

  /** Where the solver minimised something else, a quick bound on the trips to customers alone. */
  private static Bound outboundBound(Instance rivals, Sites sites) {

    Instance quick = rivals.outboundOnly().with(rivals.budget().quick());
    return quick.budget().proves() && quick.run().stopIfLate()
        ? Bound.TOO_LATE
        : Solvers.boundFor(quick, sites);
  }

  /** The outcome of linked sites. Their customers are given, so the two bounds are one. */
  Outcome ofLinked(CheckedPlan found, Labels labels, Bound bound, List<Link> links) {
    Measured plan = measure(found, labels, bound);
    List<Flow> flows =
        links.stream()
            .map(link -> flow(plan.problem.model(), plan.assignment.sites(), link))
            .toList();
    double cost = plan.stats.cost() + flows.stream().mapToDouble(Flow::cost).sum();
    Bound global = floor(plan, cost).orElseGet(() -> audit.onCost(bound, cost));
    return outcome(plan, cost, global, global, global, flows);
  }

  /**
   * A plan that meets its limits.
   *
   * @param assignment with its sites in the order of the labels, exactly where they are written
   * @param problem with the plan's own metric, for side work
   * @param sums its full Weiszfeld sums, if the location bound needs them
   * @param covered the share of demand within the distance that coverage counts
   */
  private record Measured(
      Assignment assignment,
      Problem problem,
      AssignmentStats stats,
      @Nullable SiteSums sums,
      List<SiteResult> sites,
      Service service,
      Ledger ledger,
      double covered) {}

  private Measured measure(CheckedPlan found, Labels labels, Bound bound) {
    instance.progress().begin("measure");
    Assignment assignment = labels.apply(found.assignment());
    CostModel model = new CostModel(assignment.model().metric(), instance.model().tariff());
    Problem problem = instance.problem().aside().with(model).with(SiteCosts.NONE);

    AssignmentStats rough = AssignmentStats.ofDistances(cells, assignment);
    double radius = Arrays.stream(problem.summary().radii()).average().orElse(0);
    double typical =
        rough.cost() / rough.demand() + (radius == 0 ? 0 : model.distanceAlongAxis(radius));
    Limits limits = instance.limits();
    double[] bands = ServiceLevels.bands(typical, instance.settings());
    double[] counted = Arrays.stream(bands).map(instance::withRounding).toArray();
    double longest = 16 * Math.max(rough.maxDistance(), typical) + Double.MIN_NORMAL;
    LeafPass<AssignmentStats> measuring =
        AssignmentStats.pass(assignment, model.tariff(), counted, longest);
    LeafPass.Both<AssignmentStats, SiteSums> both =
        instance.settings().bound() && model.isPlain()
            ? problem
                .blocks()
                .run(measuring.and(new WeiszfeldPass(model, assignment, assignment.sites(), true)))
            : null;
    AssignmentStats stats = both == null ? problem.blocks().run(measuring) : both.first();

    int[] places =
        labels.labels().stream().mapToInt(label -> found.places()[label.site()]).toArray();
    SiteTerms[] terms = limits.terms(instance.problem(), new Sites(assignment.sites(), places));
    CheckedPlan checked = CheckedPlan.of(assignment, places, stats, limits, terms);
    if (!checked.isFeasible()) {
      throw NearMiss.of(instance, checked, bound);
    }
    Ledger ledger = new Ledger(instance, assignment.sites(), places, stats);
    double[] within = instance.settings().within().stream().map(instance::withRounding).toArray();
    return new Measured(
        assignment,
        problem,
        stats,
        both == null ? null : both.second(),
        sites(labels, assignment, stats, terms, ledger),
        ServiceLevels.of(stats, bands),
        ledger,
        Arrays.stream(stats.shares(within)).sum());
  }

  private Outcome outcome(
      Measured plan, double cost, Bound global, Bound ofSolver, Bound location, List<Flow> flows) {
    PlanLog log = instance.run().log();
    Spending spending = plan.ledger.spending(cost);
    Score score =
        audit.score(ofSolver, spending, plan.sites.size(), plan.covered, plan.stats.maxDistance());
    Double proven = global.value();
    boolean closed =
        instance.isOutboundOnly()
            ? proven != null && cost - proven <= GlobalBound.CLOSED * cost
            : score.gap().orElse(1) <= GlobalBound.CLOSED;
    // A cost of 0 needs no bound to end the run.
    if (closed && cost > 0 && log.stopReason() == StopReason.CONVERGED) {
      log.stop(StopReason.GAP_CLOSED);
    }
    FareCheck.verdict(plan.problem, plan.assignment).ifPresent(log::note);
    Diagnostics diagnostics = Uncertainty.of(plan.problem, plan.assignment.sites());
    return new Outcome(
        plan.sites,
        plan.problem.customers(),
        plan.stats.demand(),
        cost,
        spending,
        score,
        global,
        gap(location, cost),
        plan.service,
        diagnostics,
        null,
        flows,
        instance.run().takeHistory(instance.totals().scalarKernel()),
        plan.assignment,
        instance.ground().hasStops() ? demand.servedBy(sitesOfCells(plan.assignment)) : demand,
        null);
  }

  private int[] sitesOfCells(Assignment assignment) {
    return CellAssignment.of(cells, demand.weights().length, assignment.except(Exceptions.NONE))
        .sites();
  }

  /** No trip costs less than a trip of no length. This is that bound, if the plan meets it. */
  private Optional<Bound> floor(Measured plan, double cost) {
    double least = plan.stats.demand() * instance.model().tariff().cost(0);
    return instance.settings().bound() && cost <= least * (1 + 1e-12)
        ? Optional.of(Bound.of(Math.min(cost, least)))
        : Optional.empty();
  }

  private Bound locationBound(Measured plan) {
    if (plan.sums != null) {
      return LocationBound.ofPlain(plan.problem, plan.assignment, plan.stats.farthest(), plan.sums);
    }
    return instance.settings().bound()
        ? LocationBound.of(plan.problem, plan.assignment, plan.stats.farthest())
        : Bound.TURNED_OFF;
  }

  private static Bound gap(Bound bound, double cost) {
    Double value = bound.value();
    return value == null
        ? bound
        : Bound.of(cost - value <= COST_ROUNDING * cost ? 0 : (cost - value) / cost);
  }

  private static Flow flow(CostModel model, double[] sites, Link link) {
    double distance = model.metric().distance(sites, link.from(), sites, link.to());
    return new Flow(
        link.from(),
        link.to(),
        link.weight(),
        distance,
        link.weight() * model.tariff().cost(distance));
  }

  private List<SiteResult> sites(
      Labels labels,
      Assignment assignment,
      AssignmentStats stats,
      SiteTerms[] terms,
      Ledger ledger) {
    double[] prices = assignment.multipliers();
    CostModel model =
        instance.model().metric().variesBySite() ? assignment.model() : instance.model();
    Metric metric = model.metric();
    List<SiteResult> sites = new ArrayList<>();
    for (Labels.Label label : labels.labels()) {
      int site = sites.size();
      double load = stats.demands()[site];
      double[] origin = label.origin();
      double move =
          origin == null ? 0 : metric.move(model.embed(List.of(origin)), assignment.sites(), site);
      sites.add(
          new SiteResult(
              label.name(),
              metric.shown(label.coordinates()),
              stats.customers()[site],
              load,
              stats.costs()[site],
              load == 0 ? 0 : stats.travel()[site] / load,
              stats.farthest()[site],
              label.existing(),
              terms[site].capacity(),
              terms[site].limitsLoad() ? prices[site] : 0,
              origin == null || !metric.isTrip(move) ? null : metric.shown(origin),
              metric.isTrip(move) ? move : 0,
              ledger.account(site, terms[site]),
              ""));
    }
    return sites;
  }
}
