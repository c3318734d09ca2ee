package org.varignon.problem;

import java.util.Arrays;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;

/**
 * The constraints on distance and demand. One that is absent is infinite, or a share of 0.
 *
 * @param capacity that of a site with none of its own
 * @param existingCapacities that of each existing site
 * @param candidateCapacities that of each candidate
 */
public record Limits(
    double maxDistance,
    double serviceShare,
    double serviceDistance,
    double capacity,
    double[] existingCapacities,
    double[] candidateCapacities) {
  /**
   * Sums in different orders differ in their last digits; a share this close to its target meets
   * it.
   */
  public static final double ROUNDING = 1e-12;

  private static final double[] NO_CANDIDATES = {};

  /** Whether any demand is limited. */
  public boolean hasCapacity() {
    return Stream.of(new double[] {capacity}, existingCapacities, candidateCapacities)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(Double::isFinite);
  }

  /** Whether any distance is limited. */
  public boolean hasReach() {
    return Double.isFinite(maxDistance) || serviceShare > 0;
  }

  /** Whether there is any limit. */
  public boolean any() {
    return hasCapacity() || hasReach();
  }

  /** The capacity of each of these sites. */
  public double[] capacities(CostModel model, SiteDomain domain, double[] sites) {
    return Arrays.stream(domain.placeIndices(model, sites))
        .mapToDouble(place -> capacityAt(domain, place))
        .toArray();
  }

  /** The capacity of a site with this {@linkplain SiteDomain#placeIndices place index}. */
  public double capacityAt(SiteDomain domain, int placeIndex) {
    if (placeIndex == SiteDomain.ANYWHERE) {
      return capacity;
    }
    return placeIndex < domain.existingCount()
        ? existingCapacities[placeIndex]
        : candidateCapacities[placeIndex - domain.existingCount()];
  }

  /** The same limits for {@linkplain SiteDomain#fixedAt fixed sites} of these capacities. */
  public Limits forFixedSites(double[] capacities) {
    return new Limits(
        maxDistance, serviceShare, serviceDistance, capacity, capacities, NO_CANDIDATES);
  }
}
