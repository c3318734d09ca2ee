package org.varignon.proof;

import java.io.Serializable;

/**
 * A place in space where a site may stand.
 *
 * @param candidate its number among the listed places of its region, or -1 if it is none of them
 */
record Spot(double[] point, double capacity, int candidate) implements Serializable {
  /** A place that is on no list. */
  Spot(double[] point, double capacity) {
    this(point, capacity, -1);
  }
}
