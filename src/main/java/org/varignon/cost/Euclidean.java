package org.varignon.cost;

/** Straight-line distance in any dimension, times a constant. */
public class Euclidean extends ChordMetric {
  private static final long serialVersionUID = 1L;

  /** Creates the metric; {@code scale} is the circuity. */
  public Euclidean(int dimension, double scale) {
    super(dimension, scale);
  }

  @Override
  public boolean keepsCoordinates() {
    return true;
  }

  @Override
  public final double distance(double key) {
    return scale() * Math.sqrt(key);
  }

  @Override
  public final double keyOf(double distance) {
    double length = distance / scale();
    return length * length;
  }

  @Override
  public final void pull(
      double[] points,
      int i,
      double[] sites,
      int j,
      double key,
      double distance,
      double strength,
      Forces forces) {
    double stiffness = strength * scale() * scale() / distance;
    forces.stiffness += stiffness;
    addOffset(points, i, sites, j, stiffness, forces.pull);
  }
}
