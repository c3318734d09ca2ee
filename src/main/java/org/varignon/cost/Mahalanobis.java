package org.varignon.cost;

import java.util.Arrays;

/**
 * An elliptic distance for each site (Iyigun and Ben-Israel 2011, Section 11). Every site's form
 * has determinant 1, so distances keep the data's unit and no cluster gains by growing.
 *
 * @param scale the circuity
 * @param forms each site's inverse covariance, row by row; empty until they are fitted, which
 *     stands for the identity
 */
public record Mahalanobis(int dimension, double scale, double[] forms) implements Metric {
  private static final double[] NO_FORMS = {};

  /** The metric before any shapes are fitted: every site's form is the identity. */
  static Mahalanobis unfitted(int dimension, double scale) {
    return new Mahalanobis(dimension, scale, NO_FORMS);
  }

  private boolean isUnfitted() {
    return forms.length == 0;
  }

  @Override
  public double reducedDistance(double[] points, int i, double[] sites, int j) {
    double sum = 0;
    for (int row = 0; row < dimension; row++) {
      sum +=
          (points[i * dimension + row] - sites[j * dimension + row])
              * image(points, i, sites, j, row);
    }
    return Math.max(sum, 0);
  }

  /** One row of site {@code j}'s form, times the offset of point {@code i} from that site. */
  private double image(double[] points, int i, double[] sites, int j, int row) {
    if (isUnfitted()) {
      return points[i * dimension + row] - sites[j * dimension + row];
    }
    int at = (j * dimension + row) * dimension;
    double sum = 0;
    for (int column = 0; column < dimension; column++) {
      sum += forms[at + column] * (points[i * dimension + column] - sites[j * dimension + column]);
    }
    return sum;
  }

  @Override
  public double distance(double reduced) {
    return scale * Math.sqrt(reduced);
  }

  @Override
  public double toReduced(double distance) {
    return distance * distance / (scale * scale);
  }

  @Override
  public double halfway(double reduced) {
    return 0;
  }

  /**
   * The gradient is taken in the site's own inner product, where the Weiszfeld step is the usual
   * one.
   */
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
    double denominator = marginalCost * scale * scale / distance;
    terms.denominator += denominator;
    for (int axis = 0; axis < dimension; axis++) {
      terms.negativeGradient[axis] +=
          denominator * (points[i * dimension + axis] - sites[j * dimension + axis]);
    }
  }

  @Override
  public double dualNorm(int j, double[] gradient) {
    double[] origin = new double[dimension];
    int size = dimension * dimension;
    double[] form = isUnfitted() ? forms : Arrays.copyOfRange(forms, j * size, (j + 1) * size);
    return Math.sqrt(new Mahalanobis(dimension, 1, form).reducedDistance(gradient, 0, origin, 0))
        / scale;
  }

  /** Its own method steps off customers exactly, and needs no smoothing. */
  @Override
  public Metric smoothed(double epsilon) {
    return this;
  }

  @Override
  public boolean variesBySite() {
    return true;
  }

  @Override
  public Metric forSites(int[] order) {
    if (isUnfitted()) {
      return this;
    }
    int size = dimension * dimension;
    double[] reordered = new double[order.length * size];
    for (int site = 0; site < order.length; site++) {
      System.arraycopy(forms, order[site] * size, reordered, site * size, size);
    }
    return new Mahalanobis(dimension, scale, reordered);
  }

  @Override
  public boolean growsAlongAxes() {
    return isUnfitted();
  }
}
