package org.varignon.solve.constrained;

import org.varignon.cost.Tariff;

/**
 * How customers rank sites when capacities force some away from the nearest: by distance, with a
 * premium beyond the service distance, and a prohibitive one beyond the longest distance.
 */
record LimitTariff(double maxDistance, double serviceDistance, double premium) implements Tariff {
  private static final double PROHIBITIVE = 1e3;

  @Override
  public double cost(double distance) {
    return distance
        + (distance > serviceDistance ? premium : 0)
        + (distance > maxDistance ? PROHIBITIVE * (distance + premium) : 0);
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
