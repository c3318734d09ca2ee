package org.varignon.homerange;

import org.varignon.cost.Forces;
import org.varignon.cost.Metric;

/** A planar metric that takes latitudes and longitudes, by way of a projection. */
public record ProjectedMetric(LocalProjection projection, Metric plane) implements Metric {
  @Override
  public int dimension() {
    return plane.dimension();
  }

  @Override
  public void embed(double[] input, double[] into, int index) {
    plane.embed(projection.forward(input[0], input[1]), into, index);
  }

  @Override
  public double[] unembed(double[] points, int index) {
    return projection.inverse(plane.unembed(points, index));
  }

  @Override
  public double key(double[] points, int i, double[] sites, int j) {
    return plane.key(points, i, sites, j);
  }

  @Override
  public double distance(double key) {
    return plane.distance(key);
  }

  @Override
  public double keyOf(double distance) {
    return plane.keyOf(distance);
  }

  @Override
  public double halfway(double key) {
    return plane.halfway(key);
  }

  @Override
  public void pull(
      double[] points,
      int i,
      double[] sites,
      int j,
      double key,
      double distance,
      double strength,
      Forces forces) {
    plane.pull(points, i, sites, j, key, distance, strength, forces);
  }

  @Override
  public double holdingWeight(int j, double[] pull) {
    return plane.holdingWeight(j, pull);
  }

  @Override
  public double damping() {
    return plane.damping();
  }

  @Override
  public Metric smoothed(double epsilon) {
    return new ProjectedMetric(projection, plane.smoothed(epsilon));
  }

  @Override
  public boolean growsAlongAxes() {
    return plane.growsAlongAxes();
  }
}
