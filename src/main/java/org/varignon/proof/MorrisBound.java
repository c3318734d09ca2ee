package org.varignon.proof;

import java.util.Arrays;
import org.varignon.cost.CostModel;
import org.varignon.cost.FareTariff;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SiteSums;
import org.varignon.problem.Problem;
import org.varignon.solve.local.MorrisSmoothing;
import org.varignon.solve.papers.LinkedSites;

/**
 * Bound (9) of Morris (1981) on the least cost of a fixed assignment, for any convex planar cost:
 * the smoothed cost, less its gradient times the extent of the customers, less the error of
 * smoothing.
 */
public final class MorrisBound {
  private MorrisBound() {}

  /**
   * The bound. It is taken near the minimum of the smoothed cost, where the gradient is small, at
   * several smoothing constants.
   *
   * @param farthest the distance to each site's farthest customer
   */
  public static double of(Problem problem, Assignment assignment, double[] farthest) {
    int k = assignment.siteCount();
    double scale = problem.lengthScale(k);
    double[] lengths =
        problem.isSmall() ? new double[] {1e-2, 1e-4, 1e-6, 1e-8} : new double[] {1e-4};
    MorrisSmoothing smoothing = new MorrisSmoothing(lengths, 1e-17, problem.isSmall() ? 60 : 5, 0);
    double[] bounds = new double[k];
    double[] sites = assignment.sites();
    for (double relative : lengths) {
      Problem smooth = problem.aside().with(problem.model().smoothed(relative * scale));
      sites = smoothing.minimise(smooth, assignment, sites, site -> true);
      SiteSums sums = smooth.held(assignment, sites);
      for (int site = 0; site < k; site++) {
        double extent =
            farthest[site]
                + problem.model().metric().distance(sites, site, assignment.sites(), site);
        bounds[site] =
            Math.max(
                bounds[site], bound(problem.model(), sums.ofSite(site), extent, relative * scale));
      }
    }
    return Arrays.stream(bounds).sum();
  }

  /**
   * The like bound for linked sites, whose cost is convex in all sites together.
   *
   * @param extent the most that any site of the optimum can be from its place in {@code sites}
   */
  public static double ofLinked(
      Problem problem, LinkedSites linked, double[] sites, double extent) {
    double scale = problem.lengthScale(1);
    double best = 0;
    double[] near = sites;
    for (double relative :
        problem.isSmall() ? new double[] {1e-4, 1e-6, 1e-8} : new double[] {1e-6}) {
      Problem smooth = problem.aside().with(problem.model().smoothed(relative * scale));
      near = linked.minimise(smooth, near, problem.isSmall() ? 200 : 3);
      double reach = extent + problem.model().movement(sites, near);
      best =
          Math.max(
              best,
              Arrays.stream(linked.weiszfeldSums(smooth, near))
                  .mapToDouble(terms -> bound(problem.model(), terms, reach, relative * scale))
                  .sum());
    }
    return best;
  }

  /** One site's bound, from its sums under the model smoothed over this length. */
  static double bound(CostModel model, WeiszfeldSums terms, double extent, double length) {
    // The optimum is in the customers' box, so along each axis it is no farther than the farthest.
    double axisExtent = extent / model.distanceAlongAxis(1);
    double descent = Arrays.stream(terms.negativeGradient).map(Math::abs).sum() * axisExtent;
    // Smoothing adds at most this to a distance, and a convex tariff charges most for that far out.
    double added = model.dimension() * model.distanceAlongAxis(length);
    double far = 2 * model.dimension() * extent;
    double error = model.smoothed(length).tariff().cost(far + added) - model.tariff().cost(far);
    double corner = model.tariff() instanceof FareTariff ? added : 0;
    return terms.cost * (1 - 1e-11)
        - descent
        - terms.demand * (error + corner + 4 * Math.ulp(model.tariff().cost(far)));
  }
}
