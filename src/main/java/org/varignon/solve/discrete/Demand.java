package org.varignon.solve.discrete;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What the groups of a discrete problem ask of a plan.
 *
 * @param weights the demand of each group
 * @param loads what each counts against a capacity
 * @param whole whether each group is one customer, and so cannot be shared between sites
 * @param distances that of each service band, in rising order
 * @param allowances how much demand may travel beyond each
 */
public record Demand(
    double[] weights, double[] loads, boolean whole, double[] distances, double[] allowances)
    implements Serializable {
  /** The number of bands. */
  int bands() {
    return distances.length;
  }

  /** The load of all groups. */
  double totalLoad() {
    return Arrays.stream(loads).sum();
  }

  /** The demand of all groups. */
  double total() {
    return Arrays.stream(weights).sum();
  }
}
