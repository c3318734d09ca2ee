package org.varignon.kernel;

import java.util.Arrays;
import org.varignon.cost.CostModel;
import org.varignon.cost.WeiszfeldSums;

/**
 * Sums the Weiszfeld numerators and denominators when each customer has one site.
 *
 * @param model the cost model to sum by
 * @param assignment who serves whom
 * @param sites where the sites stand; elsewhere than in the assignment while a method holds the
 *     assignment fixed and moves the sites
 * @param full whether to find the offsets, the nearest customers and the partition's hash too
 */
public record WeiszfeldPass(CostModel model, Assignment assignment, double[] sites, boolean full)
    implements Pass<SiteSums> {
  /** The pass that sends each customer to the nearest of these sites. */
  public static WeiszfeldPass nearest(CostModel model, double[] sites) {
    return new WeiszfeldPass(model, Assignment.nearest(model, sites), sites, false);
  }

  @Override
  public SiteSums empty() {
    return new SiteSums(assignment.siteCount(), model.dimension(), full);
  }

  @Override
  public void add(Block block, SiteSums sums) {
    add(block, Kernels.of(block, 1), sums);
  }

  void add(Block block, Kernel kernel, SiteSums sums) {
    boolean moved = !Arrays.equals(sites, assignment.sites());
    boolean planar = model.isPlain() && block.dimension() == 2 && !full;
    WeiszfeldSums terms = new WeiszfeldSums(model.dimension());
    Kernel.Lengths lengths = Kernel.Lengths.of(block.leafRoom(), model.geographic());
    double[] masses = new double[block.leafRoom()];
    double[] shares = new double[block.leafRoom()];
    assignment.forEachLeaf(
        block,
        kernel,
        0,
        leaf -> planar && kernel.addPlanarSums(model, block, leaf, sites, sums),
        leaf -> {
          if (moved && (full || model.metric().equals(assignment.model().metric()))) {
            leaf.remeasure(sites);
          }
          System.arraycopy(block.weights(), leaf.from, masses, 0, leaf.size);
          if (model.isPlain()) {
            lengths.fill(kernel, leaf.reducedDistances, leaf.size);
          }
          for (int c = 0; c < leaf.candidateCount; c++) {
            int site = leaf.candidates[c];
            terms.clear();
            if (model.isPlain()) {
              kernel.select(leaf.owners, site, shares, 0, leaf.size);
              kernel.weigh(masses, shares, lengths, terms, 0, leaf.size);
              for (int axis = 0; axis < block.dimension(); axis++) {
                double origin = sites[site * block.dimension() + axis];
                terms.negativeGradient[axis] =
                    kernel.offsetSum(
                        block.columns()[axis], leaf.from, origin, shares, 0, leaf.size);
              }
              sums.add(site, terms, model.metric().scale());
            } else {
              addOneByOne(leaf, site, terms);
              sums.add(site, terms, 1);
            }
          }
          if (full) {
            addDetails(leaf, sums);
          }
        });
  }

  private void addOneByOne(Leaf leaf, int site, WeiszfeldSums terms) {
    boolean measured = model.metric().equals(assignment.model().metric());
    for (int i = 0; i < leaf.size; i++) {
      if (leaf.owners[i] == site) {
        double[] point = leaf.point(i);
        double reduced =
            measured
                ? leaf.reducedDistance(i)
                : model.metric().reducedDistance(point, 0, sites, site);
        model.add(point, 0, leaf.weight(i), sites, site, reduced, terms);
      }
    }
  }

  private void addDetails(Leaf leaf, SiteSums sums) {
    for (int i = 0; i < leaf.size; i++) {
      int site = leaf.site(i);
      double weight = leaf.weight(i);
      double[] point = leaf.point(i);
      for (int axis = 0; axis < point.length; axis++) {
        sums.addOffset(site, axis, weight * (point[axis] - sites[site * point.length + axis]));
      }
      if (leaf.reducedDistance(i) <= sums.nearestReduced(site) && weight > 0) {
        sums.offerNearest(site, leaf.reducedDistance(i), point, 0);
      }
      long hash = (leaf.rowKey(i) * 0x9E3779B97F4A7C15L + site) * 0xBF58476D1CE4E5B9L;
      sums.partition += (hash ^ (hash >>> 31)) * 0x94D049BB133111EBL;
    }
  }

  @Override
  public void merge(SiteSums earlier, SiteSums later) {
    earlier.merge(later);
  }
}
