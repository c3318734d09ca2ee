package org.varignon.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.varignon.model.Aim;
import org.varignon.problem.Instance;
import org.varignon.problem.NearMiss;
import org.varignon.problem.Solution;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.solve.SeriesSolver;
import org.varignon.solve.Solvers;

/**
 * The steps of {@code sweep}: one summary, a plan for each K that has one, and a recommendation.
 */
record SweepRun(Instance instance, int fromK, int toK) {
  Sweep run() {
    instance.checkRoomFor(toK);
    SeriesSolver.Series series = Solvers.forSweep(instance).series(fromK, toK);
    PlanEvaluator evaluator = new PlanEvaluator(instance);
    List<Outcome> outcomes = new ArrayList<>();
    List<Integer> missed = new ArrayList<>();
    Solution lastFeasible = null;
    Solution last = null;
    for (int k = fromK; k <= toK; k++) {
      if (k == toK && lastFeasible == null) {
        instance.infeasibility().check(k);
      }
      if (instance.infeasibility().rulesOut(k)) {
        missed.add(k);
        continue;
      }
      if (last != null && !last.isFeasible()) {
        instance.run().log().beginPlan();
      }
      last = series.solve(k, lastFeasible);
      if (last.isFeasible()) {
        lastFeasible = last;
        outcomes.add(
            evaluator.of(last.assignment(), Labels.of(instance, last.sites()), series.bound(k)));
      } else {
        missed.add(k);
      }
    }
    if (outcomes.isEmpty()) {
      throw NearMiss.of(instance, Objects.requireNonNull(last), series.bound(last.siteCount()));
    }
    return SweepRecommendation.of(
        outcomes,
        instance.objective().pricesSites() && instance.objective().aim() == Aim.COST,
        remarkOn(missed));
  }

  private static String remarkOn(List<Integer> missed) {
    return missed.isEmpty()
        ? ""
        : missed.stream()
            .map(String::valueOf)
            .collect(
                Collectors.joining(", ", " No plan that meets the limits was found for K = ", "."));
  }
}
