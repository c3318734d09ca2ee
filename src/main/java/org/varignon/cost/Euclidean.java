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
  public final double distance(double reduced) {
    return scale() * Math.sqrt(reduced);
  }

  @Override
  public final double toReduced(double distance) {
    double length = distance / scale();
    return length * length;
  }

  @Override
  public final void addWeiszfeldTerms(
      double[] points,
      int i,
      double[] sites,
      int j,
      double reduced,
      double distance,
      double marginalCost,
      WeiszfeldSums terms) {
    double denominator = marginalCost * scale() * scale() / distance;
    terms.denominator += denominator;
    addOffset(points, i, sites, j, denominator, terms.negativeGradient);
  }
}
