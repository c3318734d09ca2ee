package org.varignon.kernel;

import java.util.Arrays;
import java.util.function.Consumer;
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
 * @param brief whether there will be too few such passes to repay the compiling of vector code
 */
public record WeiszfeldPass(
    CostModel model, Assignment assignment, double[] sites, boolean full, boolean brief)
    implements LeafPass<SiteSums> {
  /** One of many passes. */
  public WeiszfeldPass(CostModel model, Assignment assignment, double[] sites, boolean full) {
    this(model, assignment, sites, full, false);
  }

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
    add(block, brief ? Kernels.brief(block) : Kernels.of(block, 1), sums);
  }

  void add(Block block, Kernel kernel, SiteSums sums) {
    boolean planar = model.isPlain() && block.dimension() == 2 && !full;
    assignment.forEachLeaf(
        block,
        kernel,
        0,
        leaf -> planar && kernel.addPlanarSums(model, block, leaf, sites, sums),
        visitor(block, sums));
  }

  @Override
  public Consumer<Leaf> visitor(Block block, SiteSums sums) {
    return new Summing(this, block, sums);
  }

  @Override
  public void merge(SiteSums earlier, SiteSums later) {
    earlier.merge(later);
  }

  /** The scratch space and the arithmetic for a block's leaves. */
  private static final class Summing implements Consumer<Leaf> {
    /** The kernel visits all of a leaf's customers for each site, which only pays for a few. */
    private static final int FEW_SITES = 8;

    private final CostModel model;
    private final double[] sites;
    private final boolean full;
    private final boolean sameMetric;
    private final boolean moved;
    private final Block block;
    private final SiteSums sums;
    private final WeiszfeldSums terms;
    private final Kernel.Lengths lengths;
    private final double[] masses;
    private final double[] shares;

    Summing(WeiszfeldPass pass, Block block, SiteSums sums) {
      this.block = block;
      this.sums = sums;
      model = pass.model;
      sites = pass.sites;
      full = pass.full;
      sameMetric = model.metric().equals(pass.assignment.model().metric());
      moved = !Arrays.equals(sites, pass.assignment.sites());
      terms = new WeiszfeldSums(model.dimension());
      lengths = Kernel.Lengths.of(block.leafRoom(), model.geographic());
      masses = new double[block.leafRoom()];
      shares = new double[block.leafRoom()];
    }

    @Override
    public void accept(Leaf leaf) {
      if (moved && (full || sameMetric)) {
        leaf.remeasure(sites);
      }
      System.arraycopy(block.weights(), leaf.from, masses, 0, leaf.size);
      if (!leaf.isWhole()) {
        addOtherParts(leaf);
      }
      if (model.isPlain() && leaf.candidateCount <= FEW_SITES) {
        lengths.fill(leaf.kernel, leaf.reducedDistances, leaf.size);
        for (int c = 0; c < leaf.candidateCount; c++) {
          addByKernel(leaf, leaf.candidates[c]);
        }
      } else {
        addOneByOne(leaf);
      }
      if (full) {
        addDetails(leaf);
      }
    }

    private void addByKernel(Leaf leaf, int site) {
      terms.clear();
      leaf.kernel.select(leaf.owners, site, shares, 0, leaf.size);
      leaf.kernel.weigh(masses, shares, lengths, terms, 0, leaf.size);
      for (int axis = 0; axis < block.dimension(); axis++) {
        terms.negativeGradient[axis] = offsetSum(leaf, site, axis);
      }
      sums.add(site, terms, model.metric().scale());
      if (full) {
        addOffsets(leaf, site);
      }
    }

    private void addOneByOne(Leaf leaf) {
      terms.clear();
      for (int i = 0; i < leaf.size; i++) {
        int site = leaf.site(i);
        double[] point = leaf.point(i);
        double reduced =
            sameMetric
                ? leaf.reducedDistance(i)
                : model.metric().reducedDistance(point, 0, sites, site);
        addTrip(point, masses[i], site, reduced);
        if (i + 1 == leaf.size || leaf.site(i + 1) != site) {
          sums.add(site, terms, 1);
          terms.clear();
        }
      }
    }

    /** Leaves each customer the mass that is at its own site, and adds its other parts. */
    private void addOtherParts(Leaf leaf) {
      leaf.forEachPart(
          (i, site, share, reduced) -> {
            if (site == Exceptions.NO_SITE) {
              sums.unserved += share * masses[i];
            } else if (site != leaf.site(i)) {
              terms.clear();
              addTrip(
                  leaf.point(i),
                  share * masses[i],
                  site,
                  model.metric().reducedDistance(leaf.point(i), 0, sites, site));
              sums.add(site, terms, 1);
            }
          });
      for (int i = 0; i < leaf.size; i++) {
        masses[i] *= leaf.share(i);
      }
    }

    private void addTrip(double[] point, double mass, int site, double reduced) {
      model.add(point, 0, mass, sites, site, reduced, terms);
      for (int axis = 0; full && axis < point.length; axis++) {
        sums.addOffset(site, axis, mass * (point[axis] - sites[site * point.length + axis]));
      }
    }

    private void addOffsets(Leaf leaf, int site) {
      leaf.kernel.select(leaf.owners, site, shares, 0, leaf.size);
      for (int i = 0; i < leaf.size; i++) {
        shares[i] *= masses[i];
      }
      for (int axis = 0; axis < block.dimension(); axis++) {
        sums.addOffset(site, axis, offsetSum(leaf, site, axis));
      }
    }

    private double offsetSum(Leaf leaf, int site, int axis) {
      return leaf.kernel.offsetSum(
          block.columns()[axis],
          leaf.from,
          sites[site * block.dimension() + axis],
          shares,
          0,
          leaf.size);
    }

    private void addDetails(Leaf leaf) {
      long partition = 0;
      for (int i = 0; i < leaf.size; i++) {
        int site = leaf.site(i);
        if (leaf.reducedDistance(i) <= sums.nearestReduced(site) && masses[i] > 0) {
          sums.offerNearest(site, leaf.reducedDistance(i), leaf.point(i), 0);
        }
        int choice = leaf.share(i) > 0 ? site : Exceptions.NO_SITE;
        long hash = (leaf.rowKey(i) * 0x9E3779B97F4A7C15L + choice) * 0xBF58476D1CE4E5B9L;
        partition += (hash ^ (hash >>> 31)) * 0x94D049BB133111EBL;
      }
      sums.partition += partition;
    }
  }
}
