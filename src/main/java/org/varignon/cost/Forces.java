package org.varignon.cost;

import java.io.Serializable;

/**
 * The sums that one site's customers exert on it: the numerator and denominator of a Weiszfeld
 * step. The numerator is summed in offsets from the site, so large coordinates keep their digits.
 */
public final class Forces implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The downhill gradient of the cost, from the customers that are not at the site. */
  public final double[] pull;

  /** Curvature that holds along single axes, on top of {@link #stiffness}. */
  public final double[] axisStiffness;

  /** The curvature of a quadratic that lies above the cost: the Weiszfeld denominator. */
  public double stiffness;

  /** The weight of the customers that are at the site. */
  public double resting;

  /** The cost of all the site's customers. */
  public double cost;

  /** The weight of all the site's customers. */
  public double demand;

  /** Creates empty sums. */
  public Forces(int dimension) {
    pull = new double[dimension];
    axisStiffness = new double[dimension];
  }

  /** Empties the sums. */
  public void clear() {
    for (int axis = 0; axis < pull.length; axis++) {
      pull[axis] = 0;
      axisStiffness[axis] = 0;
    }
    stiffness = 0;
    resting = 0;
    cost = 0;
    demand = 0;
  }

  /** Adds other customers' sums on the same site. */
  public void add(Forces other) {
    for (int axis = 0; axis < pull.length; axis++) {
      pull[axis] += other.pull[axis];
      axisStiffness[axis] += other.axisStiffness[axis];
    }
    stiffness += other.stiffness;
    resting += other.resting;
    cost += other.cost;
    demand += other.demand;
  }
}
