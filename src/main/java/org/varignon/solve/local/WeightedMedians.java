package org.varignon.solve.local;

import java.util.Arrays;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Pass;
import org.varignon.kernel.SiteSums;
import org.varignon.problem.Problem;

/**
 * Locates sites exactly under rectilinear distance: along each axis, a site goes to the weighted
 * median of its customers. Each pass narrows the range that holds each median, until it holds one
 * value, so nothing is sorted or sent to the driver.
 */
public record WeightedMedians() implements Locator {
  private static final int BINS = 32;

  @Override
  public double[] locate(Problem problem, Assignment assignment, SiteSums sums) {
    double[] low = new double[assignment.sites().length];
    double[] high = new double[low.length];
    Arrays.fill(low, Double.NEGATIVE_INFINITY);
    Arrays.fill(high, Double.POSITIVE_INFINITY);
    int dimension = problem.model().dimension();
    while (!Arrays.equals(low, high)) {
      double[] bins = problem.blocks().run(new Histograms(assignment, low.clone(), high.clone()));
      problem.run().iterationAtSameCost();
      for (int at = 0; at < low.length; at++) {
        int bin = medianBin(bins, at, sums.demand(at / dimension) / 2);
        low[at] = bin < 0 ? assignment.sites()[at] : 0.0 - bins[bin + 1];
        high[at] = bin < 0 ? low[at] : bins[bin + 2];
      }
    }
    return Probes.cheaperOf(problem, assignment, assignment.sites(), sums, low);
  }

  private static int medianBin(double[] bins, int at, double half) {
    int first = 3 * at * (BINS + 1);
    double weight = bins[first];
    int found = -1;
    for (int bin = first + 3; bin <= first + 3 * BINS && (found < 0 || weight < half); bin += 3) {
      if (bins[bin] > 0) {
        weight += bins[bin];
        found = bin;
      }
    }
    return found;
  }

  /**
   * For each site and axis: the weight below the range, then for each bin of the range its weight,
   * its least value negated, and its greatest value.
   */
  private record Histograms(Assignment assignment, double[] low, double[] high)
      implements Pass<double[]> {
    @Override
    public double[] empty() {
      double[] bins = new double[3 * (BINS + 1) * low.length];
      Arrays.setAll(bins, i -> i % 3 == 0 ? 0 : Double.NEGATIVE_INFINITY);
      return bins;
    }

    @Override
    public void add(Block block, double[] bins) {
      assignment.forEachLeaf(
          block,
          leaf -> {
            for (int i = 0; i < leaf.size(); i++) {
              double[] point = leaf.point(i);
              for (int axis = 0; axis < point.length && leaf.weight(i) > 0; axis++) {
                count(leaf.site(i) * point.length + axis, point[axis], leaf.weight(i), bins);
              }
            }
          });
    }

    private void count(int at, double value, double weight, double[] bins) {
      if (value <= high[at]) {
        // An endless or empty range gives NaN, which falls in the first bin.
        int step =
            value < low[at]
                ? 0
                : 1 + Math.min(BINS - 1, (int) ((value - low[at]) / (high[at] - low[at]) * BINS));
        int bin = 3 * (at * (BINS + 1) + step);
        bins[bin] += weight;
        bins[bin + 1] = Math.max(bins[bin + 1], -value);
        bins[bin + 2] = Math.max(bins[bin + 2], value);
      }
    }

    @Override
    public void merge(double[] earlier, double[] later) {
      Arrays.setAll(
          earlier, i -> i % 3 == 0 ? earlier[i] + later[i] : Math.max(earlier[i], later[i]));
    }
  }
}
