package org.varignon.kernel;

import java.util.Arrays;
import org.varignon.cost.ChordMetric;
import org.varignon.cost.CostModel;
import org.varignon.cost.Forces;

/**
 * Sums the Weiszfeld numerators and denominators under pure assignments.
 *
 * @param model the cost model to sum by
 * @param assignment who serves whom
 * @param sites where the sites stand; elsewhere than in the assignment while a method holds the
 *     assignment fixed and moves the sites
 * @param full whether to find the offsets, the nearest customers and the partition's hash too
 */
public record ForcePass(CostModel model, Assignment assignment, double[] sites, boolean full)
    implements Pass<SiteSums> {
  /** The pass that sends each customer to the nearest of these sites. */
  public static ForcePass nearest(CostModel model, double[] sites) {
    return new ForcePass(model, Assignment.nearest(model, sites), sites, false);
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
    Forces forces = new Forces(model.dimension());
    Kernel.Lengths lengths = Kernel.Lengths.of(block.leafRoom(), model.geographic());
    double[] masses = new double[block.leafRoom()];
    double[] shares = new double[block.leafRoom()];
    assignment.forEachLeaf(
        block,
        kernel,
        0,
        leaf -> planar && kernel.addPlanarForces(model, block, leaf, sites, sums),
        leaf -> {
          if (moved && (full || model.metric().equals(assignment.model().metric()))) {
            leaf.remeasure(sites);
          }
          System.arraycopy(block.weights(), leaf.from, masses, 0, leaf.size);
          if (model.isPlain()) {
            lengths.fill(kernel, leaf.keys, leaf.size);
          }
          for (int c = 0; c < leaf.candidateCount; c++) {
            int site = leaf.candidates[c];
            forces.clear();
            if (model.isPlain()) {
              kernel.select(leaf.owners, site, shares, 0, leaf.size);
              kernel.weigh(masses, shares, lengths, forces, 0, leaf.size);
              for (int axis = 0; axis < block.dimension(); axis++) {
                double origin = sites[site * block.dimension() + axis];
                forces.pull[axis] =
                    kernel.offsetSum(
                        block.columns()[axis], leaf.from, origin, shares, 0, leaf.size);
              }
              sums.add(site, forces, ((ChordMetric) model.metric()).scale());
            } else {
              addOneByOne(leaf, site, forces);
              sums.add(site, forces, 1);
            }
          }
          if (full) {
            addDetails(leaf, sums);
          }
        });
  }

  private void addOneByOne(Leaf leaf, int site, Forces forces) {
    boolean measured = model.metric().equals(assignment.model().metric());
    for (int i = 0; i < leaf.size; i++) {
      if (leaf.owners[i] == site) {
        double[] point = leaf.point(i);
        double key = measured ? leaf.key(i) : model.metric().key(point, 0, sites, site);
        model.add(point, 0, leaf.weight(i), sites, site, key, forces);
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
      if (leaf.key(i) <= sums.nearestKey(site) && weight > 0) {
        sums.offerNearest(site, leaf.key(i), point, 0);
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
