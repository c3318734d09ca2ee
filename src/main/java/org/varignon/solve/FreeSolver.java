package org.varignon.solve;

import java.util.List;
import java.util.Optional;
import org.varignon.cost.CostModel;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.proof.GlobalBound;
import org.varignon.proof.LocationBound;
import org.varignon.result.Bound;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.run.PlanLog;
import org.varignon.run.RunContext;
import org.varignon.solve.assign.Assigner;
import org.varignon.solve.constrained.ConstrainedSearch;
import org.varignon.solve.listed.ListedSearch;
import org.varignon.solve.local.Refinement;
import org.varignon.solve.search.GreedyDrop;
import org.varignon.solve.search.RelocationSearch;

/**
 * Solves where new sites may stand anywhere. It searches the summary without limits, and then
 * either refines the sites on all customers or makes them meet the limits. The proof comes last.
 */
record FreeSolver(Instance instance) implements Solver {
  @Override
  public Result solve(Sites near, SiteCount count) {
    int k = count.k();
    Budget budget = instance.budget();
    boolean limited = instance.limits().any();
    double[] sites = startNear(near.points(), k);
    Optional<Bound> none =
        budget.goal() == Goal.BOUND ? new Prover(instance).withoutWork(k) : Optional.empty();
    if (none.isPresent()) {
      return new Result(unmeasured(sites), none.get());
    }
    // When only the limits matter, sites that met them are a better start than the cheapest ones.
    boolean keepsStart =
        near.count() > 0
            && (budget.goal() == Goal.LOCAL || (budget.goal() == Goal.FEASIBLE && limited));
    Budget searching =
        budget.scaled(budget.goal() == Goal.BOUND ? 0.5 : 1).firstOf(limited ? 4 : 1.25);
    sites = keepsStart ? sites : new FreeSolver(instance.with(searching)).explore(sites);
    return limited ? withinLimits(sitesAt(sites), near) : finish(sites);
  }

  @Override
  public CheckedPlan assign(Sites sites) {
    return new Assigner(instance).assign(sites);
  }

  @Override
  public Result bound(CheckedPlan solution) {
    // Listed places prove most for sites that cannot move, and may yet meet limits that others
    // missed.
    boolean finite = instance.isFinite(solution.siteCount());
    Instance part = instance.with(instance.budget().atMost(finite ? Goal.BOUND : Goal.FEASIBLE));
    return new Prover(instance)
        .complete(
            instance.limits().any() && (finite || !solution.isFeasible())
                ? onListedPlaces(part, solution)
                : ListedSearch.Result.unproven(solution));
  }

  /** A start of {@code k} sites near the given ones. Surplus sites go, the least useful first. */
  double[] startNear(double[] near, int k) {
    double[] sites = near.length == 0 ? instance.domain().anchors() : near;
    if (instance.model().count(sites) > k) {
      sites = GreedyDrop.to(instance.problem(), sites, k, instance.domain().existingCount());
    }
    return search(instance.problem()).start(sites, k);
  }

  /** Good sites for the summary. */
  double[] explore(double[] start) {
    Problem problem = instance.problem();
    CostModel model = problem.model();
    RelocationSearch search = search(problem);
    problem.run().progress().begin("search");
    boolean convex =
        model.count(start) == 1
            && !instance.domain().area().isLimited()
            && !problem.siteCosts().any()
            && LocationBound.whyNotConvex(model).isEmpty();
    if (model.isPlain()) {
      return convex ? start : search.anneal(start);
    }
    // The Weiszfeld solution is a fine start for any other cost, and far quicker to find.
    double[] weiszfeld =
        search(problem.with(model.plain()).with(problem.budget().scaled(1.0 / 3).firstOf(2)))
            .anneal(start);
    double[] better = search.cost(weiszfeld) < search.cost(start) ? weiszfeld : start;
    return convex ? better : search.anneal(better);
  }

  /**
   * Refines and proves. If the proof leaves a gap, a last search tries the places that it favours.
   */
  private Result finish(double[] explored) {
    Prover prover = new Prover(instance);
    if (instance.budget().goal() == Goal.BOUND) {
      return prover.prove(unmeasured(explored)).result();
    }
    Prover.Proof proof = prover.prove(Refinement.of(instance, sitesAt(explored)));
    CheckedPlan refined = proof.result().solution();
    Double bound = proof.result().bound().value();
    if (proof.peaks().length == 0
        || bound == null
        || bound >= refined.cost() * (1 - GlobalBound.CLOSED)
        || instance.run().stopIfLate()) {
      return proof.result();
    }
    instance.progress().begin("search");
    RelocationSearch search = search(instance.problem().with(instance.budget().firstOf(2)));
    double[] improved = search.improve(explored, proof.peaks());
    // On merged cells a smaller saving is noise, and not worth more passes.
    double noise = instance.problem().summary().isExact() ? 1e-9 : 5e-5;
    if (search.cost(improved) >= search.cost(explored) * (1 - noise)
        || instance.run().iterationsLeft() == 0) {
      return proof.result();
    }
    PlanLog.Attempt first = instance.run().log().rewindTo(0);
    CheckedPlan second = Refinement.of(instance, sitesAt(improved));
    if (second.isBetterThan(refined)) {
      return proof.result().with(second);
    }
    instance.run().log().rewindTo(0);
    instance.run().log().append(first);
    return proof.result();
  }

  private Result withinLimits(Sites explored, Sites near) {
    RunContext run = instance.run();
    run.progress().begin("refine");
    CheckedPlan best = instance.atCheapest(explored);
    if (best.isFeasible() && instance.budget().goal() == Goal.FEASIBLE) {
      return new Result(best, Bound.TURNED_OFF);
    } else if (best.isFeasible()) {
      // The limits may not bind at all. In case they do, half the iterations are kept for them.
      Instance unlimited =
          instance
              .with(Limits.NONE)
              .with(instance.problem().with(run.withinPasses(run.iterationsLeft() / 2)));
      Result free = new FreeSolver(unlimited).finish(explored.points());
      CheckedPlan refined = instance.atCheapest(free.solution().sites());
      if (refined.isFeasible()) {
        return free.with(refined);
      }
    }
    run.progress().begin("constrain");
    ConstrainedSearch constrained = new ConstrainedSearch(instance);
    if (instance.budget().goal() == Goal.LOCAL) {
      best = constrained.polish(assign(explored));
      return new Result(
          instance.problem().isSmall() ? onListedPlaces(instance, best).solution() : best,
          Bound.TURNED_OFF);
    }
    if (near.count() == explored.count() && instance.domain().allows(instance.model(), near)) {
      best = best.orBetter(instance.atCheapest(near));
    }
    return new Prover(instance)
        .complete(
            onListedPlaces(
                instance, instance.isFinite(best.siteCount()) ? best : constrained.run(best)));
  }

  /** Drawn places find what no small step does. */
  private static ListedSearch.Result onListedPlaces(Instance part, CheckedPlan start) {
    return new ListedSearch(
            part, SiteCount.exactly(start.siteCount()), new ConstrainedSearch(part)::polish)
        .improve(start, List.of(), 0);
  }

  private RelocationSearch search(Problem problem) {
    return new RelocationSearch(problem, instance.domain(), null);
  }

  private Sites sitesAt(double[] points) {
    return instance.domain().sitesAt(instance.model(), points);
  }

  private CheckedPlan unmeasured(double[] points) {
    return CheckedPlan.unlimited(instance.problem(), sitesAt(points), 0);
  }
}
