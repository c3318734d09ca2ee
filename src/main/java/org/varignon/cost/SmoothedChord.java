package org.varignon.cost;

/**
 * A chord metric with a constant added to every reduced distance, which rounds its cusp at a
 * customer.
 */
record SmoothedChord(ChordMetric exact, double smoothing) implements Metric {
  @Override
  public int dimension() {
    return exact.dimension();
  }

  @Override
  public double reducedDistance(double[] points, int i, double[] sites, int j) {
    return exact.reducedDistance(points, i, sites, j) + smoothing;
  }

  @Override
  public double scale() {
    return exact.scale();
  }

  @Override
  public double distance(double reduced) {
    return exact.distance(reduced);
  }

  @Override
  public double toReduced(double distance) {
    return exact.toReduced(distance);
  }

  @Override
  public double halfway(double reduced) {
    return exact.halfway(reduced);
  }

  @Override
  public void addWeiszfeldTerms(
      double[] points,
      int i,
      double[] sites,
      int j,
      double reduced,
      double distance,
      double marginalCost,
      WeiszfeldSums terms) {
    exact.addWeiszfeldTerms(points, i, sites, j, reduced, distance, marginalCost, terms);
  }

  @Override
  public double dualNorm(int j, double[] gradient) {
    return exact.dualNorm(j, gradient);
  }

  @Override
  public Metric smoothed(double epsilon) {
    return exact.smoothed(epsilon);
  }

  @Override
  public void tangent(double[] sites, int j, double[] vector) {
    exact.tangent(sites, j, vector);
  }

  @Override
  public void retract(double[] sites, int j) {
    exact.retract(sites, j);
  }
}
