package org.varignon.kernel;

import java.io.Serializable;

/**
 * How much of a site's multiplier a customer pays for each unit of its weight. A multiplier prices
 * load, so a bulky customer pays more of it, and is the first to leave a full site.
 *
 * @param demandPerLoad the demand that goes with a unit of load, on average; 0 if all pay alike
 */
public record Bulk(double demandPerLoad) implements Serializable {

  /** Where loads are weights. */
  public static final Bulk NONE = new Bulk(0);

  /** Without this limit, a customer of no weight would travel any distance for a lower price. */
  public static final double MOST = 20;

  /** Whether customers differ. */
  public boolean applies() {
    return demandPerLoad > 0;
  }

  /** A customer's load for a unit of weight, as a multiple of the average. */
  public double of(double weight, double load) {
    return applies() && weight + load > 0 ? load * demandPerLoad / mass(weight, load) : 1;
  }

  /** What a customer's trip counts for in that choice: its weight, unless it is too bulky. */
  public double mass(double weight, double load) {
    return Math.max(weight, load * demandPerLoad / MOST);
  }
}
