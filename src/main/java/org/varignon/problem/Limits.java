package org.varignon.problem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.model.ServiceLevel;

/**
 * The constraints on distance and demand. One that is absent is infinite.
 *
 * @param bands the service levels, by rising distance
 * @param capacity that of a site with none of its own
 * @param existingCapacities that of each existing site
 * @param candidateCapacities that of each candidate
 */
public record Limits(
    double maxDistance,
    List<ServiceLevel> bands,
    double capacity,
    double[] existingCapacities,
    double[] candidateCapacities) {
  /**
   * Sums in different orders differ in their last digits; a share this close to its target meets
   * it.
   */
  public static final double ROUNDING = 1e-12;

  /** A bound lets a plan exceed a capacity or an allowance by this share, to be safe from that. */
  public static final double SLACK = 10 * ROUNDING;

  /** Whether any demand is limited. */
  public boolean hasCapacity() {
    return Stream.of(new double[] {capacity}, existingCapacities, candidateCapacities)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(Double::isFinite);
  }

  /** Whether any distance is limited. */
  public boolean hasReach() {
    return Double.isFinite(maxDistance) || !bands.isEmpty();
  }

  /** The distance of each band. */
  public double[] bandDistances() {
    return bands.stream().mapToDouble(ServiceLevel::distance).toArray();
  }

  /** How much of a total demand may lie beyond each band. */
  public double[] allowances(double demand) {
    return bands.stream().mapToDouble(band -> (1 - band.share() + SLACK) * demand).toArray();
  }

  /** These limits, with each band's share raised by some amount. */
  public Limits withSharesRaised(double[] amounts) {
    List<ServiceLevel> raised =
        IntStream.range(0, amounts.length)
            .mapToObj(
                band ->
                    new ServiceLevel(
                        Math.min(1, bands.get(band).share() + amounts[band]),
                        bands.get(band).distance()))
            .toList();
    return new Limits(maxDistance, raised, capacity, existingCapacities, candidateCapacities);
  }

  /** No limits, for the same sites. */
  public Limits lifted() {
    double none = Double.POSITIVE_INFINITY;
    return new Limits(
        none,
        List.of(),
        none,
        Arrays.stream(existingCapacities).map(own -> none).toArray(),
        Arrays.stream(candidateCapacities).map(own -> none).toArray());
  }

  /** By how much a share of the demand within a band falls short; 0 if it is enough. */
  public double deficit(int band, double share) {
    return Math.max(0, bands.get(band).share() - ROUNDING - share);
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
}
