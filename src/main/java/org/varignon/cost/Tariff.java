package org.varignon.cost;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.varignon.model.TariffRow;

/**
 * What a trip of some distance costs for one unit of demand. Only a price list may fall with
 * distance.
 */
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

  /**
   * Whether it is a carrier's price list. The {@code cost} of a plan then counts distance, and only
   * its money counts this.
   */
  default boolean isPriceList() {
    return false;
  }

  /** What trips really cost, where this tariff only ranks sites; otherwise this one. */
  default Tariff base() {
    return this;
  }

  /** What it adds to its {@link #base} for each unit of distance, to part customers who tie. */
  default double tilt() {
    return 0;
  }

  /** The rows of a price list by distance, in the unit of trip costs; none for any other tariff. */
  default List<TariffRow> rows() {
    return List.of();
  }

  /** A trip that is longer than this is forbidden, and its cost is infinite. */
  default double reach() {
    return Double.POSITIVE_INFINITY;
  }

  /** The least that a trip of this distance or more costs. */
  default double leastFrom(double distance) {
    return cost(distance);
  }

  /** The most that a trip of this distance or less costs. */
  default double mostUpTo(double distance) {
    return cost(distance);
  }

  /**
   * A distance, of at most the longest, beyond which every trip costs more than an amount; -1 if
   * all do.
   */
  default double reachOf(double amount, double longest) {
    if (leastFrom(0) > amount || leastFrom(longest) <= amount) {
      return leastFrom(0) > amount ? -1 : longest;
    }
    double near = 0;
    double far = longest;
    for (int halving = 0; halving < 30; halving++) {
      double middle = (near + far) / 2;
      boolean affordable = leastFrom(middle) <= amount;
      near = affordable ? middle : near;
      far = affordable ? far : middle;
    }
    return far;
  }
}
