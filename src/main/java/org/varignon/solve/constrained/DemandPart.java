package org.varignon.solve.constrained;

import java.util.List;
import org.varignon.kernel.Assignment;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.ServiceMultipliers;
import org.varignon.solve.assign.LimitTariff;

/**
 * Customers that must meet the limits by themselves: those of one scenario, or else all.
 *
 * @param factor how often their costs count
 */
record DemandPart(Instance instance, String scenario, double factor) {

  /** The demands of an instance, in the order of its scenarios. */
  static List<DemandPart> of(Instance whole) {
    return whole.scenarios().areApart()
        ? whole.scenarios().all().stream()
            .map(one -> new DemandPart(whole.in(one), one.name(), one.factor()))
            .toList()
        : List.of(new DemandPart(whole, "", 1));
  }

  /** Its part of a plan for all demands. */
  CheckedPlan partOf(CheckedPlan plan) {
    return scenario.isEmpty() ? plan : instance.check(ruleOf(plan), plan.places());
  }

  /** The rule by which a plan for all demands assigns this one. */
  Assignment ruleOf(CheckedPlan plan) {
    return plan.assignment().in(scenario);
  }

  /** The multipliers of the service levels by which its customers chose their sites in a plan. */
  ServiceMultipliers multipliersIn(CheckedPlan plan) {
    return ruleOf(plan).model().tariff() instanceof LimitTariff tariff
        ? tariff.multipliers()
        : ServiceMultipliers.NONE;
  }
}
