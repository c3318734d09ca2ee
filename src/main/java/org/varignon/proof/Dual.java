package org.varignon.proof;

import java.util.OptionalDouble;
import org.varignon.cost.ChordMetric;
import org.varignon.cost.CostModel;
import org.varignon.cost.Forces;
import org.varignon.kernel.SiteSums;
import org.varignon.method.SiteStep;

/**
 * The dual of Iyigun and Ben-Israel (2011, Section 12). It bounds the cost of the best sites
 * <em>for one assignment</em>, pure or probabilistic, and says nothing of other assignments.
 *
 * <p>Each customer's force is its weight along its direction from the site, and those at the site
 * pull against the rest. The residual is then shared out by weight, so that the forces sum to zero
 * (42), and all are shrunk until each is within its weight again (43).
 */
public final class Dual {

  private Dual() {}

  /**
   * The dual value of a Euclidean assignment.
   *
   * @param sums full sums at {@code sites}
   */
  public static double value(CostModel model, SiteSums sums, double[] sites) {
    double value = 0;
    for (int site = 0; site < sums.siteCount(); site++) {
      Forces forces = sums.forces(site);
      if (forces.demand > 0) {
        double share = SiteStep.netShare(model, forces, sites, site);
        double work = forces.cost;
        for (int axis = 0; axis < forces.pull.length; axis++) {
          work -= share * forces.pull[axis] * sums.offset(site, axis) / forces.demand;
        }
        double residual = share * model.metric().holdingWeight(site, forces.pull);
        value += Math.max(0, work / (1 + residual / forces.demand));
      }
    }
    return value;
  }

  /**
   * The like bound on the sphere, where it exists. A cluster within an eighth of a circle of its
   * site has a convex cost over that cap, and its optimum within it and within twice its mean
   * distance, so the residual force times that distance bounds the saving.
   *
   * @param farthest the distance to each site's farthest customer
   */
  public static OptionalDouble onSphere(
      CostModel model, SiteSums sums, double[] sites, double[] farthest) {
    double value = 0;
    for (int site = 0; site < sums.siteCount(); site++) {
      Forces forces = sums.forces(site);
      if (farthest[site] > ((ChordMetric) model.metric()).scale() * Math.PI / 4) {
        return OptionalDouble.empty();
      }
      if (forces.demand > 0) {
        double share = SiteStep.netShare(model, forces, sites, site);
        double residual = share * model.metric().holdingWeight(site, forces.pull);
        value +=
            Math.max(
                0,
                forces.cost - residual * Math.min(farthest[site], 2 * forces.cost / forces.demand));
      }
    }
    return OptionalDouble.of(value);
  }
}
