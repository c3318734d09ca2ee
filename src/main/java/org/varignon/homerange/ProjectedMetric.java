package org.varignon.homerange;

import org.varignon.cost.Metric;
import org.varignon.cost.WeiszfeldSums;

/** A planar metric that takes latitudes and longitudes, by way of a projection. */
record ProjectedMetric(LocalProjection projection, Metric plane) implements Metric {
  @Override
  public int dimension() {
    return plane.dimension();
  }

  @Override
  public boolean variesBySite() {
    return plane.variesBySite();
  }

  @Override
  public Metric forSites(int[] order) {
    return new ProjectedMetric(projection, plane.forSites(order));
  }

  @Override
  public void embed(double[] input, double[] into, int index) {
    plane.embed(projection.forward(input), into, index);
  }

  @Override
  public double[] unembed(double[] points, int index) {
    return projection.inverse(plane.unembed(points, index));
  }

  @Override
  public double reducedDistance(double[] points, int i, double[] sites, int j) {
    return plane.reducedDistance(points, i, sites, j);
  }

  @Override
  public double scale() {
    return plane.scale();
  }

  @Override
  public double distance(double reduced) {
    return plane.distance(reduced);
  }

  @Override
  public double toReduced(double distance) {
    return plane.toReduced(distance);
  }

  @Override
  public double halfway(double reduced) {
    return plane.halfway(reduced);
  }

  @Override
  public void addWeiszfeldTerms(
      double[] points,
      int i,
      double[] sites,
      int j,
      double reduced,
      double distance,
      double strength,
      WeiszfeldSums terms) {
    plane.addWeiszfeldTerms(points, i, sites, j, reduced, distance, strength, terms);
  }

  @Override
  public double dualNorm(int j, double[] negativeGradient) {
    return plane.dualNorm(j, negativeGradient);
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
