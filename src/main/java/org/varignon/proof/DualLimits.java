package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Instance;
import org.varignon.problem.Limits;
import org.varignon.problem.ServiceMultipliers;

/**
 * The limits on distance as the bound sees them, in working units. A trip is charged its length,
 * plus the multiplier of each service level that it is beyond. Beyond the longest distance it is
 * forbidden.
 *
 * @param service the distances of the service levels, with their multipliers
 * @param allowances how much demand may travel beyond each
 * @param unservedCost that of a unit of demand without a site; infinite if all must have one
 */
record DualLimits(
    double maxDistance, ServiceMultipliers service, double[] allowances, double unservedCost)
    implements Serializable {
  /** Covers the rounding of a distance and of its change of unit. */
  private static final double MARGIN = 1 + 1e-12;

  /** The limits of an instance, with multipliers of 0. */
  static DualLimits of(Instance instance) {
    Limits limits = instance.limits();
    double unit = instance.model().metric().scale();
    double[] distances =
        Arrays.stream(limits.bandDistances()).map(distance -> distance / unit * MARGIN).toArray();
    return new DualLimits(
        limits.maxDistance() / unit * MARGIN,
        new ServiceMultipliers(distances, new double[distances.length]),
        limits.allowances(instance.totals().demand()),
        instance.problem().flows().unservedCost() / unit);
  }

  boolean any() {
    return Double.isFinite(maxDistance) || service.size() > 0;
  }

  DualLimits with(double[] amounts) {
    return new DualLimits(
        maxDistance,
        new ServiceMultipliers(service.distances(), amounts),
        allowances,
        unservedCost);
  }

  /** What a trip is charged on top of its length. */
  double penalty(double distance) {
    return distance > maxDistance ? Double.POSITIVE_INFINITY : service.at(distance);
  }

  /** What a unit of demand is charged for having no site. It is then beyond every service level. */
  double unserved() {
    return unservedCost + service.at(Double.POSITIVE_INFINITY);
  }

  /** The longest trip that is charged less than a cell's multiplier. */
  double reach(double multiplier) {
    double reach = multiplier;
    for (int level = 0; level < service.size() && reach > service.distances()[level]; level++) {
      reach = Math.max(service.distances()[level], reach - service.amounts()[level] * (1 - 1e-14));
    }
    return Math.min(reach, maxDistance);
  }

  /** What the bound gives back: the multipliers on the demand that may be beyond. */
  double allowed() {
    return DoubleArrays.sum(
        allowances.length, level -> service.amounts()[level] * allowances[level]);
  }

  /**
   * The multiplier of a cell that reaches as far under other limits, and pays the same share of the
   * next service level's.
   */
  double carry(double multiplier, DualLimits other) {
    double left = multiplier;
    double carried = multiplier;
    for (int level = 0; level < service.size() && left > service.distances()[level]; level++) {
      double amount = service.amounts()[level];
      double paid = Math.min(amount, left - service.distances()[level]);
      carried +=
          amount == 0
              ? other.service.amounts()[level]
              : paid * (other.service.amounts()[level] / amount - 1);
      left -= paid;
    }
    return carried;
  }
}
