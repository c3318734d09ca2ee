package org.varignon.solve.constrained;

import java.util.Arrays;
import org.varignon.numeric.DoubleArrays;
import org.varignon.problem.Limits;
import org.varignon.problem.ServiceMultipliers;
import org.varignon.solve.search.Penalty;

/**
 * The limits on distance as penalties: a quadratic one on cells beyond the longest distance, and a
 * smoothed step for each unit of demand beyond each service distance.
 *
 * @param maxDistance where the quadratic penalty starts
 * @param quadraticWeight that penalty for each squared unit of excess
 * @param multipliers the heights of the steps: the service levels' Lagrange multipliers, and then
 *     that of any step at the longest distance
 * @param ofUnserved the sum of the service levels' multipliers
 */
public record DistancePenalty(
    double maxDistance, double quadraticWeight, ServiceMultipliers multipliers, double ofUnserved)
    implements Penalty {
  /** The least half-width of a step, as a share of its distance. */
  private static final double RAMP = 0.03;

  /** A step at this distance, so high that the lengths of trips only break ties. */
  public static DistancePenalty covering(double distance) {
    return new DistancePenalty(
        Double.POSITIVE_INFINITY,
        0,
        ServiceMultipliers.proportional(new double[] {distance}, 100),
        0);
  }

  /**
   * The penalty for some limits.
   *
   * @param meanLoad the mean demand of a site
   * @param reachWeight the relative weight of the longest distance
   * @param serviceWeights that of each band
   */
  static DistancePenalty of(
      Limits limits, double meanLoad, double reachWeight, double[] serviceWeights) {
    // A quadratic penalty leaves some excess. It starts early, so that this is within the limit.
    double margin = Math.min(0.02, 0.3 / Math.sqrt(reachWeight));
    double[] distances = limits.bandDistances();
    double[] amounts =
        DoubleArrays.tabulate(distances.length, band -> serviceWeights[band] * distances[band]);
    return new DistancePenalty(
        limits.maxDistance() * (1 - margin),
        reachWeight * meanLoad / limits.maxDistance(),
        new ServiceMultipliers(distances, amounts),
        Arrays.stream(amounts).sum());
  }

  /**
   * The same where demand may go unserved at some cost. A trip that is too long is then no
   * violation, so a step up to that cost replaces the quadratic penalty.
   */
  DistancePenalty leavingUnserved(Limits limits, double unservedCost) {
    double reach = limits.maxDistance();
    if (Double.isInfinite(unservedCost) || Double.isInfinite(reach)) {
      return this;
    }
    // A site that lacks load would pay for some of the trip.
    double trip = limits.hasMinLoad() ? -reach : reach;
    double height = Math.max(0, unservedCost - trip) + ofUnserved - multipliers.at(reach);
    return new DistancePenalty(
        Double.POSITIVE_INFINITY,
        0,
        new ServiceMultipliers(
            DoubleArrays.concat(multipliers.distances(), new double[] {reach}),
            DoubleArrays.concat(multipliers.amounts(), new double[] {Math.max(0, height)})),
        ofUnserved);
  }

  @Override
  public double cost(double weight, double radius, double distance) {
    double excess = excess(radius, distance);
    double cost = quadraticWeight * excess * excess;
    for (int band = 0; band < multipliers.size(); band++) {
      double t = ramp(band, radius, distance);
      cost += weight * multipliers.amounts()[band] * t * t * (3 - 2 * t);
    }
    return cost;
  }

  @Override
  public double slope(double weight, double radius, double distance) {
    double slope = 2 * quadraticWeight * excess(radius, distance);
    for (int band = 0; band < multipliers.size(); band++) {
      double t = ramp(band, radius, distance);
      slope += weight * multipliers.amounts()[band] * 3 * t * (1 - t) / width(band, radius);
    }
    return slope;
  }

  @Override
  public double curvature(double weight, double radius, double distance) {
    double curvature = excess(radius, distance) > 0 ? 2 * quadraticWeight : 0;
    for (int band = 0; band < multipliers.size(); band++) {
      double t = ramp(band, radius, distance);
      double width = width(band, radius);
      curvature +=
          t > 0 && t < 1 ? 0.5 * weight * multipliers.amounts()[band] / (width * width) : 0;
    }
    return curvature;
  }

  private double excess(double radius, double distance) {
    return Math.max(0, distance + 0.7 * radius - maxDistance);
  }

  private double width(int band, double radius) {
    return Math.max(RAMP * multipliers.distances()[band], radius);
  }

  /** How far through a band's step a cell is, from 0 to 1. */
  private double ramp(int band, double radius, double distance) {
    double middle = multipliers.distances()[band] * (1 - RAMP / 2);
    return Math.max(0, Math.min(1, 0.5 + (distance - middle) / (2 * width(band, radius))));
  }
}
