package org.varignon.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.result.Baseline;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;
import org.varignon.run.PlanLog;
import org.varignon.solve.Solvers;

/** Compares a plan with leaving the sites of {@code --start} as they are. */
final class StartComparison {
  private final Instance instance;

  /** The instance of the starting sites {@linkplain StartingSites#asGiven as they are given}. */
  private final Instance today;

  private final boolean isRuledOut;
  private final CheckedPlan before;

  StartComparison(Instance instance) {
    this.instance = instance;

    Optional<Instance> relaxed = new StartingSites(instance).asGiven();
    isRuledOut = relaxed.isPresent();
    today = relaxed.orElse(instance);
    before = Solvers.of(today).assign(new StartingSites(today).sites());
  }

  /** The starting sites as a solution, if they meet all constraints. */
  Optional<CheckedPlan> admissible() {
    return Optional.of(before)
        .filter(
            start ->
                !isRuledOut
                    && start.isFeasible()
                    && instance.domain().allows(instance.model(), start.sites()));
  }

  /** The outcome of what was found, or of the starting sites if they are to be kept. */
  Outcome conclude(CheckedPlan found, Function<CheckedPlan, Outcome> evaluate) {
    PlanLog log = instance.run().log();
    boolean eligible = admissible().isPresent() && before.siteCount() == found.siteCount();
    CheckedPlan best = eligible ? Solvers.better(instance, found, before) : found;
    OptionalDouble minSaving = instance.settings().minSaving();
    if (minSaving.isPresent() && !eligible) {
      log.note(
          "The starting sites could not be kept: they are not "
              + found.siteCount()
              + " sites that meet the constraints.");
    }
    CheckedPlan former =
        before.isFeasible()
            ? before
            : today.with(today.limits().lifted()).atCheapest(before.sites());
    if (former.lacksTrip()) {
      log.note(
          "Some customers have no trip from any starting site, so those sites have no cost to compare with.");
      return evaluate.apply(best);
    } else if (!before.isFeasible()) {
      log.note(
          "The starting sites miss the limits, so their cost is that of sending each customer to the cheapest.");
    }
    double startCost = compared(today, former);
    double bestCost = compared(instance, best);
    boolean kept =
        eligible
            && minSaving.isPresent()
            && startCost - bestCost <= minSaving.getAsDouble() * startCost;
    Outcome plan = evaluate.apply(kept ? before : best);
    Changes changes = new StartingSites(today).changesIn(plan, former.assignment());
    return plan.with(new Baseline(startCost, bestCost, kept, changes));
  }

  /** The cost of a solution to one of the two instances, as a {@link Baseline} has it. */
  private double compared(Instance own, CheckedPlan solution) {
    boolean inMoney = instance.problem().siteCosts().any() || instance.hasFixedCosts();
    return inMoney ? own.objective().rate() * own.objective().value(solution) : solution.cost();
  }
}
