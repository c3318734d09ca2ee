package org.varignon.engine;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.FlowChecks;
import org.varignon.problem.Instance;
import org.varignon.problem.Objective;
import org.varignon.problem.PlaceChecks;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.problem.StartingSites;
import org.varignon.result.Bound;
import org.varignon.result.Outcome;
import org.varignon.result.SiteChoice;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.solve.Solver;
import org.varignon.solve.Solvers;

/** The steps of {@code solve}. */
final class SolveRun {
  /** A resumed plan whose proven gap is above this gets a full search. */
  private static final double LARGEST_GAP = 0.03;

  /** The effort of its bound, which limits make harder. */
  private static final double RESUMED_PROOF = 0.12;

  private static final double RESUMED_PROOF_UNDER_LIMITS = 0.2;

  private final Instance instance;
  private final Sites start;
  private final Optional<StartComparison> comparison;

  /**
   * A solution with its bound, the numbers of sites that it was chosen among, and how if that was
   * open.
   */
  private record Found(Solver.Result result, SiteCount count, Optional<SiteChoice> choice) {}

  SolveRun(Instance instance) {
    this.instance = instance;
    start = new StartingSites(instance).sites();
    comparison = start.count() == 0 ? Optional.empty() : Optional.of(new StartComparison(instance));
  }

  /** The plan, with this many alternatives. */
  Outcome run(int alternatives) {
    new FlowChecks(instance).check();
    instance
        .settings()
        .k()
        .ifPresent(
            k -> {
              PlaceChecks.checkRoom(instance, k);
              instance.infeasibility().check(k);
            });
    MeanPlanner mean = new MeanPlanner(instance);
    Found found =
        (alternatives > 0 ? new SolveRun(instance.firstOf(1.5)) : this)
            .search(start.count() > 0 ? start : mean.sites());
    Alternatives others = new Alternatives(instance, found.count, alternatives);
    CheckedPlan best = others.around(mean.orBetter(found.result.solution(), found.count));
    found.choice.ifPresent(choice -> instance.run().log().note(choice.sentence(best.siteCount())));
    Function<CheckedPlan, Outcome> evaluate =
        solution -> {
          Bound bound =
              (solution.siteCount() == found.result.solution().siteCount()
                      ? found.result
                      : Solvers.of(instance).bound(solution))
                  .bound();
          Outcome plan =
              new PlanEvaluator(instance)
                  .of(solution, Labels.of(instance, solution.sites()), bound);
          return mean.addTo(others.addTo(plan, solution, bound), solution);
        };
    Outcome plan =
        comparison.map(with -> with.conclude(best, evaluate)).orElseGet(() -> evaluate.apply(best));
    return found.choice.map(plan::with).orElse(plan);
  }

  /** The best solution found, which is not measured, and may miss the limits. */
  CheckedPlan solution() {
    return search(start).result.solution();
  }

  private Found search(Sites near) {
    OptionalInt k = instance.settings().k();
    if (k.isPresent()) {
      SiteCount count = SiteCount.exactly(k.getAsInt());
      return new Found(
          instance.resumes() && start.count() == count.k()
              ? resume(count)
              : place(instance, near, count),
          count,
          Optional.empty());
    }
    instance.progress().begin("choose K");
    SiteCountSearch search = new SiteCountSearch(instance, Solvers::of);
    comparison.flatMap(StartComparison::admissible).ifPresent(search::offer);
    SiteCountProof proof = new SiteCountProof(instance, search, this::complete);
    boolean byCost = instance.objective().pricesSites();
    SiteCountProof.Chosen chosen =
        byCost
            ? proof.cheapest(
                Solvers.choosesCount(instance)
                    ? amongListed(search, near)
                    : complete(search.cheapest()))
            : proof.fewest();
    return new Found(
        chosen.result(),
        byCost ? search.count() : SiteCount.exactly(chosen.result().solution().siteCount()),
        Optional.of(chosen.choice()));
  }

  /**
   * Takes small steps from an earlier plan, and searches in full only if the bound leaves room for
   * a better one.
   */
  private Solver.Result resume(SiteCount count) {
    Budget budget = instance.budget();
    CheckedPlan stepped =
        place(instance.with(budget.firstOf(2).atMost(Goal.LOCAL)), start, count).solution();
    if (stepped.isFeasible()) {
      double effort =
          instance.limits().limitLoads() || instance.limits().hasReach()
              ? RESUMED_PROOF_UNDER_LIMITS
              : RESUMED_PROOF;
      Solver.Result result = Solvers.of(instance.with(budget.scaled(effort))).bound(stepped);
      Double bound = result.bound().value();
      if (bound == null
          || bound >= (1 - LARGEST_GAP) * stepped.cost()
          || instance.run().stopIfLate()) {
        instance
            .run()
            .log()
            .note(
                "The sites took only small steps from the earlier plan. For a full search, give --effort thorough.");
        return result;
      }
    }
    Solver.Result result = place(instance, stepped.sites(), count);
    return result.with(result.solution().orBetter(stepped));
  }

  /** Among listed places the solver chooses the number of sites itself. */
  private Solver.Result amongListed(SiteCountSearch search, Sites near) {
    Solver.Result result = place(instance, near, search.count());
    if (!result.solution().isFeasible()) {
      // Adding sites until the limits are met gives a plan however late it is, or the reason for
      // none.
      return complete(search.fewest());
    }
    Objective objective = instance.objective();
    return comparison
        .flatMap(StartComparison::admissible)
        .filter(today -> objective.value(today) < objective.value(result.solution()))
        .map(this::complete)
        .orElse(result);
  }

  /** Solves in full from a trial, if there is time. */
  private Solver.Result complete(CheckedPlan trial) {
    Solver.Result result =
        instance.run().stopIfLate()
            ? Solvers.of(instance).bound(trial)
            : place(instance, trial.sites(), SiteCount.exactly(trial.siteCount()));
    return result.with(result.solution().orBetter(trial));
  }

  /**
   * Solves from the sites of another release's checkpoint, if there are any, and otherwise from the
   * given ones.
   */
  static Solver.Result place(Instance instance, Sites near, SiteCount count) {
    Solver solver = Solvers.of(instance);
    Optional<CheckedPlan> inherited =
        instance.inheritedSites(count).stream()
            .map(solver::assign)
            .min(instance.objective().bestFirst());
    Solver.Result result = solver.solve(inherited.map(CheckedPlan::sites).orElse(near), count);
    return inherited
        .filter(rival -> rival.siteCount() == result.solution().siteCount())
        .map(rival -> result.with(Solvers.better(instance, result.solution(), rival)))
        .orElse(result);
  }
}
