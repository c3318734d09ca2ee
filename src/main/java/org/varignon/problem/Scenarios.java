package org.varignon.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.varignon.kernel.Assignment;
import org.varignon.numeric.DoubleArrays;
import org.varignon.numeric.Ranking;
import org.varignon.result.ChangeCosts;

/**
 * The scenarios of an instance. They share the sites, and what those cost counts once. All other
 * costs count times their scenario's factor, and each scenario must meet the limits by itself.
 */
public record Scenarios(Instance instance) {
  /** All of them; none for a single demand. */
  public List<Scenario> all() {
    return instance.problem().scenarios();
  }

  /**
   * Whether some limit is on a sum of customers, so that each scenario needs an assignment of its
   * own. Otherwise their weighed customers are one plain demand.
   */
  public boolean areApart() {
    Limits limits = instance.limits();
    return !all().isEmpty()
        && (limits.limitLoads()
            || !limits.bands().isEmpty()
            || limits.changes().limitReassigned()
            || instance.problem().suppliers().areLimited());
  }

  /** The sum of the factors; 1 without scenarios. */
  public double totalFactor() {
    return all().isEmpty() ? 1 : all().stream().mapToDouble(Scenario::factor).sum();
  }

  /**
   * The one whose rule stands for the plan's where only one can: the first of the greatest factor.
   */
  public Scenario leading() {
    return Collections.max(all(), Comparator.comparingDouble(Scenario::factor));
  }

  /** The first of those with the greatest load. */
  public Scenario heaviest() {
    return Collections.max(all(), Comparator.comparingDouble(one -> one.totals().load()));
  }

  /**
   * Whether sites on these places can hold what must be served of each scenario, or of the single
   * demand, if customers may be split.
   */
  public boolean fitInto(int[] places) {
    double load = (all().isEmpty() ? instance.totals() : heaviest().totals()).load();
    return instance.problem().flows().allowUnserved()
        || instance.limits().capacityOf(places) >= load * (1 - Limits.SLACK);
  }

  /**
   * The instance of planning for their mean, where the limits need hold only on average. Every plan
   * for the scenarios is one for this at the same cost, so its bounds hold for them.
   */
  public Instance mean() {
    if (all().isEmpty()) {
      return instance;
    }
    Problem problem = instance.problem();
    double total = totalFactor();
    return instance
        .with(problem.across(List.of()).with(problem.siteCosts().withSupplyTimes(total)))
        .with(instance.limits().withLoadsTimes(total));
  }

  /** Checks an assignment to sites on these places in each scenario. */
  CheckedPlan check(Assignment assignment, int[] places) {
    return joined(checkEach(assignment, places));
  }

  private List<CheckedPlan> checkEach(Assignment assignment, int[] places) {
    return all().stream()
        .map(one -> instance.in(one).check(assignment.in(one.name()), places))
        .toList();
  }

  /** The one in which a plan is farthest from the limits, with the plan's part in it. */
  Map.Entry<Scenario, CheckedPlan> worst(CheckedPlan plan) {
    List<CheckedPlan> plans = checkEach(plan.assignment(), plan.places());
    int worst =
        Ranking.by(IntStream.range(0, plans.size()), at -> -plans.get(at).shortfall())
            .findFirst()
            .orElseThrow();
    return Map.entry(all().get(worst), plans.get(worst));
  }

  /** One plan from that of each scenario, which all have the same sites. */
  public CheckedPlan joined(List<CheckedPlan> plans) {
    Map<String, Assignment> rules = new HashMap<>();
    IntStream.range(0, plans.size())
        .forEach(at -> rules.put(all().get(at).name(), plans.get(at).assignment()));
    CheckedPlan lead = plans.get(all().indexOf(leading()));
    Assignment assignment = lead.assignment().withScenarios(rules);
    ChangeCosts once = lead.departure().money();
    ChangeCosts change =
        new ChangeCosts(
            weighed(plans, plan -> plan.departure().money().switching()),
            once.opening(),
            once.closing(),
            once.moving());
    double rate = instance.objective().rate();
    double ofSites =
        Arrays.stream(lead.places())
                .mapToDouble(instance.problem().siteCosts().fixedCosts()::at)
                .sum()
            + (once.total() - once.switching()) / rate;
    return new CheckedPlan(
        assignment,
        lead.places(),
        weighed(plans, plan -> plan.cost() - ofSites) + ofSites - paidTooOften(assignment),
        plans.stream().map(CheckedPlan::loading).reduce(Loading.FREE, Loading::and),
        greatest(plans, CheckedPlan::maxDistance),
        DoubleArrays.tabulate(
            lead.shares().length, band -> -greatest(plans, plan -> -plan.shares()[band])),
        new Today.Departure(
            greatest(plans, plan -> plan.departure().reassigned()),
            lead.departure().sites(),
            change,
            change.total() / rate),
        greatest(plans, CheckedPlan::unsupplied),
        plans.stream().mapToDouble(CheckedPlan::shortfall).sum());
  }

  private double weighed(List<CheckedPlan> plans, ToDoubleFunction<CheckedPlan> amount) {
    return DoubleArrays.sum(
        plans.size(), at -> all().get(at).factor() * amount.applyAsDouble(plans.get(at)));
  }

  private static double greatest(List<CheckedPlan> plans, ToDoubleFunction<CheckedPlan> amount) {
    return plans.stream().mapToDouble(amount).max().orElseThrow();
  }

  /**
   * Each scenario's plan pays the fixed costs of the suppliers that it uses, and the whole pays
   * them once.
   */
  private double paidTooOften(Assignment assignment) {
    double[] fixed = instance.problem().suppliers().fixedCosts();
    if (Arrays.stream(fixed).sum() == 0) {
      return 0;
    }
    List<double[][]> sent = sentInEach(assignment);
    return DoubleArrays.sum(
        fixed.length,
        supplier -> {
          double times =
              DoubleArrays.sum(
                  sent.size(),
                  at ->
                      Arrays.stream(sent.get(at)[supplier]).sum() > 0 ? all().get(at).factor() : 0);
          return times == 0 ? 0 : (times - 1) * fixed[supplier];
        });
  }

  /** What each supplier sends to each site, over all scenarios, given the statistics of all. */
  public double[][] sent(Assignment assignment, AssignmentStats stats) {
    if (all().isEmpty() || !instance.problem().suppliers().areLimited()) {
      return sourcing(assignment, stats).sent();
    }
    List<double[][]> each = sentInEach(assignment);
    return IntStream.range(0, each.get(0).length)
        .mapToObj(
            supplier ->
                DoubleArrays.tabulate(
                    assignment.siteCount(),
                    site ->
                        DoubleArrays.sum(
                            each.size(),
                            at -> all().get(at).factor() * each.get(at)[supplier][site])))
        .toArray(double[][]::new);
  }

  private List<double[][]> sentInEach(Assignment assignment) {
    return all().stream()
        .map(
            one -> {
              Assignment own = assignment.in(one.name());
              return sourcing(own, AssignmentStats.ofDistances(one.blocks(), own)).sent();
            })
        .toList();
  }

  private Sourcing sourcing(Assignment assignment, AssignmentStats stats) {
    return Sourcing.of(
        instance.problem().siteCosts().inbound(), instance.model(), assignment, stats);
  }
}
