package org.varignon.model;

import java.io.Serializable;

/**
 * A band of a service promise.
 *
 * @param share of the demand, above 0 and at most 1
 * @param distance that this share must be within, each customer of its own site
 */
public record ServiceLevel(double share, double distance) implements Serializable {
  /** Refuses values that are out of range. */
  public ServiceLevel {
    Checks.require(
        "The percentage of a ServiceLevel",
        100 * share,
        share > 0 && share <= 1,
        "above 0 and at most 100");
    Checks.positive("The distance of a ServiceLevel", distance);
  }
}
