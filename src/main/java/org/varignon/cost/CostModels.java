package org.varignon.cost;

import org.varignon.model.Costs;
import org.varignon.model.Unit;

/** Builds the cost model that the settings ask for, or refuses them. */
public final class CostModels {
  private static final double KM_PER_MILE = 1.609344;

  private CostModels() {}

  /** The model for customers with this many coordinates, or with latitude and longitude. */
  public static CostModel of(Costs costs, int dimension, boolean geographic) {
    if (geographic) {
      double unit = costs.unit().orElse(Unit.KM) == Unit.MI ? KM_PER_MILE : 1;
      double radius = GreatCircle.EARTH_RADIUS_KM / unit * costs.circuity();
      return new CostModel(new GreatCircle(radius), Tariff.LINEAR);
    }
    return new CostModel(new Euclidean(dimension, costs.circuity()), Tariff.LINEAR);
  }
}
