package org.varignon.solve.constrained;

import org.varignon.solve.search.Penalty;

/**
 * How hard the limits on distance press on the search: a rising charge on cells beyond the longest
 * distance, and a fixed one for each unit of demand beyond the service distance.
 *
 * @param maxDistance where the first charge starts
 * @param penaltyWeight that charge, for each squared unit of excess
 * @param toll a fixed part of it, for sites that cannot close a small excess by gliding
 * @param premium the second charge
 * @param ramp the least half-width over which it sets in
 */
record DistancePenalty(
    double maxDistance,
    double penaltyWeight,
    double toll,
    double serviceDistance,
    double premium,
    double ramp)
    implements Penalty {
  @Override
  public double cost(double weight, double radius, double distance) {
    double excess = excess(radius, distance);
    double t = ramp(radius, distance);
    return (excess > 0 ? toll + penaltyWeight * excess * excess : 0)
        + weight * premium * t * t * (3 - 2 * t);
  }

  @Override
  public double slope(double weight, double radius, double distance) {
    double t = ramp(radius, distance);
    return 2 * penaltyWeight * excess(radius, distance)
        + weight * premium * 3 * t * (1 - t) / Math.max(ramp, radius);
  }

  @Override
  public double curvature(double weight, double radius, double distance) {
    double t = ramp(radius, distance);
    double width = Math.max(ramp, radius);
    return (excess(radius, distance) > 0 ? 2 * penaltyWeight : 0)
        + (t > 0 && t < 1 ? 0.5 * weight * premium / (width * width) : 0);
  }

  private double excess(double radius, double distance) {
    return Math.max(0, distance + 0.7 * radius - maxDistance);
  }

  private double ramp(double radius, double distance) {
    return premium == 0
        ? 0
        : Math.max(
            0, Math.min(1, 0.5 + (distance - serviceDistance) / (2 * Math.max(ramp, radius))));
  }
}
