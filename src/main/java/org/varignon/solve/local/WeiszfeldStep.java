package org.varignon.solve.local;

import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.SiteSums;

/**
 * One Weiszfeld step of one site. A site on a customer takes the step of Vardi and Zhang: it stays
 * if the weight resting there holds it against the pull of the rest, and otherwise leaves.
 */
public final class WeiszfeldStep {
  /** Just under 2, beyond which a step can raise the cost. In the plane 2 is Newton's step. */
  public static final double OVER_RELAXATION = 1.8;

  private WeiszfeldStep() {}

  /**
   * Moves a site by {@code relaxation} times the Weiszfeld step, and returns a saving that the
   * plain step is sure of. The forces' pull is left as the step that was taken.
   */
  public static double take(
      CostModel model, WeiszfeldSums terms, double[] sites, int site, double relaxation) {
    double[] pull = terms.negativeGradient;
    double share = netShare(model, terms, sites, site);
    double damping = model.metric().damping() * model.tariff().damping();
    double gain = 0;
    for (int axis = 0; axis < pull.length; axis++) {
      double denominator = damping * (terms.denominator + terms.axisDenominator[axis]);
      double step = denominator > 0 ? share * pull[axis] / denominator : 0;
      gain += step * share * pull[axis] / 2;
      pull[axis] = relaxation * step;
      sites[site * pull.length + axis] += pull[axis];
    }
    model.metric().retract(sites, site);
    return gain;
  }

  /**
   * The share of the pull that the resting weight does not hold: Kuhn's modified gradient is that
   * much of it. Leaves the pull tangent to the space.
   */
  public static double netShare(CostModel model, WeiszfeldSums terms, double[] sites, int site) {
    model.metric().tangent(sites, site, terms.negativeGradient);
    if (terms.coincidentWeight == 0) {
      return 1;
    }
    double needed = model.metric().holdingWeight(site, terms.negativeGradient);
    double held = terms.coincidentWeight * model.tariff().slope(0);
    return needed <= held ? 0 : 1 - held / needed;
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
