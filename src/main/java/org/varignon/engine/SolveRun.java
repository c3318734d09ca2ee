package org.varignon.engine;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Scenario;
import org.varignon.result.Outcome;
import org.varignon.solve.MultiKSolver;
import org.varignon.solve.Solver;
import org.varignon.solve.Solvers;

/** The steps of {@code solve}. */
final class SolveRun {
  private final Scenario scenario;
  private final Solver solver;
  private final double[] start;

  private final Optional<StartComparison> comparison;

  SolveRun(Scenario scenario) {
    this.scenario = scenario;
    solver = Solvers.of(scenario);
    start = new StartingSites(scenario).sites();
    comparison =
        start.length == 0 ? Optional.empty() : Optional.of(new StartComparison(scenario, solver));
  }

  Outcome run() {
    OptionalInt k = scenario.settings().k();
    if (k.isPresent()) {
      return finish(place(start, k.getAsInt()));
    }
    scenario.run().progress().begin("choose K");
    MultiKSolver trials = Solvers.ofCost(scenario);
    SiteCountSearch search = new SiteCountSearch(scenario, trials);
    comparison.flatMap(StartComparison::admissible).ifPresent(search::offer);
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
    scenario.run().log().note(chosen.choice().sentence(chosen.result().solution().siteCount()));
    return finish(chosen.result()).with(chosen.choice());
  }

  private Outcome finish(Solver.Result result) {
    Function<CandidateSolution, Outcome> evaluate =
        solution ->
            new PlanEvaluator(scenario)
                .of(solution.assignment(), Labels.of(scenario, solution.sites()), result.bound());
    return comparison
        .map(with -> with.conclude(result.solution(), evaluate))
        .orElseGet(() -> evaluate.apply(result.solution()));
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
}
