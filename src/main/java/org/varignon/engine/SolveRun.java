package org.varignon.engine;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.varignon.problem.Instance;
import org.varignon.problem.Solution;
import org.varignon.result.Outcome;
import org.varignon.solve.MultiKSolver;
import org.varignon.solve.Solver;
import org.varignon.solve.Solvers;

/** The steps of {@code solve}. */
final class SolveRun {
  private final Instance instance;
  private final Solver solver;
  private final double[] start;

  private final Optional<StartComparison> comparison;

  SolveRun(Instance instance) {
    this.instance = instance;
    solver = Solvers.of(instance);
    start = new StartingSites(instance).sites();
    comparison =
        start.length == 0 ? Optional.empty() : Optional.of(new StartComparison(instance, solver));
  }

  Outcome run() {
    OptionalInt k = instance.settings().k();
    if (k.isPresent()) {
      return finish(place(start, k.getAsInt()));
    }
    instance.run().progress().begin("choose K");
    MultiKSolver trials = Solvers.ofCost(instance);
    SiteCountSearch search = new SiteCountSearch(instance, trials);
    comparison.flatMap(StartComparison::admissible).ifPresent(search::offer);
    SiteCountProof proof =
        new SiteCountProof(
            instance,
            trials,
            search,
            trial -> {
              Solver.Result result = place(trial.sites(), trial.siteCount());
              return result.with(result.solution().orBetter(trials.polish(trial)));
            });
    SiteCountProof.Chosen chosen =
        instance.objective().pricesSites() ? proof.cheapest() : proof.fewest();
    instance.run().log().note(chosen.choice().sentence(chosen.result().solution().siteCount()));
    return finish(chosen.result()).with(chosen.choice());
  }

  private Outcome finish(Solver.Result result) {
    Function<Solution, Outcome> evaluate =
        solution ->
            new PlanEvaluator(instance)
                .of(solution.assignment(), Labels.of(instance, solution.sites()), result.bound());
    return comparison
        .map(with -> with.conclude(result.solution(), evaluate))
        .orElseGet(() -> evaluate.apply(result.solution()));
  }

  private Solver.Result place(double[] near, int k) {
    instance.checkRoomFor(k);
    instance.infeasibility().check(k);
    Optional<Solution> inherited =
        instance.inheritedSites(k).stream().map(solver::assign).reduce(Solution::orBetter);
    if (inherited.isEmpty()) {
      return solver.solve(near, k);
    }
    Solver.Result result = solver.solve(inherited.get().sites(), k);
    return result.with(solver.weigh(result.solution(), inherited.get()));
  }
}
