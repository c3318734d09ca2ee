package org.varignon.cost;

import java.io.Serializable;
import java.util.List;

/** What serving a customer from a site costs: its weight times the tariff of their distance. */
public record CostModel(Metric metric, Tariff tariff) implements Serializable {
  /** The number of working coordinates of a point. */
  public int dimension() {
    return metric.dimension();
  }

  /** Whether coordinates are latitude and longitude. */
  public boolean geographic() {
    return metric instanceof GreatCircle;
  }

  /** Whether cost is plain Euclidean or great-circle distance, as the kernels and bounds need. */
  public boolean isPlain() {
    return metric instanceof ChordMetric && tariff instanceof Tariff.Linear;
  }

  /** The cost of one unit of demand at this key. */
  public double cost(double key) {
    return tariff.cost(metric.distance(key));
  }

  /** Adds customer {@code i}, which is {@code key} away, to the sums of site {@code j}. */
  public void add(
      double[] points, int i, double weight, double[] sites, int j, double key, Forces forces) {
    double distance = metric.distance(key);
    forces.cost += weight * tariff.cost(distance);
    forces.demand += weight;
    if (key > 0) {
      metric.pull(points, i, sites, j, key, distance, weight * tariff.slope(distance), forces);
    } else {
      forces.resting += weight;
    }
  }

  /** The working coordinates of users' points, one after another. */
  public double[] embed(List<double[]> inputs) {
    double[] points = new double[inputs.size() * dimension()];
    for (int i = 0; i < inputs.size(); i++) {
      metric.embed(inputs.get(i), points, i);
    }
    return points;
  }
}
