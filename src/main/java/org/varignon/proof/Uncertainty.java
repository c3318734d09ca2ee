package org.varignon.proof;

import org.varignon.cost.Metric;
import org.varignon.kernel.Block;
import org.varignon.kernel.Membership;
import org.varignon.kernel.SummingPass;
import org.varignon.problem.Problem;
import org.varignon.result.Diagnostics;

/**
 * Measures the joint distance, the bounds of Corollary 1 and the classification uncertainty of
 * Iyigun and Ben-Israel (2011).
 */
public final class Uncertainty {
  /** Each customer meets every site, so beyond this many pairs the summary stands in. */
  private static final double MAX_PAIRS = 3e7;

  private Uncertainty() {}

  /** The measures for these sites. */
  public static Diagnostics of(Problem problem, double[] sites) {
    if (!problem.model().metric().hasGradient()) {
      return Diagnostics.NONE;
    }
    int k = problem.model().count(sites);
    boolean everyone = (double) problem.customers() * k <= MAX_PAIRS;
    Problem measured = everyone ? problem : problem.onCells(Math.max((int) (MAX_PAIRS / k), 2 * k));
    double[] sums = measured.blocks().run(new Measure(problem.model().metric(), sites));
    return new Diagnostics(
        sums[0], sums[1], sums[2] / sums[3], everyone || measured.summary().isExact());
  }

  /** Sums the joint distance, its upper bound, the uncertainty and 1, each by weight. */
  private record Measure(Metric metric, double[] sites) implements SummingPass {
    @Override
    public double[] empty() {
      return new double[4];
    }

    @Override
    public void add(Block block, double[] sums) {
      double[] point = new double[metric.dimension()];
      double[] distances = new double[sites.length / point.length];
      for (int i = 0; i < block.size(); i++) {
        block.point(i, point);
        for (int site = 0; site < distances.length; site++) {
          distances[site] = metric.distance(point, 0, sites, site);
        }
        Membership membership = Membership.of(distances, 0);
        double weight = block.weights()[i];
        sums[0] += weight * membership.jointDistance();
        sums[1] += weight * membership.jointDistance() / membership.squaredProbabilities();
        sums[2] += weight * membership.uncertainty();
        sums[3] += weight;
      }
    }
  }
}
