package org.varignon.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import org.varignon.problem.CandidateSolution;
import org.varignon.problem.Scenario;
import org.varignon.proof.GlobalBound;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.Outcome;
import org.varignon.solve.AutoSolver;
import org.varignon.solve.MahalanobisSolver;
import org.varignon.solve.Prover;
import org.varignon.solve.PublishedMethodSolver;
import org.varignon.solve.constrained.ConstrainedSearch;

/** The steps of {@code solve}. */
record SolveRun(Scenario scenario) {
  Outcome run() {
    Settings settings = scenario.settings();
    StartingSites baselines = new StartingSites(scenario);
    double[] start = baselines.sites();
    Optional<CandidateSolution> before =
        start.length == 0 ? Optional.empty() : Optional.of(baselines.standing(start));
    Optional<CandidateSolution> feasible =
        before.filter(solution -> solution.isFeasible() && baselines.isFeasible(start));
    Optional<CandidateSolution> counted =
        settings.k().isPresent() ? Optional.empty() : Optional.of(chooseCount(feasible));
    int k =
        counted
            .map(solution -> solution.assignment().siteCount())
            .orElseGet(() -> settings.k().getAsInt());
    scenario.checkRoomFor(k);
    scenario.infeasibility().check(k);
    Proven proven = place(counted.map(CandidateSolution::sites).orElse(start), k);
    CandidateSolution solution =
        counted.map(found -> proven.solution.orBetter(polish(found))).orElse(proven.solution);
    Baseline baseline = null;
    if (before.isPresent()) {
      CandidateSolution standing = before.get();
      boolean eligible = feasible.isPresent() && standing.assignment().siteCount() == k;
      if (eligible
          && settings.method() == Method.AUTO
          && solution.orBetter(standing).equals(standing)) {
        solution = polish(standing);
      }
      boolean kept =
          eligible
              && settings.minSaving().isPresent()
              && standing.cost() - solution.cost()
                  <= settings.minSaving().getAsDouble() * standing.cost();
      if (settings.minSaving().isPresent() && !eligible) {
        scenario
            .monitor()
            .note(
                "The starting sites could not be kept: they are not "
                    + k
                    + " sites that meet the constraints.");
      }
      if (!standing.isFeasible()) {
        scenario
            .monitor()
            .note(
                "The starting sites miss the limits, so their cost is that of sending each customer to the nearest.");
      }
      baseline =
          new Baseline(
              standing.isFeasible() ? standing.cost() : scenario.problem().nearest(start).cost(),
              solution.cost(),
              kept);
      solution = kept ? standing : solution;
    }

    if (scenario.limits().any() && proven.bound.value() != null) {
      scenario
          .monitor()
          .note(
              "The lower bound ignores the limits on capacity and distance, so the gap includes what they cost.");
    }
    return new PlanEvaluator(scenario)
        .of(solution.assignment(), Labels.of(scenario, solution.sites()), proven.bound, baseline);
  }

  private record Proven(CandidateSolution solution, Bound bound) {}

  private Proven place(double[] near, int k) {
    Prover prover = new Prover(scenario, scenario.effort());
    if (scenario.model().metric().variesBySite()) {
      CandidateSolution solution = new MahalanobisSolver(scenario).run(near, k);
      return new Proven(solution, prover.prove(solution.sites()).bound());
    }
    if (scenario.settings().method() != Method.AUTO) {
      CandidateSolution solution = new PublishedMethodSolver(scenario).run(near, k);
      return new Proven(solution, prover.proveFromPoor(solution.sites()));
    }
    AutoSolver method = new AutoSolver(scenario);
    // Meeting the limits matters more than the free plan and its bound.
    scenario.monitor().ration(scenario.limits().any() ? 0.3 : 1);
    double[] sites = method.explore(method.startNear(near, k));
    Prover.Proof proof = prover.prove(sites);
    Double bound = proof.bound().value();
    if (proof.peaks().length > 0
        && bound != null
        && bound < method.search().cost(sites) * (1 - GlobalBound.CLOSED)) {
      scenario.monitor().phase("search");
      sites = method.search().improve(sites, proof.peaks());
    }
    CandidateSolution free = method.refine(sites);
    scenario.monitor().ration(1);
    return new Proven(method.meetLimits(free, false), proof.bound());
  }

  /** The best solution near this one. */
  private CandidateSolution polish(CandidateSolution solution) {
    if (scenario.limits().any()) {
      return new ConstrainedSearch(scenario.search(), scenario.limits()).polish(solution);
    }
    return scenario.model().metric().variesBySite()
        ? solution
        : solution.orBetter(new AutoSolver(scenario).refine(solution.sites()));
  }

  private CandidateSolution chooseCount(Optional<CandidateSolution> known) {
    scenario.monitor().phase("choose K");
    AutoSolver quick =
        new AutoSolver(
                Scenario.of(scenario.problem().aside(), scenario.totals(), scenario.settings()))
            .scaled(0.4);
    SiteCountSearch.Trial trial =
        (k, near, feasibilityOnly) -> {
          scenario.monitor().progress(0, Double.NaN);
          return quick.run(k, near, feasibilityOnly);
        };
    SiteCountSearch count =
        new SiteCountSearch(
            scenario.infeasibility(),
            trial,
            Math.max(1, scenario.domain().existingCount()),
            scenario.mostSites());
    known
        .filter(solution -> solution.assignment().siteCount() <= scenario.mostSites())
        .ifPresent(count::offer);
    OptionalDouble siteCost = scenario.settings().constraints().siteCost();
    CandidateSolution solution =
        siteCost.isPresent() ? count.cheapest(siteCost.getAsDouble()) : count.fewest();
    int k = solution.assignment().siteCount();
    scenario
        .monitor()
        .note(
            "K = "
                + k
                + (siteCost.isPresent()
                    ? " has the least transport plus site cost found."
                    : " is the fewest sites found that meet the limits."));
    return solution;
  }
}
