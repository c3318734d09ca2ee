package org.varignon.cost;

import java.io.Serializable;
import java.util.Map;

/** What a trip of some distance costs for one unit of demand. It never falls with distance. */
public interface Tariff extends Serializable {

  /** The cost of a trip. */
  double cost(double distance);

  /** The cost's derivative; at a corner, the one on the side of longer trips. */
  double slope(double distance);

  /** Whether the cost is convex in the distance, and so in a planar site. */
  default boolean isConvex() {
    return true;
  }

  /** A tariff just above this one, with its corner rounded over about this distance. */
  default Tariff smoothed(double width) {
    return this;
  }

  /** By how much to shorten a Weiszfeld step, because the cost curves more than it assumes. */
  default double damping() {
    return 1;
  }

  /** The distances beyond which the cost steps up, each with the size of its step. */
  default Map<Double, Double> steps() {
    return Map.of();
  }
}
