package org.varignon.cost;

/**
 * The initial fare of Kazakovtsev and Stanimirovic (2015): a trip costs max(fare, distance).
 *
 * @param width the distance over which the corner is rounded; 0 for the exact tariff. Rounding adds
 *     at most half of it
 */
public record FareTariff(double fare, double width) implements Tariff {
  @Override
  public double cost(double distance) {
    double excess = distance - fare;
    if (width == 0) {
      return Math.max(fare, distance);
    }
    return (fare + distance + Math.sqrt(excess * excess + width * width)) / 2;
  }

  @Override
  public double slope(double distance) {
    double excess = distance - fare;
    if (width == 0) {
      return excess < 0 ? 0 : 1;
    }
    return (1 + excess / Math.sqrt(excess * excess + width * width)) / 2;
  }

  @Override
  public Tariff smoothed(double value) {
    return new FareTariff(fare, value);
  }
}
