package org.varignon.solve.local;

import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.SiteSums;

/**
 * One step of Weiszfeld (1937) for one site. A site on a customer takes the step of Vardi and Zhang
 * (2001): it stays if the coincident weight is at least the norm of the other customers' gradient,
 * and otherwise leaves.
 */
public final class WeiszfeldStep {
  /**
   * Just under 2, beyond which a step can raise the cost (Ostresh 1978). In the plane 2 is Newton's
   * step.
   */
  public static final double OVER_RELAXATION = 1.8;

  private WeiszfeldStep() {}

  /**
   * Moves a site by {@code relaxation} times the Weiszfeld step, and returns the decrease that the
   * plain step guarantees. The step that was taken overwrites the negative gradient in {@code
   * terms}.
   */
  public static double take(
      CostModel model, WeiszfeldSums terms, double[] sites, int site, double relaxation) {
    double[] descent = terms.negativeGradient;
    double share = residualShare(model, terms, sites, site);
    double damping = model.metric().damping() * model.tariff().damping();
    double saving = 0;
    for (int axis = 0; axis < descent.length; axis++) {
      double denominator = damping * (terms.denominator + terms.axisDenominator[axis]);
      double step = denominator > 0 ? share * descent[axis] / denominator : 0;
      saving += step * share * descent[axis] / 2;
      descent[axis] = relaxation * step;
      sites[site * descent.length + axis] += descent[axis];
    }
    model.metric().retract(sites, site);
    return saving;
  }

  /**
   * The share of the gradient that the coincident weight does not cancel: Kuhn's modified gradient
   * is that much of it. Leaves the gradient in {@code terms} tangent to the space.
   */
  public static double residualShare(
      CostModel model, WeiszfeldSums terms, double[] sites, int site) {
    model.metric().tangent(sites, site, terms.negativeGradient);
    if (terms.coincidentWeight == 0) {
      return 1;
    }
    double norm = model.metric().dualNorm(site, terms.negativeGradient);
    double cancelled = terms.coincidentWeight * model.tariff().slope(0);
    return norm <= cancelled ? 0 : 1 - cancelled / norm;
  }

  /** The sites after a step of each. */
  public static double[] takeAll(
      CostModel model, SiteSums sums, double[] sites, double relaxation) {
    double[] moved = sites.clone();
    for (int site = 0; site < sums.siteCount(); site++) {
      take(model, sums.ofSite(site), moved, site, relaxation);
    }
    return moved;
  }
}
