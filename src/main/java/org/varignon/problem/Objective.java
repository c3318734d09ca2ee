package org.varignon.problem;

import org.varignon.model.Settings;

/**
 * What plans are compared by: the cost of their trips, plus that of their sites.
 *
 * @param siteCost what each site costs; 0 if sites are free
 */
public record Objective(double siteCost) {
  /** The objective that the settings ask for. */
  public static Objective of(Settings settings) {
    return new Objective(settings.constraints().siteCost().orElse(0));
  }

  /** Whether sites cost anything, so that the objective can decide their number. */
  public boolean pricesSites() {
    return siteCost > 0;
  }

  /** What this many sites cost. */
  public double fixedCost(int sites) {
    return siteCost * sites;
  }

  /** The objective's value for a solution; less is better. */
  public double value(CandidateSolution solution) {
    return solution.cost() + fixedCost(solution.siteCount());
  }
}
