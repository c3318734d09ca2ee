package org.varignon.solve.objectives;

import java.util.List;
import org.varignon.cost.CostModel;
import org.varignon.cost.CoverTariff;
import org.varignon.kernel.Assignment;
import org.varignon.model.Aim;
import org.varignon.model.InvalidInputException;
import org.varignon.problem.CustomerGroups;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.SiteCount;
import org.varignon.problem.Sites;
import org.varignon.proof.CoverBound;
import org.varignon.proof.CoverPricing;
import org.varignon.proof.DiscPricing;
import org.varignon.proof.GlobalBound;
import org.varignon.run.StepState;
import org.varignon.setting.Syntax;
import org.varignon.solve.discrete.ListedPricing;
import org.varignon.solve.listed.ListedProblem;

/**
 * The search for an objective other than cost. It ignores limits and the costs of sites, and
 * minimises a <em>value</em>: the share of demand that is not covered, or the longest trip.
 */
public abstract sealed class ObjectiveSearch permits CoverageSearch, LongestTripSearch {
  final Instance instance;

  /**
   * The result of a search.
   *
   * @param bound no plan has a lower value; NaN if the search itself proved nothing
   * @param witnesses the customers that determine the value, on which a lower bound can be computed
   */
  public record Found(Sites best, double bound, double[] witnesses) implements StepState {
    @Override
    public double[] sites() {
      return best.points();
    }
  }

  ObjectiveSearch(Instance instance) {
    this.instance = instance.outboundOnly();
  }

  /** The search for an instance's objective. */
  public static ObjectiveSearch of(Instance instance) {
    return instance.objective().aim() == Aim.COVERAGE
        ? new CoverageSearch(instance)
        : new LongestTripSearch(instance);
  }

  /** The best {@code k} sites found. The start must have as many, unless all places are listed. */
  public abstract Found search(Sites start, int k);

  /** A lower bound on the value of any plan of as many sites; NaN if none can be proven. */
  public abstract double bound(Found found);

  /** The value of an assignment. */
  public abstract double value(Assignment assignment);

  /** Adds to the limits a constraint that keeps the objective at or below this value. */
  public abstract Limits holding(Limits limits, double value);

  /** Refuses free sites in more dimensions than candidate places can be generated for. */
  public void checkRoom(int k) {
    if (!instance.isFinite(k) && !GlobalBound.appliesTo(instance.model())) {
      throw new InvalidInputException(
          "--objective "
              + Syntax.spelling(instance.objective().aim())
              + " places free sites only in one or two dimensions. Give the places where they may stand with --candidates, and no max_move.");
    }
  }

  /** The instance in which a plan costs the demand that it leaves beyond a radius. */
  Instance covering(double radius) {
    return instance.with(
        instance.problem().with(new CostModel(instance.model().metric(), new CoverTariff(radius))));
  }

  /** The covering bound for groups of customers, each within its extent of its point. */
  CoverBound coverBound(
      double[] points, double[] weights, double[] extents, Sites sites, double radius) {
    CostModel model = instance.model();
    int k = sites.count();
    CoverPricing pricing =
        instance.isFinite(k)
            ? new ListedPricing(
                ListedProblem.of(
                        instance,
                        CustomerGroups.at(points, weights),
                        sites,
                        SiteCount.exactly(k),
                        0,
                        List.of())
                    .problem()
                    .covering(
                        stop ->
                            instance.ground().hasStops()
                                ? radius
                                : (radius + model.metric().distance(extents[stop] * extents[stop]))
                                    * (1 + 1e-12)),
                instance.budget())
            : new DiscPricing(model, instance.domain(), k, points, extents, radius);
    return new CoverBound(weights, pricing, instance.domain().existingCount(), k);
  }
}
