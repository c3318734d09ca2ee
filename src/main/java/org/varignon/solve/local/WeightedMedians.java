package org.varignon.solve.local;

import java.io.Serializable;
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
  private static final int NO_BIN = -1;

  @Override
  public double[] locate(Problem problem, Assignment assignment, SiteSums sums) {
    double[] low = new double[assignment.sites().length];
    double[] high = new double[low.length];
    Arrays.fill(low, Double.NEGATIVE_INFINITY);
    Arrays.fill(high, Double.POSITIVE_INFINITY);
    int dimension = problem.model().dimension();
    while (!Arrays.equals(low, high)) {
      if (problem.run().iterationsLeft() == 0) {
        return assignment.sites();
      }
      Histograms bins =
          problem.blocks().run(new HistogramPass(assignment, low.clone(), high.clone()));
      problem.run().iterationAtSameCost();
      for (int at = 0; at < low.length; at++) {
        int bin = bins.medianBin(at, sums.demand(at / dimension) / 2);
        // Adding 0 turns a negative zero into the positive one.
        low[at] = bin == NO_BIN ? assignment.sites()[at] : bins.least[bin] + 0.0;
        high[at] = bin == NO_BIN ? low[at] : bins.greatest[bin];
      }
    }
    return Probes.cheaperOf(problem, assignment, assignment.sites(), sums, low);
  }

  /**
   * A histogram for each coordinate of each site, one after another. Its first bin holds what lies
   * below the range, and the others divide the range.
   *
   * @param least the least value in each bin
   * @param greatest the greatest value in each bin
   */
  private record Histograms(double[] weights, double[] least, double[] greatest)
      implements Serializable {
    /** The first occupied bin of a range at which the weight reaches {@code half}, or its last. */
    int medianBin(int at, double half) {
      int below = at * (BINS + 1);
      double weight = weights[below];
      int found = NO_BIN;
      for (int bin = below + 1; bin <= below + BINS && (found == NO_BIN || weight < half); bin++) {
        if (weights[bin] > 0) {
          weight += weights[bin];
          found = bin;
        }
      }
      return found;
    }

    void add(int bin, double weight, double from, double to) {
      weights[bin] += weight;
      least[bin] = Math.min(least[bin], from);
      greatest[bin] = Math.max(greatest[bin], to);
    }
  }

  private record HistogramPass(Assignment assignment, double[] low, double[] high)
      implements Pass<Histograms> {
    @Override
    public Histograms empty() {
      int size = (BINS + 1) * low.length;
      Histograms bins = new Histograms(new double[size], new double[size], new double[size]);
      Arrays.fill(bins.least, Double.POSITIVE_INFINITY);
      Arrays.fill(bins.greatest, Double.NEGATIVE_INFINITY);
      return bins;
    }

    @Override
    public void add(Block block, Histograms bins) {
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

    private void count(int at, double value, double weight, Histograms bins) {
      if (value <= high[at]) {
        // An infinite or empty range gives NaN, which falls in the first bin.
        int step =
            value < low[at]
                ? 0
                : 1 + Math.min(BINS - 1, (int) ((value - low[at]) / (high[at] - low[at]) * BINS));
        bins.add(at * (BINS + 1) + step, weight, value, value);
      }
    }

    @Override
    public void merge(Histograms earlier, Histograms later) {
      for (int bin = 0; bin < earlier.weights.length; bin++) {
        earlier.add(bin, later.weights[bin], later.least[bin], later.greatest[bin]);
      }
    }
  }
}
