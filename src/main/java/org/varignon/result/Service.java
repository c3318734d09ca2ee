package org.varignon.result;

import java.io.Serializable;
import java.util.List;

/**
 * How far demand travels.
 *
 * @param bands the exact share of demand within each of a few round distances, and within the
 *     distance of a service constraint; ascending
 * @param percentiles the distance within which 50, 75, 90, 95 and 99 percent of demand lies, each
 *     at most 0.1% above the exact one
 * @param curve the share of demand within each of about 40 evenly spaced distances, for a chart
 */
public record Service(
    double meanDistance,
    double maxDistance,
    List<Band> bands,
    List<Band> percentiles,
    List<Band> curve,
    Uncovered uncovered)
    implements Serializable {
  /** The service of a plan whose aim is not coverage. */
  public Service(
      double meanDistance,
      double maxDistance,
      List<Band> bands,
      List<Band> percentiles,
      List<Band> curve) {
    this(meanDistance, maxDistance, bands, percentiles, curve, Uncovered.NONE);
  }

  /** The same service, with what it leaves uncovered. */
  public Service with(Uncovered rest) {
    return new Service(meanDistance, maxDistance, bands, percentiles, curve, rest);
  }

  /** A share of the demand, from 0 to 1, that is within a distance of its site. */
  public record Band(double distance, double share) implements Serializable {}
}
