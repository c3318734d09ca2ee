package org.varignon.result;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Exceptions;
import org.varignon.model.Aim;
import org.varignon.model.Plan;
import org.varignon.model.Site;
import org.varignon.model.StopReason;

/**
 * A plan with all that is known about it.
 *
 * @param cost the cost of the customers, plus that of the flows between linked sites
 * @param spending all its costs, in money
 * @param score how good it is at its aim
 * @param bound a lower bound on the cost of any plan with as many sites
 * @param locationGap the most, as a share of the cost, that moving the sites could save while every
 *     customer keeps its site. It says nothing of other assignments
 * @param baseline the comparison with the starting sites, if there were any
 * @param findings whole sentences on the limits that evaluated sites miss
 * @param assignment the rule that sends customers to sites, numbered as in {@code siteResults}
 * @param choice how the number of sites was chosen, unless it was given
 * @param whatIf what else was asked about it
 */
public record Outcome(
    List<SiteResult> siteResults,
    long customers,
    double totalDemand,
    double cost,
    Spending spending,
    Score score,
    Bound bound,
    Bound locationGap,
    Service service,
    Diagnostics diagnostics,
    @Nullable Baseline baseline,
    List<Flow> flows,
    List<String> findings,
    History history,
    Assignment assignment,
    DemandMap demand,
    @Nullable SiteChoice choice,
    WhatIf whatIf)
    implements Plan, Serializable {
  @Override
  public double totalCost() {
    return spending.total();
  }

  @Override
  public double changeCost() {
    return spending.change().total();
  }

  @Override
  public OptionalDouble co2Kg() {
    return spending.co2().isCounted()
        ? OptionalDouble.of(spending.co2().kilograms())
        : OptionalDouble.empty();
  }

  @Override
  public OptionalDouble reassignedShare() {
    return baseline != null && baseline.changes().counted()
        ? OptionalDouble.of(baseline.changes().reassigned())
        : OptionalDouble.empty();
  }

  /** What it changes of today's network; nothing if there is none. */
  public Changes changes() {
    return baseline == null ? Changes.NONE : baseline.changes();
  }

  /** Whether today's customers may keep another site than a new one at their place would choose. */
  public boolean holdsCustomers() {
    return assignment.retention().applies() && assignment.retention().penalty() > 0;
  }

  /** Whether every customer has a site. */
  public boolean servesAll() {
    return spending.unserved().customers() == 0;
  }

  /** Whether demand may go unserved at a price. */
  public boolean mayLeaveUnserved() {
    return Double.isFinite(assignment.flows().unserved());
  }

  /** Whether a price list gives the money for trips, so that {@link #cost} counts only distance. */
  public boolean hasPriceList() {
    return !Double.isNaN(siteResults.get(0).account().outboundCost());
  }

  @Override
  public double unservedDemand() {
    return spending.unserved().demand();
  }

  /** What the sites cost for being open. */
  public double siteCost() {
    return spending.fixed();
  }

  /** Whether the total cost is anything but the cost of the trips to customers. */
  public boolean countsMoney() {
    return totalCost() != cost || hasPriceList();
  }

  /**
   * Whether it has a rate, inbound trips or handling, and so is more than that cost plus the
   * sites'.
   */
  public boolean hasCostParts() {
    return totalCost() != cost + siteCost();
  }

  /** Whether the solver minimised anything but the trips to customers. */
  public boolean hasOwnObjective() {
    return score.aim() != Aim.COST
        || mayLeaveUnserved()
        || hasCostParts()
        || siteResults.stream().anyMatch(site -> site.account().fixedCost() >= 0);
  }

  /** The gap that a sweep shows beside this plan: that of what the solver minimised. */
  public OptionalDouble gapInSweep() {
    return hasOwnObjective() ? objectiveGap() : gap();
  }

  @Override
  public double objectiveValue() {
    return score.value();
  }

  /** Whether any site has a capacity. */
  public boolean hasCapacities() {
    return siteResults.stream().anyMatch(site -> Double.isFinite(site.capacity()));
  }

  /** Whether any site has a capacity or a minimum load. */
  public boolean limitsLoads() {
    return hasCapacities() || siteResults.stream().anyMatch(site -> site.account().minLoad() > 0);
  }

  /** The same plan, whose number of sites was chosen so. */
  public Outcome with(SiteChoice how) {
    return with(
        siteResults,
        how instanceof SiteChoice.Cheapest cheapest ? score.under(cheapest.bound()) : score,
        baseline,
        how,
        whatIf);
  }

  /** The same plan, with this comparison with the starting sites. */
  public Outcome with(Baseline comparison) {
    return with(siteResults, score, comparison, choice, whatIf);
  }

  /** The same plan, with other answers about it. */
  public Outcome with(WhatIf answers) {
    return with(siteResults, score, baseline, choice, answers);
  }

  /** The same plan, with more said of each site. */
  public Outcome with(UnaryOperator<SiteResult> addition) {
    return with(siteResults.stream().map(addition).toList(), score, baseline, choice, whatIf);
  }

  /** The same plan, whose exceptions name the same customers by other row keys. */
  public Outcome with(Exceptions others) {
    return with(assignment.except(others), demand, service);
  }

  /** The same plan, whose map of the demand has at most this many points. */
  public Outcome withPointsAtMost(int most) {
    int[] kept = demand.representatives(most);
    BitSet uncovered = new BitSet();
    IntStream.range(0, kept.length)
        .filter(point -> service.uncovered().points().get(kept[point]))
        .forEach(uncovered::set);
    return with(
        assignment,
        demand.mergedInto(kept),
        service.with(new Uncovered(service.uncovered().demands(), uncovered)));
  }

  private Outcome with(Assignment rule, DemandMap points, Service served) {
    return new Outcome(
        siteResults,
        customers,
        totalDemand,
        cost,
        spending,
        score,
        bound,
        locationGap,
        served,
        diagnostics,
        baseline,
        flows,
        findings,
        history,
        rule,
        points,
        choice,
        whatIf);
  }

  private Outcome with(
      List<SiteResult> sites,
      Score proven,
      @Nullable Baseline comparison,
      @Nullable SiteChoice how,
      WhatIf answers) {
    return new Outcome(
        sites,
        customers,
        totalDemand,
        cost,
        spending,
        proven,
        bound,
        locationGap,
        service,
        diagnostics,
        comparison,
        flows,
        findings,
        history,
        assignment,
        demand,
        how,
        answers);
  }

  /**
   * The bound on its value: for any number of sites if their costs decided that, and otherwise for
   * as many.
   */
  public Bound objectiveBound() {
    return score.bound();
  }

  @Override
  public OptionalDouble objectiveGap() {
    return score.gap();
  }

  @Override
  public OptionalInt kLowerBound() {
    return choice instanceof SiteChoice.Fewest fewest
        ? OptionalInt.of(fewest.least())
        : OptionalInt.empty();
  }

  @Override
  public List<Site> sites() {
    return List.copyOf(siteResults);
  }

  @Override
  public OptionalDouble lowerBound() {
    Double value = bound.value();
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  @Override
  public OptionalDouble gap() {

    Double value = bound.value();
    return value == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(cost == 0 ? 0 : (cost - value) / cost);
  }

  @Override
  public StopReason stopReason() {
    return history.stopReason();
  }

  @Override
  public int iterations() {
    return history.iterations();
  }

  @Override
  public List<String> notes() {
    return history.notes();
  }

  @Override
  public String toString() {
    return "Plan[%d sites, customers=%d, cost=%s, lowerBound=%s]"
        .formatted(
            siteResults.size(), customers, cost, bound.value() == null ? "none" : bound.value());
  }
}
