package org.varignon.kernel;

/**
 * Sums the demand that changes site from one assignment to another, as the only element of its
 * result.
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
    before.forEachLeaf(
        block,
        leaf -> {
          for (int i = 0; i < leaf.size; i++) {
            staying[leaf.from + i] = successors[leaf.site(i)];
          }
        });
    after.forEachLeaf(
        block,
        leaf -> {
          for (int i = 0; i < leaf.size; i++) {
            demand[0] += staying[leaf.from + i] == leaf.site(i) ? 0 : leaf.weight(i);
          }
        });
  }
}
