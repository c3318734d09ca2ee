package org.varignon.cost;

/**
 * The l<sub>p</sub> distance of Morris (1981), with his smoothing constant. The reduced distance is
 * the sum of p-th powers.
 *
 * @param scale the circuity
 * @param epsilon what is added to each squared difference; 0 for the exact distance
 */
public record Lp(int dimension, double p, double scale, double epsilon) implements Metric {
  @Override
  public double reducedDistance(double[] points, int i, double[] sites, int j) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      sum += term(points[i * dimension + axis] - sites[j * dimension + axis]);
    }
    return sum;
  }

  private double term(double offset) {
    return Powers.of(epsilon == 0 ? Math.abs(offset) : Math.sqrt(offset * offset + epsilon), p);
  }

  @Override
  public double distance(double reduced) {
    return scale * Powers.of(reduced, 1 / p);
  }

  @Override
  public double toReduced(double distance) {
    return Powers.of(distance / scale, p);
  }

  @Override
  public double halfway(double reduced) {
    return reduced / Powers.of(2, p);
  }

  /** Formula (5): each axis has its own Weiszfeld denominator. */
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
    double common = marginalCost * distance / reduced;
    for (int axis = 0; axis < dimension; axis++) {
      double offset = points[i * dimension + axis] - sites[j * dimension + axis];
      double squared = offset * offset + epsilon;
      if (squared > 0) {
        double denominator = common * term(offset) / squared;
        terms.negativeGradient[axis] += denominator * offset;
        terms.axisDenominator[axis] += denominator;
      }
    }
  }

  @Override
  public double dualNorm(int j, double[] gradient) {
    double largest = 0;
    for (double part : gradient) {
      largest = Math.max(largest, Math.abs(part));
    }
    if (p == 1 || largest == 0) {
      return largest / scale;
    }
    double dual = p / (p - 1);
    double sum = 0;
    for (double part : gradient) {
      sum += Math.pow(Math.abs(part) / largest, dual);
    }
    return largest * Math.pow(sum, 1 / dual) / scale;
  }

  @Override
  public Metric smoothed(double value) {
    return new Lp(dimension, p, scale, value);
  }

  @Override
  public double damping() {
    return Math.max(1, p - 1);
  }
}
