package org.varignon.compare;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.varignon.result.Service;

/**
 * The figures of a stored plan, as its summary has them. One that the summary lacks is NaN.
 *
 * @param name tells it from the other plans of a comparison
 * @param costs the parts of its total cost, by their names in the summary
 * @param gap the proven gap of its objective
 * @param failedGroups the groups that were left without a plan
 * @param findings sentences on the limits that it misses
 * @param survey empty if it has no assignments
 */
public record ComparedPlan(
    String name,
    String folder,
    PlanBasis basis,
    double totalCost,
    Map<String, Double> costs,
    double gap,
    double co2Kg,
    double unservedDemand,
    int failedGroups,
    Service service,
    List<ComparedSite> sites,
    List<String> findings,
    Optional<CustomerSurvey> survey) {

  /**
   * A part of its cost. A plan of an earlier release pays nothing for the parts that came later.
   */
  public double cost(String part) {
    return costs.getOrDefault(part, 0.0);
  }

  /** The distance within which a share of the served demand lies. */
  public double percentile(double share) {
    return service.percentiles().stream()
        .filter(band -> band.share() == share)
        .mapToDouble(Service.Band::distance)
        .findFirst()
        .orElse(Double.NaN);
  }

  /**
   * The share of all demand within a distance, if the plan has that band or serves nothing beyond a
   * shorter one.
   */
  public double shareWithin(double distance) {
    return service.bands().stream()
        .filter(
            band ->
                band.distance() == distance
                    || (band.distance() < distance && band.distance() >= service.maxDistance()))
        .mapToDouble(Service.Band::share)
        .findFirst()
        .orElse(Double.NaN);
  }
}
