package org.varignon.problem;

import java.util.List;
import org.varignon.kernel.Assignment;

/**
 * Customers that must meet the limits by themselves: those of one scenario, or else all.
 *
 * @param factor how often their costs count
 */
public record DemandPart(Instance instance, String scenario, double factor) {

  /** The demands of an instance, in the order of its scenarios. */
  public static List<DemandPart> of(Instance whole) {
    return whole.scenarios().areApart()
        ? whole.scenarios().all().stream()
            .map(one -> new DemandPart(whole.in(one), one.name(), one.factor()))
            .toList()
        : List.of(new DemandPart(whole, "", 1));
  }

  /** Its part of a plan for all demands. */
  public CheckedPlan partOf(CheckedPlan plan) {
    return scenario.isEmpty() ? plan : instance.check(ruleOf(plan), plan.places());
  }

  /** The rule by which a plan for all demands assigns this one. */
  public Assignment ruleOf(CheckedPlan plan) {
    return plan.assignment().in(scenario);
  }
}
