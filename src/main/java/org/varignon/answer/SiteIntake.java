package org.varignon.answer;

import java.util.LinkedHashMap;
import java.util.Map;
import org.varignon.model.Place;

/**
 * What {@code assign} sends to one site of a plan.
 *
 * @param cost the sum of its new customers' weights times distance costs
 * @param travel the sum of their weights times distances
 * @param addedLoad the sum of their loads; NaN if they lack those that the plan counts
 * @param planLoad the load that it has in the plan
 * @param capacity infinite if it has none
 */
public record SiteIntake(
    Place site,
    long customers,
    double demand,
    double cost,
    double travel,
    double maxDistance,
    double addedLoad,
    double planLoad,
    double capacity) {
  /**
   * What is left of its capacity after both loads: negative if it is over, and not finite if that
   * is unknown.
   */
  public double room() {
    return capacity - planLoad - addedLoad;
  }

  /** The demand-weighted mean distance of its new customers. */
  public double meanDistance() {
    return demand == 0 ? 0 : travel / demand;
  }

  /**
   * Its figures in order, by their names in the files. One that is not finite stands for an empty
   * cell.
   */
  public Map<String, Number> figures() {
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put("customers", customers);
    figures.put("demand", demand);
    figures.put("cost", cost);
    figures.put("mean_distance", meanDistance());
    figures.put("max_distance", maxDistance);
    figures.put("added_load", addedLoad);
    figures.put("plan_load", planLoad);
    figures.put("capacity", capacity);
    figures.put("room", room());
    return figures;
  }
}
