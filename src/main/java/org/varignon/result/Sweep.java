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
 * @param cutShort the K whose search the time limit ended, so that their plans may be poor
 */
public record Sweep(
    List<Outcome> outcomes,
    Outcome recommended,
    boolean clear,
    String reason,
    List<Integer> cutShort)
    implements PlanSeries {
  /** A sweep in which every search finished. */
  public Sweep(List<Outcome> outcomes, Outcome recommended, boolean clear, String reason) {
    this(outcomes, recommended, clear, reason, List.of());
  }

  /** Whether the time limit ended the search for one of the plans. */
  public boolean isCutShort(Outcome plan) {
    return cutShort.contains(plan.siteResults().size());
  }

  /** Whether this is the recommended plan. None is if all were cut short. */
  public boolean recommends(Outcome plan) {
    return plan.siteResults().size() == recommended.siteResults().size() && !isCutShort(plan);
  }

  @Override
  public List<Plan> plans() {
    return List.copyOf(outcomes);
  }
}
