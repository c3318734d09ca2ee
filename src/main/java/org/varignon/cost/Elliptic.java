package org.varignon.cost;

import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.varignon.model.InvalidInputException;

/**
 * The elliptic distance (27) of Iyigun and Ben-Israel (2011), with the square root that the paper
 * omits. With Q = U'U it is Euclidean between the points Ux, so those are the working coordinates,
 * and the Euclidean kernels and bounds serve it unchanged.
 */
public final class Elliptic extends Euclidean {
  private static final long serialVersionUID = 1L;

  private final double[][] upper;

  /** Creates the metric from the matrix Q, row by row, or refuses it. */
  public Elliptic(int dimension, double scale, double[] matrix) {
    super(dimension, scale);
    String allowed =
        " Give the "
            + dimension * dimension
            + " entries, row by row, of a symmetric positive definite "
            + dimension
            + " by "
            + dimension
            + " matrix.";
    if (matrix.length != dimension * dimension) {
      throw new InvalidInputException("--matrix has " + matrix.length + " entries." + allowed);
    }
    RealMatrix form = MatrixUtils.createRealMatrix(dimension, dimension);
    for (int i = 0; i < matrix.length; i++) {
      form.setEntry(i / dimension, i % dimension, matrix[i]);
    }
    if (!MatrixUtils.isSymmetric(form, 1e-12)) {
      throw new InvalidInputException("--matrix is not symmetric." + allowed);
    }
    try {
      upper = new CholeskyDecomposition(form, 1e-12, 1e-14 * form.getNorm()).getLT().getData();
    } catch (MathIllegalArgumentException e) {
      throw new InvalidInputException("--matrix is not positive definite." + allowed, e);
    }
  }

  @Override
  public boolean keepsCoordinates() {
    return false;
  }

  @Override
  public void embed(double[] input, double[] into, int index) {
    for (int row = 0; row < input.length; row++) {
      double sum = 0;
      for (int column = row; column < input.length; column++) {
        sum += upper[row][column] * input[column];
      }
      into[index * input.length + row] = sum;
    }
  }

  @Override
  public double[] unembed(double[] points, int index) {
    double[] input = super.unembed(points, index);
    for (int row = input.length - 1; row >= 0; row--) {
      for (int column = row + 1; column < input.length; column++) {
        input[row] -= upper[row][column] * input[column];
      }
      input[row] /= upper[row][row];
    }
    return input;
  }
}
