package org.varignon.cost;

/** Cost equal to distance: the Weber problem. An enum, so it stays one object when serialised. */
public enum LinearTariff implements Tariff {
  INSTANCE;

  @Override
  public double cost(double distance) {
    return distance;
  }

  @Override
  public double slope(double distance) {
    return 1;
  }
}
