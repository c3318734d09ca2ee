package org.varignon.engine;

import org.varignon.model.Aim;
import org.varignon.problem.Instance;
import org.varignon.problem.Objective;
import org.varignon.result.Bound;
import org.varignon.result.Score;
import org.varignon.result.Spending;

/**
 * Checks a solver's bounds against the plan as it was measured, and puts them in the user's terms.
 */
record BoundAudit(Instance instance) {
  /** Sums over billions of customers, taken in two orders, agree to within this share. */
  private static final double ROUNDING = 1e-8;

  /**
   * A bound that is above the cost by more than rounding is a fault of ours, and proves nothing.
   */
  Bound onCost(Bound bound, double cost) {
    return checked(bound, cost, instance.totals().demand() * instance.withRounding(0));
  }

  /**
   * How good a plan is at its aim.
   *
   * @param bound the solver's: on its cost, on the share that is not covered, or on the longest
   *     trip
   * @param covered the share of demand within the distance that coverage counts
   */
  Score score(Bound bound, Spending spending, int sites, double covered, double longest) {
    Objective objective = instance.objective();
    Aim aim = objective.aim();
    double value = aim == Aim.COST ? spending.total() : aim == Aim.COVERAGE ? covered : longest;
    Bound proven =
        switch (aim) {
          case COST ->
              onCost(bound.plus(objective.fixedCost(sites)), value / objective.rate())
                  .times(objective.rate());
          case COVERAGE -> checked(bound, 1 - covered, ROUNDING).times(-1).plus(1);
          case LONGEST_TRIP -> checked(bound, longest, instance.withRounding(0));
        };
    return new Score(aim, objective.within(), value, bound).under(proven);
  }

  private Bound checked(Bound bound, double measured, double slack) {
    Double value = bound.value();
    if (value == null) {
      return bound;
    }
    if (value <= measured * (1 + ROUNDING) + slack) {
      return Bound.of(Math.max(0, Math.min(value, measured)));
    }
    String sentence =
        "The proof failed: its lower bound, %s, is above the plan's cost, %s. The plan and its cost stand. Please report this fault.";
    instance.progress().warn(sentence.formatted(value, measured));
    return Bound.absent("it came out above the cost, which is a fault in Varignon");
  }
}
