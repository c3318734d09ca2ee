package org.varignon.problem;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.varignon.cost.Freight;
import org.varignon.model.Aim;
import org.varignon.model.Place;
import org.varignon.model.Settings;

/**
 * What plans are compared by. Costs here are in the unit of trip costs: money divided by the rate.
 *
 * @param within the distance that coverage counts
 * @param rate the money for one of those units, with any price of its CO2
 * @param standing how many sites must open
 * @param standingCost what those cost together
 * @param siteCost the least that any further site costs. What a candidate costs above that is among
 *     the {@link SiteCosts}
 * @param meanSiteCost about what a further site costs on average, with its opening
 */
public record Objective(
    Aim aim,
    double within,
    double rate,
    int standing,
    double standingCost,
    double siteCost,
    double meanSiteCost) {
  /**
   * The objective that the settings ask for, where these sites must open and new ones stand on any
   * of these candidates.
   */
  static Objective of(Settings settings, List<Place> standing, List<Place> candidates) {
    double rate = Freight.outbound(settings.costs()).fullRate();
    double common = settings.constraints().siteCost().orElse(0);
    ToDoubleFunction<Place> cost = place -> place.fixedCost().orElse(common) / rate;
    return new Objective(
        settings.objective(),
        settings.within().orElse(Double.NaN),
        rate,
        standing.size(),
        standing.stream().mapToDouble(cost).sum(),
        candidates.stream().mapToDouble(cost).min().orElse(common / rate),
        candidates.stream()
            .mapToDouble(place -> cost.applyAsDouble(place) + place.openingCost() / rate)
            .average()
            .orElse(common / rate));
  }

  /** Whether new sites cost anything, so that the objective can decide their number. */
  public boolean pricesSites() {
    return meanSiteCost > 0;
  }

  /** What this many sites cost, wherever they stand. */
  public double fixedCost(int sites) {
    return standingCost + siteCost * (sites - standing);
  }

  /** The total cost of a solution. */
  public double value(CheckedPlan solution) {
    return solution.cost() + fixedCost(solution.siteCount());
  }

  /**
   * Puts plans that are nearer to the limits first, and among those the cheaper, whatever their K.
   */
  public Comparator<CheckedPlan> bestFirst() {
    return Comparator.comparingDouble(CheckedPlan::shortfall).thenComparingDouble(this::value);
  }
}
