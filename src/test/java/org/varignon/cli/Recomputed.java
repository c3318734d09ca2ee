package org.varignon.cli;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.fixture.PointInstance;

/** The customers of {@link OutputFieldsTest}, and a plan's figures from their definitions. */
final class Recomputed {
  static final PointInstance CUSTOMERS =
      PointInstance.towns(3, 40, 4).map(p -> new double[] {p[0] / 10, p[1] / 10}).onSphere();

  record Trip(String site, double weight, double distance) {}

  private Recomputed() {}

  static double cost(List<Trip> trips) {
    return trips.stream().mapToDouble(trip -> trip.weight * trip.distance).sum();
  }

  static double share(List<Trip> trips, double distance) {
    return trips.stream().filter(trip -> trip.distance <= distance).mapToDouble(Trip::weight).sum()
        / trips.stream().mapToDouble(Trip::weight).sum();
  }

  static double quantile(List<Trip> trips, double share) {
    return trips.stream()
        .mapToDouble(Trip::distance)
        .filter(distance -> share(trips, distance) >= share)
        .min()
        .orElseThrow();
  }

  static double[] distances(int customer, List<double[]> sites) {
    return sites.stream()
        .mapToDouble(site -> CUSTOMERS.distance(CUSTOMERS.points()[customer], site))
        .toArray();
  }

  /** Formula (9) of Iyigun and Ben-Israel (2011). */
  static double[] probabilities(double[] distances) {
    double[] inverses =
        Arrays.stream(distances).map(distance -> 1 / Math.max(distance, 1e-200)).toArray();
    return Arrays.stream(inverses)
        .map(inverse -> inverse / Arrays.stream(inverses).sum())
        .toArray();
  }

  /** Their formula (37). */
  static double uncertainty(double[] distances) {
    return distances.length
        * Math.exp(Arrays.stream(probabilities(distances)).map(Math::log).average().orElseThrow());
  }

  /** Their joint distance (36), upper bound (17a) and uncertainty (40). */
  static double[] diagnostics(List<double[]> sites) {
    double[] sums = new double[3];
    for (int i = 0; i < CUSTOMERS.size(); i++) {
      double[] distances = distances(i, sites);
      double[] p = probabilities(distances);
      double joint =
          IntStream.range(0, p.length).mapToDouble(k -> p[k] * p[k] * distances[k]).sum();
      sums[0] += CUSTOMERS.weights()[i] * joint;
      sums[1] += CUSTOMERS.weights()[i] * joint / Arrays.stream(p).map(each -> each * each).sum();
      sums[2] += CUSTOMERS.weights()[i] * uncertainty(distances) / CUSTOMERS.demand();
    }
    return sums;
  }
}
