package org.varignon.solve.assign;

import org.varignon.cost.Tariff;
import org.varignon.problem.ServiceMultipliers;

/**
 * How customers rank sites when capacities force some away from the nearest: by distance, plus the
 * multiplier of each service level violated, with a prohibitive factor beyond the longest distance.
 */
public record LimitTariff(double maxDistance, ServiceMultipliers multipliers) implements Tariff {
  private static final double PROHIBITIVE = 1e3;

  @Override
  public double cost(double distance) {
    return (distance + multipliers.at(distance)) * (distance > maxDistance ? 1 + PROHIBITIVE : 1);
  }

  @Override
  public double slope(double distance) {
    return distance >= maxDistance ? 1 + PROHIBITIVE : 1;
  }

  @Override
  public boolean isConvex() {
    return false;
  }
}
