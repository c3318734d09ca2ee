package org.varignon.search;

import java.io.Serializable;
import org.varignon.cost.ChordMetric;
import org.varignon.cost.CostModel;
import org.varignon.cost.Forces;

/** A charge on top of a cell's cost, by which constraints on distance steer the search. */
public interface Surcharge extends Serializable {
  /**
   * The charge for a cell of this weight and radius at this distance; it never falls with distance.
   */
  double cost(double weight, double radius, double distance);

  /** Its derivative by the distance. */
  double slope(double weight, double radius, double distance);

  /** An upper bound on its second derivative around that distance. */
  double curvature(double weight, double radius, double distance);

  /**
   * Adds a share of the charge on a cell, which is {@code key} from a site, to that site's forces.
   */
  default void add(
      CostModel model,
      double[] points,
      int cell,
      double weight,
      double radius,
      double share,
      double[] sites,
      int site,
      double key,
      Forces forces) {
    double distance = model.metric().distance(key);
    double charge = cost(weight, radius, distance);
    forces.cost += share * charge;
    if (charge > 0 && key > 0) {
      double scale = ((ChordMetric) model.metric()).scale();
      forces.stiffness += share * scale * scale * curvature(weight, radius, distance);
      model
          .metric()
          .pull(
              points,
              cell,
              sites,
              site,
              key,
              distance,
              share * slope(weight, radius, distance),
              forces);
    }
  }
}
