package org.varignon.engine;

import java.util.ArrayList;
import java.util.List;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.SiteCount;
import org.varignon.result.Bound;
import org.varignon.result.Outcome;
import org.varignon.run.Budget.Goal;
import org.varignon.solve.Solvers;

/** Finds and measures the next best sets of listed places. */
final class Alternatives {
  private final Instance instance;
  private final SiteCount count;
  private final int wanted;

  /** All that were found, the best first. */
  private final List<CheckedPlan> plans = new ArrayList<>();

  /** Takes the numbers of sites that they may have, and how many are wanted, which may be none. */
  Alternatives(Instance instance, SiteCount count, int wanted) {
    this.instance = instance;
    this.count = count;
    this.wanted = wanted;
  }

  /** Searches around a solution, and returns the best of all, which is seldom another. */
  CheckedPlan around(CheckedPlan solution) {
    if (wanted == 0 || !solution.isFeasible()) {
      return solution;
    }
    instance.progress().begin("alternatives");
    plans.add(solution);
    plans.addAll(Solvers.besides(instance.aside(1, Goal.BEST), solution.sites(), count, wanted));
    plans.sort(instance.objective().bestFirst());
    if (plans.size() <= wanted) {
      instance
          .run()
          .log()
          .note(
              "%s found, of the %d asked for. %s"
                  .formatted(
                      plans.size() == 2
                          ? "1 alternative was"
                          : plans.size() - 1 + " alternatives were",
                      wanted,
                      instance.budget().isLate()
                          ? "The time ran out."
                          : "There may be no more sets of places that meet the limits."));
    }
    return plans.get(0);
  }

  /**
   * The outcome of the solution that was adopted, with the best others, given its solver's bound.
   */
  Outcome addTo(Outcome outcome, CheckedPlan adopted, Bound bound) {
    if (plans.isEmpty()) {
      return outcome;
    }
    PlanEvaluator evaluator = new PlanEvaluator(instance.aside(1, Goal.BEST));
    return outcome.with(
        outcome
            .whatIf()
            .withAlternatives(
                plans.stream()
                    .filter(plan -> !plan.sites().areSameAs(adopted.sites()))
                    .limit(wanted)
                    .map(
                        plan ->
                            evaluator.of(
                                plan,
                                Labels.of(instance, plan.sites()),
                                plan.siteCount() == adopted.siteCount()
                                    ? bound
                                    : Bound.absent(
                                        "it is proven only for as many sites as the best plan has")))
                    .toList()));
  }
}
