package org.varignon.network;

import java.util.Optional;
import org.varignon.cost.Metric;

/**
 * {@link Trips} as the metric of a run. One distance may take a search of a whole network, so it
 * stays on the driver, and passes get its {@linkplain #toSites routes} to a few sites.
 */
@SuppressWarnings("serial") // It is never sent anywhere.
public final class TripMetric extends StopMetric {
  private static final long serialVersionUID = 1L;

  /** No trip is reckoned as this many of the dearest, so that sums stay finite and shun it. */
  private static final double NO_TRIP = 1e3;

  private final Trips trips;

  /**
   * Creates the metric.
   *
   * @param coordinates how many coordinates the customers have, besides their stop
   * @param sitesHaveThem whether the sites have them too
   */
  public TripMetric(Trips trips, int coordinates, boolean sitesHaveThem) {
    super(coordinates + 1, sitesHaveThem ? coordinates : 0, NO_TRIP * trips.ceiling());
    this.trips = trips;
  }

  /** The trips behind a metric, if it is one of these. */
  public static Optional<Trips> tripsOf(Metric metric) {
    return metric instanceof TripMetric own ? Optional.of(own.trips) : Optional.empty();
  }

  @Override
  double cost(int from, int to) {
    return from == to ? 0 : trips.cost(from, to);
  }

  @Override
  public Metric toSites(double[] sites, double[] surcharges, int depth) {
    Origins origins =
        Origins.of(
            Stops.of(sites, dimension()), site -> surcharges.length == 0 ? 0 : surcharges[site]);
    return new RoutedMetric(
        this, trips.nearest(origins, Math.max(1, Math.min(depth, origins.size()))));
  }
}
