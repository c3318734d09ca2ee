package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * Picks customers for a map, each with its true site. Each stands for a run of its neighbours in a
 * block, so any assignment gives the same ones.
 *
 * @param stride the length of a run
 */
public record ServedSample(Assignment assignment, int stride)
    implements GatheringPass<ServedSample.Pick> {
  /**
   * The middle customer of a run.
   *
   * @param point its working coordinates
   * @param weight that of the whole run
   * @param site the one that serves most of it, or {@link Exceptions#NO_SITE}
   * @param unserved whether any of it has no site
   */
  public record Pick(double[] point, double weight, int site, boolean unserved)
      implements Serializable {}

  @Override
  public void gather(Block block, Consumer<Pick> found) {
    int[] sites = new int[block.size()];
    BitSet unserved = new BitSet();
    assignment.forEachLeaf(
        block,
        leaf ->
            leaf.forEachPart(
                (i, site, share, reduced) -> {
                  sites[leaf.from + i] = leaf.share(i) > 0 ? leaf.site(i) : Exceptions.NO_SITE;
                  if (site == Exceptions.NO_SITE) {
                    unserved.set(leaf.from + i);
                  }
                }));
    for (int from = 0; from < block.size(); from += stride) {
      int to = Math.min(block.size(), from + stride);
      int middle = (from + to) / 2;
      double[] point = new double[block.dimension()];
      block.point(middle, point);
      found.accept(
          new Pick(
              point,
              Arrays.stream(block.weights(), from, to).sum(),
              sites[middle],
              unserved.get(middle)));
    }
  }
}
