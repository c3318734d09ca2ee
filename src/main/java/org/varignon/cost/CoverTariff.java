package org.varignon.cost;

/**
 * A trip costs nothing within a radius, and 1 beyond it. A plan's cost is then the demand that it
 * leaves uncovered, which makes maximal covering a p-median problem (Church and ReVelle 1976).
 */
public record CoverTariff(double radius) implements Tariff {
  @Override
  public double cost(double distance) {
    return distance <= radius ? 0 : 1;
  }

  @Override
  public double slope(double distance) {
    return 0;
  }

  @Override
  public boolean isConvex() {
    return false;
  }
}
