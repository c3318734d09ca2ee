package org.varignon.kernel;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Sums the demand that changes site from one assignment to another, as the only element of its
 * result. Demand that loses its site counts, and demand that had none does not.
 *
 * @param successors for each site before, the one that it is afterwards, or -1
 */
public record ReassignmentPass(Assignment before, Assignment after, int[] successors)
    implements SummingPass {
  @Override
  public double[] empty() {
    return new double[1];
  }

  @Override
  public void add(Block block, double[] demand) {
    int[] staying = new int[block.size()];
    // For the few that were not whole at one site, the share that would stay at each site.
    Map<Integer, Map<Integer, Double>> shared = new HashMap<>();
    BitSet unserved = new BitSet();
    before.forEachLeaf(
        block,
        leaf ->
            leaf.forEachPart(
                (i, site, share, reduced) -> {
                  if (site == Exceptions.NO_SITE) {
                    unserved.set(leaf.from + i, leaf.share(i) == 0);
                  } else if (share == 1) {
                    staying[leaf.from + i] = successors[site];
                  } else {
                    shared
                        .computeIfAbsent(leaf.from + i, at -> new HashMap<>())
                        .merge(successors[site], share, Double::sum);
                  }
                }));
    after.forEachLeaf(
        block,
        leaf -> {
          for (int i = 0; i < leaf.size; i++) {
            if (!unserved.get(leaf.from + i)) {
              Map<Integer, Double> shares = shared.isEmpty() ? null : shared.get(leaf.from + i);
              double leaving =
                  shares == null
                      ? 1 - leaf.shareAt(i, staying[leaf.from + i])
                      : leaving(leaf, i, shares);
              demand[0] += leaving * leaf.weight(i);
            }
          }
        });
  }

  private static double leaving(Leaf leaf, int i, Map<Integer, Double> shares) {
    return shares.entrySet().stream()
        .mapToDouble(part -> Math.max(0, part.getValue() - leaf.shareAt(i, part.getKey())))
        .sum();
  }
}
