package org.varignon.cost;

/** A chord metric with a constant added to every key, which rounds its cusp at a customer. */
record SmoothedChord(ChordMetric exact, double blur) implements Metric {
  @Override
  public int dimension() {
    return exact.dimension();
  }

  @Override
  public double key(double[] points, int i, double[] sites, int j) {
    return exact.key(points, i, sites, j) + blur;
  }

  @Override
  public double distance(double key) {
    return exact.distance(key);
  }

  @Override
  public double keyOf(double distance) {
    return exact.keyOf(distance);
  }

  @Override
  public double halfway(double key) {
    return exact.halfway(key);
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
    exact.pull(points, i, sites, j, key, distance, strength, forces);
  }

  @Override
  public double holdingWeight(int j, double[] pull) {
    return exact.holdingWeight(j, pull);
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
