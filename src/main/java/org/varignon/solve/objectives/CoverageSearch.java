package org.varignon.solve.objectives;

import java.util.function.UnaryOperator;
import org.varignon.kernel.Assignment;
import org.varignon.model.ServiceLevel;
import org.varignon.problem.AssignmentStats;
import org.varignon.problem.CheckedPlan;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.proof.CoverBound;
import org.varignon.proof.GlobalBound;
import org.varignon.run.Budget;
import org.varignon.run.Budget.Goal;
import org.varignon.solve.constrained.DistancePenalty;
import org.varignon.solve.listed.ListedSearch;
import org.varignon.solve.search.RelocationSearch;
import org.varignon.summary.Summary;

/**
 * Maximal covering (Church and ReVelle 1974), as a {@link ListedSearch} under a {@link
 * CoverTariff}. Free sites are first annealed with the step at the radius smoothed, and then also
 * try the places that the bound favours.
 */
final class CoverageSearch extends ObjectiveSearch {
  /**
   * The tuning of the coverage search.
   *
   * @param smoothedEffort the share of the effort for the search with a smoothed objective
   * @param manyCustomers with more than this, that search also improves each listed plan
   * @param boundSteps the steps in each round of the bound, at normal effort
   */
  private record Tuning(double smoothedEffort, int manyCustomers, int boundSteps) {}

  private static final Tuning TUNING = new Tuning(0.5, 4000, 40);

  private final double radius;

  CoverageSearch(Instance instance) {
    super(instance);
    // A pair without a trip counts as a very long one, which no radius may cover.
    double most =
        instance.ground().reachesAll() ? Double.POSITIVE_INFINITY : instance.longestTrip();
    radius = Math.min(most, instance.withRounding(instance.objective().within()));
  }

  @Override
  public double value(Assignment assignment) {
    return 1
        - AssignmentStats.ofDistances(instance.problem().blocks(), assignment, radius).share(0);
  }

  @Override
  public Limits holding(Limits limits, double value) {
    return value < 1 - 1e-9 ? limits.with(new ServiceLevel(1 - value, radius)) : limits;
  }

  @Override
  public Found search(Sites start, int k) {
    Instance covering = covering(radius).aside(1, Goal.PROVEN);
    boolean smooths = !instance.domain().isDiscrete() && !instance.isFinite(k);
    RelocationSearch smoothed =
        new RelocationSearch(
            instance.problem().with(instance.budget().scaled(TUNING.smoothedEffort)),
            instance.domain(),
            DistancePenalty.covering(radius));
    UnaryOperator<CheckedPlan> polish =
        found ->
            covering.atCheapest(found.sites().movedTo(smoothed.improve(found.sites().points())));
    boolean polishes = smooths && instance.totals().customers() > TUNING.manyCustomers;
    ListedSearch listed =
        new ListedSearch(covering, SiteCount.exactly(k), polishes ? polish : found -> found);
    if (listed.isExact()) {
      ListedSearch.Result found = listed.from(start);
      boolean known = found.floor().isKnown() || found.solution().cost() == 0;
      return new Found(
          found.solution().sites(), known ? share(found.floor().at(k)) : Double.NaN, new double[0]);
    }
    CheckedPlan best =
        instance.isListed() ? listed.from(start).solution() : covering.atCheapest(start);
    if (smooths && best.cost() > 0) {
      best = best.orBetter(covering.atCheapest(start.movedTo(smoothed.anneal(start.points()))));
    }
    if (best.cost() == 0) {
      return new Found(best.sites(), 0, new double[0]);
    }
    instance.progress().begin("bound");
    CoverBound bound = boundOnCells(best.sites());
    Budget budget = instance.budget();
    double least =
        budget.proves()
            ? bound.uncovered(
                12,
                (int) (TUNING.boundSteps * Math.sqrt(budget.effort())),
                instance.run().with(budget.firstOf(2)))
            : Double.NaN;
    instance.progress().begin("search");
    double enough = least + GlobalBound.CLOSED * instance.totals().demand();
    best = instance.isFinite(k) ? best : listed.improve(best, bound.places(), enough).solution();
    return new Found(best.sites(), share(least), new double[0]);
  }

  @Override
  public double bound(Found found) {
    return found.bound();
  }

  private double share(double demand) {
    return demand / instance.totals().demand() * (1 - 1e-10);
  }

  private CoverBound boundOnCells(Sites sites) {
    Summary cells = instance.problem().summary();
    double[] places = cells.isExact() ? cells.centroids() : cells.places(instance.model().metric());
    // On the sphere a centroid lies a little below its place.
    double[] extents = new double[cells.size()];
    for (int cell = 0; cell < extents.length; cell++) {
      double extent = cells.radii()[cell] + cells.errors()[cell];
      extents[cell] =
          instance.model().geographic() ? Math.min(2, extent + extent * extent) : extent;
    }
    return coverBound(places, cells.weights(), extents, sites, radius);
  }
}
