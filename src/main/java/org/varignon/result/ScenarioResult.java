package org.varignon.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * How a plan does in one scenario. No figure here is multiplied by the factor.
 *
 * @param cost that of the trips, as the plan's
 * @param spending its money if it came true, with all the fixed costs
 * @param sites those of the plan in its order, with their loads and prices in this scenario
 */
public record ScenarioResult(
    String name,
    double factor,
    long customers,
    double demand,
    double cost,
    Spending spending,
    Service service,
    List<SiteResult> sites)
    implements Serializable {
  /** The site that uses most of its capacity or, if none has one, that with the greatest load. */
  public SiteResult fullest() {
    return Collections.max(
        sites,
        Comparator.comparingDouble(
                (SiteResult site) -> site.totalLoad() == 0 ? 0 : site.totalLoad() / site.capacity())
            .thenComparingDouble(SiteResult::totalLoad));
  }

  /**
   * The money that counts times the factor: all but the {@linkplain Spending#shared shared} costs.
   */
  public double variableCost() {
    return Math.max(0, spending.total() - spending.shared());
  }
}
