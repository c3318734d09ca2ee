package org.varignon.proof;

import java.util.OptionalDouble;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.SiteSums;
import org.varignon.solve.local.WeiszfeldStep;

/**
 * The dual of Iyigun and Ben-Israel (2011, Section 12). It bounds the cost of the best sites
 * <em>for one assignment</em>, pure or probabilistic, and says nothing of other assignments.
 *
 * <p>Each customer's dual vector is its weight times its direction from the site, and the vectors
 * of those at the site cancel as much of the rest as they can. The residual is then shared out by
 * weight, so that the vectors sum to zero (42), and all are shrunk until each is within its weight
 * again (43).
 */
public final class LocationDual {

  private LocationDual() {}

  /**
   * The dual value of a Euclidean assignment.
   *
   * @param sums full sums at {@code sites}
   */
  public static double value(CostModel model, SiteSums sums, double[] sites) {
    double value = 0;
    for (int site = 0; site < sums.siteCount(); site++) {
      WeiszfeldSums terms = sums.ofSite(site);
      if (terms.demand > 0) {
        double share = WeiszfeldStep.residualShare(model, terms, sites, site);
        double objective = terms.cost;
        for (int axis = 0; axis < terms.negativeGradient.length; axis++) {
          objective -=
              share * terms.negativeGradient[axis] * sums.offset(site, axis) / terms.demand;
        }
        double residual = share * model.metric().dualNorm(site, terms.negativeGradient);
        value += Math.max(0, objective / (1 + residual / terms.demand));
      }
    }
    return value;
  }

  /**
   * The like bound on the sphere, where it exists. A cluster within an eighth of a circle of its
   * site has a convex cost over that cap, and its optimum within it and within twice its mean
   * distance, so the norm of the least subgradient times that distance bounds the saving.
   *
   * @param farthest the distance to each site's farthest customer
   */
  public static OptionalDouble onSphere(
      CostModel model, SiteSums sums, double[] sites, double[] farthest) {
    double value = 0;
    for (int site = 0; site < sums.siteCount(); site++) {
      WeiszfeldSums terms = sums.ofSite(site);
      if (farthest[site] > model.metric().scale() * Math.PI / 4) {
        return OptionalDouble.empty();
      }
      if (terms.demand > 0) {
        double share = WeiszfeldStep.residualShare(model, terms, sites, site);
        double residual = share * model.metric().dualNorm(site, terms.negativeGradient);
        value +=
            Math.max(
                0, terms.cost - residual * Math.min(farthest[site], 2 * terms.cost / terms.demand));
      }
    }
    return OptionalDouble.of(value);
  }
}
