package org.varignon.proof;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.problem.Limits;
import org.varignon.problem.Premiums;

/**
 * The limits on distance as the bound sees them, in working units. A trip is <em>charged</em> its
 * length plus its premiums, and is forbidden beyond the longest distance.
 *
 * @param allowances how much demand may travel beyond each band
 */
record DualLimits(double maxDistance, Premiums premiums, double[] allowances)
    implements Serializable {
  static final DualLimits NONE =
      new DualLimits(Double.POSITIVE_INFINITY, Premiums.NONE, new double[0]);

  /** Covers the rounding of a distance and of its change of unit. */
  private static final double MARGIN = 1 + 1e-12;

  /**
   * The limits of a problem, with no premiums yet.
   *
   * @param unit the user's distance in one working unit
   */
  static DualLimits of(Limits limits, double demand, double unit) {
    double[] distances =
        Arrays.stream(limits.bandDistances()).map(distance -> distance / unit * MARGIN).toArray();
    return new DualLimits(
        limits.maxDistance() / unit * MARGIN,
        Premiums.proportional(distances, 0),
        limits.allowances(demand));
  }

  boolean any() {
    return Double.isFinite(maxDistance) || premiums.size() > 0;
  }

  DualLimits withPremiums(double[] amounts) {
    return new DualLimits(maxDistance, new Premiums(premiums.distances(), amounts), allowances);
  }

  /** What a trip is charged on top of its length. */
  double toll(double distance) {
    return distance > maxDistance ? Double.POSITIVE_INFINITY : premiums.at(distance);
  }

  /** The longest trip that is charged less than a radius. */
  double reach(double radius) {
    double reach = radius;
    for (int band = 0; band < premiums.size() && reach > premiums.distances()[band]; band++) {
      reach = Math.max(premiums.distances()[band], reach - premiums.amounts()[band] * (1 - 1e-14));
    }
    return Math.min(reach, maxDistance);
  }

  /** What the bound gives back: the premiums on the demand that may be beyond the bands. */
  double allowed() {
    return IntStream.range(0, allowances.length)
        .mapToDouble(band -> premiums.amounts()[band] * allowances[band])
        .sum();
  }

  /**
   * The radius that reaches as far under other premiums, and has paid the same share of the next.
   */
  double carry(double radius, DualLimits other) {
    double left = radius;
    double carried = radius;
    for (int band = 0; band < premiums.size() && left > premiums.distances()[band]; band++) {
      double amount = premiums.amounts()[band];
      double paid = Math.min(amount, left - premiums.distances()[band]);
      carried +=
          amount == 0
              ? other.premiums.amounts()[band]
              : paid * (other.premiums.amounts()[band] / amount - 1);
      left -= paid;
    }
    return carried;
  }
}
