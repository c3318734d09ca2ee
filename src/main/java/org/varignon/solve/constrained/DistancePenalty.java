package org.varignon.solve.constrained;

import org.varignon.problem.Limits;
import org.varignon.solve.search.Penalty;

/**
 * The limits on distance as penalties: a quadratic one on cells beyond the longest distance, and a
 * smoothed step for each unit of demand beyond the service distance.
 *
 * @param maxDistance where the quadratic penalty starts
 * @param quadraticWeight that penalty for each squared unit of excess
 * @param fixedPenalty what any excess adds to it, since sites on candidates cannot remove a small
 *     excess by a small step
 * @param premium the height of the step
 * @param ramp the least half-width of the step
 */
record DistancePenalty(
    double maxDistance,
    double quadraticWeight,
    double fixedPenalty,
    double serviceDistance,
    double premium,
    double ramp)
    implements Penalty {
  /**
   * The penalty for some limits.
   *
   * @param discrete whether new sites stand on candidates, and so need no smoothing
   * @param meanLoad the mean demand of a site
   * @param reachWeight the relative weight of the longest distance
   * @param serviceWeight that of the service level
   */
  static DistancePenalty of(
      Limits limits, boolean discrete, double meanLoad, double reachWeight, double serviceWeight) {
    boolean limited = Double.isFinite(limits.maxDistance());
    double quadratic = limited ? reachWeight * meanLoad / limits.maxDistance() : 0;
    // A quadratic penalty leaves some excess. It starts early, so that this is within the limit.
    double margin = discrete ? 0 : Math.min(0.02, 0.3 / Math.sqrt(reachWeight));
    double start = limits.maxDistance() * (1 - margin);
    double fixed = discrete && limited ? 0.01 * reachWeight * meanLoad * limits.maxDistance() : 0;
    if (limits.serviceShare() == 0) {
      return new DistancePenalty(start, quadratic, fixed, 1, 0, 1);
    }
    double distance = limits.serviceDistance();
    double ramp = distance * (discrete ? 1e-9 : 0.03);
    return new DistancePenalty(
        start, quadratic, fixed, distance - ramp / 2, serviceWeight * distance, ramp);
  }

  @Override
  public double cost(double weight, double radius, double distance) {
    double excess = excess(radius, distance);
    double t = ramp(radius, distance);
    return (excess > 0 ? fixedPenalty + quadraticWeight * excess * excess : 0)
        + weight * premium * t * t * (3 - 2 * t);
  }

  @Override
  public double slope(double weight, double radius, double distance) {
    double t = ramp(radius, distance);
    return 2 * quadraticWeight * excess(radius, distance)
        + weight * premium * 3 * t * (1 - t) / Math.max(ramp, radius);
  }

  @Override
  public double curvature(double weight, double radius, double distance) {
    double t = ramp(radius, distance);
    double width = Math.max(ramp, radius);
    return (excess(radius, distance) > 0 ? 2 * quadraticWeight : 0)
        + (t > 0 && t < 1 ? 0.5 * weight * premium / (width * width) : 0);
  }

  private double excess(double radius, double distance) {
    return Math.max(0, distance + 0.7 * radius - maxDistance);
  }

  /** How far through the step a cell is, from 0 to 1. */
  private double ramp(double radius, double distance) {
    return premium == 0
        ? 0
        : Math.max(
            0, Math.min(1, 0.5 + (distance - serviceDistance) / (2 * Math.max(ramp, radius))));
  }
}
