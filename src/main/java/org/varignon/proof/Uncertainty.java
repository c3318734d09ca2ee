package org.varignon.proof;

import java.io.Serializable;
import org.varignon.cost.Metric;
import org.varignon.kernel.Block;
import org.varignon.kernel.Membership;
import org.varignon.kernel.Pass;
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
    Sums sums = measured.blocks().run(new Measure(problem.model().metric(), sites));
    return new Diagnostics(
        sums.jointDistance,
        sums.upperBound,
        sums.uncertainty / sums.demand,
        everyone || measured.summary().isExact());
  }

  /** The measures, each summed over the customers by weight. */
  private static final class Sums implements Serializable {
    private static final long serialVersionUID = 1L;

    private double jointDistance;
    private double upperBound;
    private double uncertainty;
    private double demand;
  }

  private record Measure(Metric metric, double[] sites) implements Pass<Sums> {
    @Override
    public Sums empty() {
      return new Sums();
    }

    @Override
    public void add(Block block, Sums sums) {
      double[] point = new double[metric.dimension()];
      double[] distances = new double[sites.length / point.length];
      for (int i = 0; i < block.size(); i++) {
        block.point(i, point);
        for (int site = 0; site < distances.length; site++) {
          distances[site] = metric.distance(point, 0, sites, site);
        }
        Membership membership = Membership.of(distances, 0);
        double weight = block.weights()[i];
        sums.jointDistance += weight * membership.jointDistance();
        sums.upperBound += weight * membership.jointDistance() / membership.squaredProbabilities();
        sums.uncertainty += weight * membership.uncertainty();
        sums.demand += weight;
      }
    }

    @Override
    public void merge(Sums earlier, Sums later) {
      earlier.jointDistance += later.jointDistance;
      earlier.upperBound += later.upperBound;
      earlier.uncertainty += later.uncertainty;
      earlier.demand += later.demand;
    }
  }
}
