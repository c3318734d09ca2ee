package org.varignon.cost;

import java.io.Serializable;

/**
 * Sums over one site's customers: the numerator and denominator of a Weiszfeld step. The numerator
 * is summed in offsets from the site, so large coordinates keep their digits.
 */
public final class WeiszfeldSums implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The negative gradient of the cost, from the customers that are not at the site. */
  public final double[] negativeGradient;

  /** What each axis adds to {@link #denominator}. */
  public final double[] axisDenominator;

  /** The curvature of a quadratic that lies above the cost: the Weiszfeld denominator. */
  public double denominator;

  /** The weight of the customers that are at the site. */
  public double coincidentWeight;

  /** The cost of all the site's customers. */
  public double cost;

  /** The weight of all the site's customers. */
  public double demand;

  /** Creates empty sums. */
  public WeiszfeldSums(int dimension) {
    negativeGradient = new double[dimension];
    axisDenominator = new double[dimension];
  }

  /** Empties the sums. */
  public void clear() {
    for (int axis = 0; axis < negativeGradient.length; axis++) {
      negativeGradient[axis] = 0;
      axisDenominator[axis] = 0;
    }
    denominator = 0;
    coincidentWeight = 0;
    cost = 0;
    demand = 0;
  }

  /** Adds other customers' sums for the same site. */
  public void add(WeiszfeldSums other) {
    for (int axis = 0; axis < negativeGradient.length; axis++) {
      negativeGradient[axis] += other.negativeGradient[axis];
      axisDenominator[axis] += other.axisDenominator[axis];
    }
    denominator += other.denominator;
    coincidentWeight += other.coincidentWeight;
    cost += other.cost;
    demand += other.demand;
  }
}
