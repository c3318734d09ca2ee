package org.varignon.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.varignon.kernel.Assignment;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.Scenario;
import org.varignon.result.Baseline;
import org.varignon.result.Outcome;
import org.varignon.run.PlanLog;
import org.varignon.solve.Solver;
import org.varignon.solve.Solvers;

/** Compares a plan with leaving the sites of {@code --start} as they are. */
final class StartComparison {
  private final Scenario scenario;
  private final Solver solver;

  /** The scenario of the starting sites {@linkplain StartingSites#asGiven as they are given}. */
  private final Scenario today;

  private final boolean isRuledOut;
  private final CandidateSolution before;

  StartComparison(Scenario scenario, Solver solver) {
    this.scenario = scenario;
    this.solver = solver;
    Optional<Scenario> relaxed = new StartingSites(scenario).asGiven();
    isRuledOut = relaxed.isPresent();
    today = relaxed.orElse(scenario);
    before = relaxed.map(Solvers::of).orElse(solver).assign(new StartingSites(today).sites());
  }

  /** The starting sites as a solution, if they meet all constraints. */
  Optional<CandidateSolution> admissible() {
    return Optional.of(before)
        .filter(start -> !isRuledOut && start.isFeasible() && scenario.allows(start.sites()));
  }

  /** The outcome of what was found, or of the starting sites if they are to be kept. */
  Outcome conclude(CandidateSolution found, Function<CandidateSolution, Outcome> evaluate) {
    PlanLog log = scenario.run().log();
    boolean eligible = admissible().isPresent() && before.siteCount() == found.siteCount();
    CandidateSolution best = eligible ? solver.weigh(found, before) : found;
    OptionalDouble minSaving = scenario.settings().minSaving();
    if (minSaving.isPresent() && !eligible) {
      log.note(
          "The starting sites could not be kept: they are not "
              + found.siteCount()
              + " sites that meet the constraints.");
    }
    CandidateSolution former = before.isFeasible() ? before : unlimited();
    if (former.lacksTrip()) {
      log.note(
          "Some customers have no trip from any starting site, so those sites have no cost to compare with.");
      return evaluate.apply(best);
    } else if (!before.isFeasible()) {
      log.note(
          "The starting sites miss the limits, so their cost is that of sending each customer to the cheapest.");
    }
    double startCost = compared(today, former);
    double bestCost = compared(scenario, best);
    boolean kept =
        eligible
            && minSaving.isPresent()
            && startCost - bestCost <= minSaving.getAsDouble() * startCost;
    Outcome plan = evaluate.apply(kept ? before : best);
    return plan.with(
        new Baseline(
            startCost,
            bestCost,
            kept,
            new StartingSites(today).changesIn(plan, former.assignment())));
  }

  /** The starting sites, with each customer at the cheapest. */
  private CandidateSolution unlimited() {
    Problem problem = today.problem();
    Assignment cheapest = problem.assignment(before.sites());
    return CandidateSolution.of(
        cheapest,
        AssignmentStats.ofDistances(problem.blocks(), cheapest),
        Limits.NONE,
        Limits.NONE.terms(problem, today.domain(), before.sites()));
  }

  /** The cost of a solution to one of the two scenarios, as a {@link Baseline} has it. */
  private double compared(Scenario own, CandidateSolution solution) {
    boolean inMoney =
        scenario.problem().siteCosts().any()
            || Stream.concat(scenario.standing().stream(), scenario.candidates().stream())
                .anyMatch(place -> place.fixedCost().isPresent());
    return inMoney ? own.objective().rate() * own.objective().value(solution) : solution.cost();
  }
}
