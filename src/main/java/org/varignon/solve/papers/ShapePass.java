package org.varignon.solve.papers;

import java.io.Serializable;
import java.util.Arrays;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;
import org.varignon.kernel.Block;
import org.varignon.kernel.Pass;
import org.varignon.kernel.SoftPass;
import org.varignon.kernel.Sum;

/**
 * Sums, for each site, the Weiszfeld terms and the scatter of its customers under Mahalanobis
 * distances. A customer counts in the scatter by its Weiszfeld coefficient.
 *
 * @param exponent the exponent of the probabilistic assignments; infinite for pure ones
 * @param squared whether to weigh by squared probabilities
 */
record ShapePass(CostModel model, double[] sites, double exponent, boolean squared)
    implements Pass<ShapePass.Sums> {

  /**
   * The sums of each site.
   *
   * @param scatters its scatter matrix, row by row
   * @param counts its expected number of customers
   * @param costs those of pure assignments
   */
  record Sums(WeiszfeldSums[] terms, double[][] scatters, double[] counts, double[] costs)
      implements Serializable {}

  @Override
  public Sums empty() {
    int k = model.count(sites);
    int n = model.dimension();
    WeiszfeldSums[] terms = new WeiszfeldSums[k];
    Arrays.setAll(terms, site -> new WeiszfeldSums(n));
    return new Sums(terms, new double[k][n * n], new double[k], new double[k]);
  }

  @Override
  public void add(Block block, Sums sums) {
    int k = model.count(sites);
    double[] point = new double[model.dimension()];
    double[] reducedDistances = new double[k];
    double[] shares = new double[k];
    double farthestRatio = Math.pow(SoftPass.NEGLIGIBLE, -2 / exponent);
    for (int i = 0; i < block.size(); i++) {
      block.point(i, point);
      double weight = block.weights()[i];
      int nearest = 0;
      for (int site = 0; site < k; site++) {
        reducedDistances[site] = model.metric().reducedDistance(point, 0, sites, site);
        nearest = reducedDistances[site] < reducedDistances[nearest] ? site : nearest;
      }
      sums.costs[nearest] += weight * model.cost(reducedDistances[nearest]);
      if (exponent == Double.POSITIVE_INFINITY || reducedDistances[nearest] == 0) {
        add(point, weight, 1, nearest, reducedDistances[nearest], sums);
        continue;
      }
      double total = 0;
      for (int site = 0; site < k; site++) {
        double ratio = reducedDistances[site] / reducedDistances[nearest];
        shares[site] = ratio > farthestRatio ? 0 : Math.pow(ratio, -exponent / 2);
        total += shares[site];
      }
      for (int site = 0; site < k; site++) {
        double share = shares[site] / total;
        if (share > 0) {
          add(point, weight, squared ? share * share : share, site, reducedDistances[site], sums);
        }
      }
    }
  }

  private void add(
      double[] point, double weight, double share, int site, double reduced, Sums sums) {
    model.add(point, 0, weight * share, sites, site, reduced, sums.terms[site]);
    sums.counts[site] += weight > 0 ? share : 0;
    double factor = reduced == 0 ? 0 : weight * share / Math.sqrt(reduced);
    int n = point.length;
    for (int row = 0; row < n; row++) {
      for (int column = 0; column < n; column++) {
        sums.scatters[site][row * n + column] +=
            factor
                * ((point[row] - sites[site * n + row])
                    * (point[column] - sites[site * n + column]));
      }
    }
  }

  @Override
  public void merge(Sums earlier, Sums later) {
    for (int site = 0; site < earlier.terms.length; site++) {
      earlier.terms[site].add(later.terms[site]);
      Sum.into(earlier.scatters[site], later.scatters[site]);
    }
    Sum.into(earlier.counts, later.counts);
    Sum.into(earlier.costs, later.costs);
  }
}
