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
import org.varignon.proof.LocationBound;
import org.varignon.result.Bound;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.run.RunContext;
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
  public Result bound(CheckedPlan solution) {
    // Listed places prove most for sites that cannot move, and may yet meet limits that others
    // missed.
    boolean finite = instance.isFinite(solution.siteCount());
    Instance part = instance.with(instance.budget().atMost(finite ? Goal.BOUND : Goal.FEASIBLE));
    boolean lists = instance.limits().any() && (finite || !solution.isFeasible());
    return new Prover(instance)
        .complete(lists ? onListedPlaces(part, solution) : ListedSearch.Result.unproven(solution));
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
            && !problem.flows().allowUnserved()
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

  private Result finish(double[] explored) {
    boolean rough = instance.budget().goal() == Goal.BOUND;
    return new Prover(instance)
        .prove(rough ? unmeasured(explored) : Refinement.of(instance, sitesAt(explored)));
  }

  private Result withinLimits(Sites explored, Sites near) {
    RunContext run = instance.run();
    run.progress().begin("refine");
    if (instance.resumes()
        && instance.budget().goal() == Goal.LOCAL
        && instance.limits().limitLoads()) {
      return new Result(new ConstrainedSearch(instance).resume(explored), Bound.TURNED_OFF);
    }
    CheckedPlan best = instance.atCheapest(explored);
    if (best.isFeasible() && instance.budget().goal() == Goal.FEASIBLE) {
      return new Result(best, Bound.TURNED_OFF);
    } else if (isUnhindered(best)) {
      // The limits may not bind at all. In case they do, half the iterations are kept for them.
      Problem half = instance.problem().with(run.withinPasses(run.iterationsLeft() / 2));
      Instance unlimited = instance.with(Limits.NONE).with(half);
      Result free = new FreeSolver(unlimited).finish(explored.points());
      CheckedPlan refined = instance.atCheapest(free.solution().sites());
      if (isUnhindered(refined)) {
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
    best = instance.isFinite(best.siteCount()) ? best : constrained.run(best);
    return new Prover(instance).complete(onListedPlaces(instance, best));
  }

  /**
   * Whether a plan with each customer at its cheapest choice meets the limits at no cost. One that
   * leaves customers unserved for being out of reach meets them, but pays for it.
   */
  private boolean isUnhindered(CheckedPlan cheapest) {
    return cheapest.isFeasible()
        && (!instance.problem().flows().allowUnserved()
            || cheapest.cost()
                <= instance.with(Limits.NONE).atCheapest(cheapest.sites()).cost()
                    * (1 + Limits.ROUNDING));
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
