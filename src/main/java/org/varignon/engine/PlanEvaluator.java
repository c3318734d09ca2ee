package org.varignon.engine;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.StopReason;
import org.varignon.problem.CellAssignment;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Sites;
import org.varignon.problem.Violations;
import org.varignon.proof.FareCheck;
import org.varignon.proof.GlobalBound;
import org.varignon.proof.Uncertainty;
import org.varignon.result.Bound;
import org.varignon.result.DemandMap;
import org.varignon.result.Diagnostics;
import org.varignon.result.Flow;
import org.varignon.result.Link;
import org.varignon.result.Outcome;
import org.varignon.result.Score;
import org.varignon.result.Spending;
import org.varignon.result.Uncovered;
import org.varignon.result.WhatIf;
import org.varignon.run.PlanLog;
import org.varignon.solve.Solvers;
import org.varignon.summary.Summary;

/** Makes the outcome of a finished plan: its measures, its bounds and its history. */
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

  /**
   * The outcome of a plan without links, given its solver's bound. One that misses a limit is
   * refused.
   */
  Outcome of(CheckedPlan found, Labels labels, Bound bound) {
    MeasuredPlan plan = new MeasuredPlan(instance, cells, found, labels);
    if (!plan.checked.isFeasible()) {
      throw Violations.of(instance, plan.checked, bound);
    }
    return of(plan, bound, instance, found.sites());
  }

  /**
   * The outcome of sites that the user gave, for which a missed limit is a finding. The bound on
   * the trips to customers is for the places of another instance, among which the plan has these
   * sites.
   */
  Outcome ofGiven(CheckedPlan found, Labels labels, Bound bound, Instance rivals, Sites among) {
    return of(new MeasuredPlan(instance, cells, found, labels), bound, rivals, among);
  }

  private Outcome of(MeasuredPlan plan, Bound bound, Instance rivals, Sites among) {
    double cost = plan.cost();
    Optional<Bound> floor = floor(plan, cost);
    Bound global =
        floor.orElseGet(
            () ->
                audit.onCost(
                    instance.boundsOutbound(among.count()) ? bound : outboundBound(rivals, among),
                    cost));
    // One free site has one assignment, so its global bound is also that on its location.
    boolean alone = plan.assignment.siteCount() == 1 && instance.domain().isUnlimited();
    Bound location =
        floor.isPresent() || (alone && global.value() != null && !instance.pricesFlows())
            ? global
            : audit.onCost(plan.locationBound(), cost);
    return outcome(
        plan, cost, global, instance.isOutboundOnly() ? global : bound, location, List.of());
  }

  /** Where the solver minimised something else, a quick bound on the trips to customers alone. */
  private static Bound outboundBound(Instance rivals, Sites sites) {

    if (rivals.problem().flows().allowUnserved()) {
      return Bound.absent(
          "plans differ in which demand they serve, so only the total cost has one");
    } else if (!rivals.limits().needTrips()) {
      return Bound.absent("plans differ in which customers have a trip");
    }
    Instance quick = rivals.outboundOnly().with(rivals.budget().quick());
    return quick.budget().proves() && quick.run().stopIfLate()
        ? Bound.TOO_LATE
        : Solvers.boundFor(quick, sites);
  }

  /** The outcome of linked sites. Their customers are given, so the two bounds are one. */
  Outcome ofLinked(CheckedPlan found, Labels labels, Bound bound, List<Link> links) {
    MeasuredPlan plan = new MeasuredPlan(instance, cells, found, labels);
    List<Flow> flows =
        links.stream()
            .map(link -> flow(plan.problem.model(), plan.assignment.sites(), link))
            .toList();
    double cost = plan.stats.cost() + flows.stream().mapToDouble(Flow::cost).sum();
    Bound global = floor(plan, cost).orElseGet(() -> audit.onCost(bound, cost));
    return outcome(plan, cost, global, global, global, flows);
  }

  private Outcome outcome(
      MeasuredPlan plan,
      double cost,
      Bound global,
      Bound ofSolver,
      Bound location,
      List<Flow> flows) {
    PlanLog log = instance.run().log();
    Spending spending =
        plan.ledger.spending(
            flows.isEmpty() ? plan.stats.cost() : cost, plan.checked.departure().money());
    Score score =
        audit.score(
            ofSolver, spending, plan.sites.size(), plan.covered(), plan.stats.maxDistance());
    Double proven = global.value();
    boolean closed =
        instance.isOutboundOnly()
            ? proven != null && cost - proven <= GlobalBound.CLOSED * cost
            : score.gap().orElse(1) <= GlobalBound.CLOSED;
    // A cost of 0 needs no bound to end the run.
    if (closed && cost > 0 && log.stopReason() == StopReason.CONVERGED) {
      log.stop(StopReason.GAP_CLOSED);
    }
    long without = plan.stats.unservedCustomers();
    if (without > 0 && !instance.limits().needTrips()) {
      log.note(
          String.format(
              Locale.ROOT,
              "No open site has a trip to %,d of the customers. They are not covered and have no site, and the cost and the distances are those of the rest.",
              without));
    }
    if (!plan.assignment.flows().applies()) {
      FareCheck.verdict(plan.problem, plan.assignment).ifPresent(log::note);
    }
    Diagnostics diagnostics = Uncertainty.of(plan.problem, plan.assignment.sites());
    FlowMap map =
        plan.assignment.flows().applies() ? FlowMap.of(instance.problem(), plan.assignment) : null;
    return new Outcome(
        plan.sites,
        plan.customers,
        plan.stats.demand(),
        cost,
        spending,
        score,
        global,
        gap(location, cost),
        map == null
            ? plan.service
            : plan.service.with(new Uncovered(new double[0], map.unserved())),
        diagnostics,
        null,
        flows,
        List.copyOf(plan.findings),
        instance.run().takeHistory(instance.totals().scalarKernel()),
        plan.assignment,
        map == null ? cellsOf(plan.assignment) : map.demand(),
        null,
        WhatIf.of(List.copyOf(plan.scenarios)));
  }

  private DemandMap cellsOf(Assignment assignment) {
    return instance.ground().hasStops() ? demand.servedBy(sitesOfCells(assignment)) : demand;
  }

  private int[] sitesOfCells(Assignment assignment) {
    CellAssignment cheapest =
        CellAssignment.of(cells, demand.weights().length, assignment.except(Exceptions.NONE));
    return IntStream.range(0, demand.weights().length)
        .map(
            cell ->
                instance.model().metric().isTrip(cheapest.reducedDistances()[cell])
                    ? cheapest.sites()[cell]
                    : Exceptions.NO_SITE)
        .toArray();
  }

  /** No trip costs less than a trip of no length. This is that bound, if the plan meets it. */
  private Optional<Bound> floor(MeasuredPlan plan, double cost) {
    double least =
        instance.problem().flows().allowUnserved()
            ? 0
            : plan.stats.demand() * plan.problem.model().tariff().cost(0);
    return instance.settings().bound() && cost <= least * (1 + 1e-12)
        ? Optional.of(Bound.of(Math.min(cost, least)))
        : Optional.empty();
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
}
