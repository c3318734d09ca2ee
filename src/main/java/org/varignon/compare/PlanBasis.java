package org.varignon.compare;

import java.util.List;
import java.util.Map;
import org.varignon.setting.Setting;
import org.varignon.setting.TripSettings;

/**
 * What a plan was made from, and so what its figures mean.
 *
 * @param version the release that made it
 * @param axes the names of its coordinates; none if a cost matrix knows its sites only by name
 * @param unit that of its distances; empty if they have none
 * @param demand the sum of the weights, each times the factor of its scenario
 * @param scenarios the factor of each scenario; empty if it has one plain demand
 * @param settings by their names in the summary: text, numbers, booleans and lists of those
 */
public record PlanBasis(
    String command,
    String version,
    String input,
    List<String> axes,
    boolean geographic,
    String unit,
    String objective,
    long customers,
    double demand,
    Map<String, Double> scenarios,
    Map<String, Object> settings) {

  /** Whether a setting has a value. */
  public boolean has(Setting<?> setting) {
    return settings.containsKey(setting.field());
  }

  /** Whether a place of one plan means the same in the other. */
  public boolean sharesSpaceWith(PlanBasis other) {
    return geographic == other.geographic && axes.size() == other.axes.size();
  }

  /** What the length of a trip is called. */
  public String measure() {
    if (has(TripSettings.COST_MATRIX)) {
      return "trip cost";
    }
    return unit.equals("min") ? "drive time" : "distance";
  }

  /** Whether both plans measure the same thing of a trip, in the same unit. */
  public boolean sharesUnitWith(PlanBasis other) {
    return unit.equals(other.unit) && measure().equals(other.measure());
  }
}
