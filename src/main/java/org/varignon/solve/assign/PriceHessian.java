package org.varignon.solve.assign;

import java.util.Arrays;
import org.varignon.numeric.DoubleArrays;

/**
 * How fast the use of each resource falls as prices rise. Demand that leaves one site goes to
 * another, so among the sites this is the Laplacian of a sparse graph. One more resource, the
 * demand that changes site, may come last.
 */
final class PriceHessian {
  /** A Newton step need not be exact: this is the share of its squared residual that may remain. */
  private static final double TOLERANCE = 1e-4;

  private static final int MOST_STEPS = 300;

  private final double[] diagonal;

  /** The last resource's entries with each of the others. */
  private final double[] border;

  /** For each site, the later sites that it borders on, with the weights of those edges. */
  private final int[][] neighbours;

  private final double[][] weights;
  private final int[] degrees;

  PriceHessian(int resources) {
    diagonal = new double[resources];
    border = new double[resources];
    neighbours = new int[resources][4];
    weights = new double[resources][4];
    degrees = new int[resources];
  }

  /**
   * Adds demand that is on the point of going from one site to another.
   *
   * @param density how much of it goes for each unit by which their charges part
   * @param bulk how much of the sites' prices it pays
   * @param switching 1 if going makes it pay the last resource's price, -1 if that spares it, or 0
   */
  void add(int from, int to, double density, double bulk, int switching) {
    int first = Math.min(from, to);
    int second = Math.max(from, to);
    int at = 0;
    while (at < degrees[first] && neighbours[first][at] != second) {
      at++;
    }
    if (at == neighbours[first].length) {
      neighbours[first] = Arrays.copyOf(neighbours[first], 2 * at);
      weights[first] = Arrays.copyOf(weights[first], 2 * at);
    }
    degrees[first] = Math.max(degrees[first], at + 1);
    neighbours[first][at] = second;
    double weight = density * bulk * bulk;
    weights[first][at] += weight;
    diagonal[from] += weight;
    diagonal[to] += weight;
    border[to] += density * bulk * switching;
    border[from] -= density * bulk * switching;
    diagonal[diagonal.length - 1] += density * switching * switching;
  }

  /** The same for demand that is on the point of leaving a site to go unserved. */
  void addLeaving(int site, double density, double bulk) {
    diagonal[site] += density * bulk * bulk;
  }

  /**
   * The change of prices that lowers each use by some amount, by preconditioned conjugate
   * gradients.
   *
   * @param damping what is added to the diagonal; infinite for a price that must not change
   */
  double[] solve(double[] amounts, double[] damping) {
    int size = diagonal.length;
    double[] inverses = DoubleArrays.tabulate(size, at -> 1 / (diagonal[at] + damping[at]));
    double[] solution = new double[size];
    double[] residual = amounts.clone();
    double[] direction = new double[size];
    double[] product = new double[size];
    double first = norm(residual, inverses);
    double norm = first;
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && norm > TOLERANCE * first; step++) {
      for (int at = 0; at < size; at++) {
        direction[at] = inverses[at] * residual[at] + norm / before * direction[at];
        product[at] = inverses[at] == 0 ? 0 : direction[at] / inverses[at];
      }
      addOffDiagonal(direction, product);
      double curvature = 0;
      for (int at = 0; at < size; at++) {
        curvature += direction[at] * product[at];
      }
      for (int at = 0; at < size && curvature > 0; at++) {
        solution[at] += norm / curvature * direction[at];
        residual[at] -= norm / curvature * product[at];
      }
      before = norm;
      norm = curvature > 0 ? norm(residual, inverses) : 0;
    }
    return solution;
  }

  private static double norm(double[] vector, double[] inverses) {
    double sum = 0;
    for (int at = 0; at < vector.length; at++) {
      sum += vector[at] * inverses[at] * vector[at];
    }
    return sum;
  }

  private void addOffDiagonal(double[] vector, double[] product) {
    int last = vector.length - 1;
    for (int site = 0; site < last; site++) {
      for (int at = 0; at < degrees[site]; at++) {
        product[site] -= weights[site][at] * vector[neighbours[site][at]];
        product[neighbours[site][at]] -= weights[site][at] * vector[site];
      }
      product[site] += border[site] * vector[last];
      product[last] += border[site] * vector[site];
    }
  }
}
