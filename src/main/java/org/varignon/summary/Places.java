package org.varignon.summary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.kernel.Blocks;

/** The exact summary of a small input: one cell for the customers at each place. */
final class Places {
  private Places() {}

  static Summary of(Blocks blocks, int dimension, boolean hasLoads) {
    CollectedCustomers customers = CollectedCustomers.of(blocks, dimension);
    double[] points = customers.points();
    int[] firsts =
        IntStream.range(0, customers.size())
            .filter(i -> i == 0 || !repeatsPrevious(points, i * dimension, dimension))
            .toArray();
    Summary summary = new Summary(dimension, firsts.length, hasLoads);
    for (int cell = 0; cell < firsts.length; cell++) {
      System.arraycopy(
          points, firsts[cell] * dimension, summary.centroids(), cell * dimension, dimension);
      int end = cell + 1 < firsts.length ? firsts[cell + 1] : customers.size();
      double load = 0;
      double leastRatio = Double.POSITIVE_INFINITY;
      for (int i = firsts[cell]; i < end; i++) {
        summary.weights()[cell] += customers.weights()[i];
        load += customers.loads()[i];
        double ratio = customers.loads()[i] / customers.weights()[i];
        leastRatio = ratio < leastRatio ? ratio : leastRatio;
      }
      summary.setLoad(cell, load, leastRatio);
    }
    return new Coarsening(summary).to(summary.size());
  }

  private static boolean repeatsPrevious(double[] points, int at, int dimension) {
    return Arrays.equals(points, at - dimension, at, points, at, at + dimension);
  }
}
