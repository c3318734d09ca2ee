package org.varignon.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.varignon.kernel.Assignment;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Limits;
import org.varignon.problem.Objective;
import org.varignon.problem.Problem;
import org.varignon.problem.Scenario;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.Outcome;
import org.varignon.solve.MultiKSolver;
import org.varignon.solve.Solver;
import org.varignon.solve.Solvers;

/** The steps of {@code solve}. */
final class SolveRun {
  private final Scenario scenario;
  private final Solver solver;
  private final double[] start;

  /** The starting sites as a solution, if there are any. */
  private final Optional<CandidateSolution> standing;

  SolveRun(Scenario scenario) {
    this.scenario = scenario;
    solver = Solvers.of(scenario);
    start = new StartingSites(scenario).sites();
    standing = start.length == 0 ? Optional.empty() : Optional.of(solver.assign(start));
  }

  Outcome run() {
    OptionalInt k = scenario.settings().k();
    if (k.isPresent()) {
      return finish(place(start, k.getAsInt()));
    }
    scenario.run().progress().begin("choose K");
    MultiKSolver trials = Solvers.ofCost(scenario);
    SiteCountSearch search = new SiteCountSearch(scenario, trials);
    standing.filter(this::couldStay).ifPresent(search::offer);
    SiteCountProof proof =
        new SiteCountProof(
            scenario,
            trials,
            search,
            trial -> {
              Solver.Result result = place(trial.sites(), trial.siteCount());
              return result.with(result.solution().orBetter(trials.polish(trial)));
            });
    SiteCountProof.Chosen chosen =
        scenario.objective().pricesSites() ? proof.cheapest() : proof.fewest();
    note(chosen.choice().sentence(chosen.result().solution().siteCount()));
    return finish(chosen.result()).with(chosen.choice());
  }

  private Outcome finish(Solver.Result result) {
    return standing.isEmpty()
        ? evaluate(result.solution(), result.bound())
        : compareWithStart(result, standing.get());
  }

  private Solver.Result place(double[] near, int k) {
    scenario.checkRoomFor(k);
    scenario.infeasibility().check(k);
    Optional<CandidateSolution> inherited =
        scenario.inheritedSites(k).stream().map(solver::assign).reduce(CandidateSolution::orBetter);
    if (inherited.isEmpty()) {
      return solver.solve(near, k);
    }
    Solver.Result result = solver.solve(inherited.get().sites(), k);
    return result.with(solver.weigh(result.solution(), inherited.get()));
  }

  private Outcome compareWithStart(Solver.Result result, CandidateSolution before) {
    int k = result.solution().siteCount();
    boolean eligible = couldStay(before) && before.siteCount() == k;
    CandidateSolution best = eligible ? solver.weigh(result.solution(), before) : result.solution();

    OptionalDouble minSaving = scenario.settings().minSaving();
    boolean kept =
        eligible
            && minSaving.isPresent()
            && compared(before) - compared(best) <= minSaving.getAsDouble() * compared(before);
    if (minSaving.isPresent() && !eligible) {
      note(
          "The starting sites could not be kept: they are not "
              + k
              + " sites that meet the constraints.");
    }
    CandidateSolution former = before;
    if (!before.isFeasible()) {
      Problem problem = scenario.problem();
      Assignment cheapest = problem.assignment(start);
      CandidateSolution unlimited =
          CandidateSolution.of(
              cheapest,
              AssignmentStats.ofDistances(problem.blocks(), cheapest),
              Limits.NONE,
              Limits.NONE.terms(problem, scenario.domain(), start));
      if (unlimited.lacksTrip()) {
        note(
            "Some customers have no trip from any starting site, so those sites have no cost to compare with.");
        return evaluate(best, result.bound());
      }
      note(
          "The starting sites miss the limits, so their cost is that of sending each customer to the nearest.");
      former = unlimited;
    }
    Outcome plan = evaluate(kept ? before : best, result.bound());
    return plan.with(
        new Baseline(
            compared(former),
            compared(best),
            kept,
            new StartingSites(scenario).changesIn(plan, former.assignment())));
  }

  /** A solution's cost, as a {@link Baseline} has it. */
  private double compared(CandidateSolution solution) {
    Objective objective = scenario.objective();
    return scenario.problem().siteCosts().any()
        ? objective.rate() * objective.value(solution)
        : solution.cost();
  }

  private boolean couldStay(CandidateSolution before) {
    return before.isFeasible() && scenario.allows(start);
  }

  private Outcome evaluate(CandidateSolution solution, Bound bound) {
    return new PlanEvaluator(scenario)
        .of(solution.assignment(), Labels.of(scenario, solution.sites()), bound);
  }

  private void note(String sentence) {
    scenario.run().log().note(sentence);
  }
}
