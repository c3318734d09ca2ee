package org.varignon.cost;

/**
 * A trip costs its distance to a power (Morris 1981): below 1, long trips are cheaper by the mile.
 */
public record PowerTariff(double power) implements Tariff {
  @Override
  public double cost(double distance) {
    return Powers.of(distance, power);
  }

  @Override
  public double slope(double distance) {
    return power > 1
        ? power * Powers.of(distance, power - 1)
        : power / Powers.of(distance, 1 - power);
  }

  @Override
  public boolean isConvex() {
    return power >= 1;
  }

  @Override
  public double damping() {
    return Math.max(1, power - 1);
  }
}
