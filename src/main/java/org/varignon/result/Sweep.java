package org.varignon.result;

import java.util.List;
import org.varignon.model.Plan;
import org.varignon.model.PlanSeries;

/**
 * A plan for each number of sites.
 *
 * @param outcomes the plans, by rising K. A K whose constraints could not be met has none
 * @param recommended the one that the output folder describes
 * @param clear whether the data supports that choice: false when there is no clear knee
 * @param reason whole sentences that say how it was chosen, and which K have no plan
 */
public record Sweep(List<Outcome> outcomes, Outcome recommended, boolean clear, String reason)
    implements PlanSeries {
  @Override
  public List<Plan> plans() {
    return List.copyOf(outcomes);
  }
}
