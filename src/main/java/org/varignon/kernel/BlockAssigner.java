package org.varignon.kernel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.varignon.cost.CostModel;
import org.varignon.cost.Metric;

/**
 * Applies an {@link Assignment} to one block: its rule, then its retention, and last its
 * exceptions.
 */
record BlockAssigner(Assignment rule, Block block) {
  /** Assigns the customers, and visits each leaf that the shortcut does not take. */
  void forEachLeaf(Kernel kernel, double slack, Predicate<Leaf> shortcut, Consumer<Leaf> visitor) {
    double[] sites = rule.sites();
    Metric metric = rule.model().metric();
    Leaf leaf = new Leaf(block, metric, kernel);
    BitSet excepted = exceptedRows();
    boolean retains = block.hasSegments() && rule.retention().applies();
    FlowChoice choice = rule.flows().applies() ? new FlowChoice(rule, block, slack) : null;
    boolean allByRule = excepted.isEmpty() && !retains && choice == null;
    BoxWalk.Visitor assigning =
        (node, candidates, count) -> {
          leaf.moveTo(node, candidates, count);
          if (count == 1 && allByRule && shortcut.test(leaf)) {
            return;
          }
          if (choice != null) {
            choice.assign(leaf, retains);
          } else if (!rule.hasPrices() || count == 1) {
            leaf.assignNearest(sites);
          } else {
            assignCheapest(leaf);
          }
          if (retains && choice == null) {
            retain(leaf);
          }
          for (int i = 0; !excepted.isEmpty() && i < leaf.size; i++) {
            if (excepted.get(block.rows()[leaf.from + i])) {
              leaf.assign(i, sites, rule.exceptions());
            }
          }
          visitor.accept(leaf);
        };
    BoxWalk walk = new BoxWalk(block, metric, sites, rule.rule(slack, block.hasLoads()));
    if (choice == null) {
      walk.walk(rule.precedence(), assigning);
    } else {
      walk.walk(rule.precedence(), choice, assigning);
    }
  }

  private void assignCheapest(Leaf leaf) {
    CostModel model = rule.model();
    Arrays.fill(leaf.reducedDistances, 0, leaf.size, Double.POSITIVE_INFINITY);
    double[] bulks = new double[rule.bulk().applies() ? leaf.size : 0];
    Arrays.setAll(bulks, i -> rule.bulkOf(leaf, i));
    for (int c = 0; c < leaf.candidateCount; c++) {
      int site = leaf.candidates[c];
      double price = rule.price(site);
      double[] charges = leaf.reducedTo(rule.sites(), site);
      for (int i = 0; i < leaf.size; i++) {
        charges[i] = model.cost(charges[i]) + price;
      }
      double multiplier = rule.multiplier(site);
      for (int i = 0; i < bulks.length; i++) {
        charges[i] += (bulks[i] - 1) * multiplier;
      }
      leaf.kernel.keepNearer(charges, site, leaf.reducedDistances, leaf.owners, 0, leaf.size);
    }
    leaf.remeasure(rule.sites());
  }

  /**
   * Gives customers back to their own sites, unless leaving pays. Those sites become candidates
   * either way.
   */
  private void retain(Leaf leaf) {
    for (int i = 0; i < leaf.size; i++) {
      int own = rule.retention().siteOf(leaf.segment(i));
      if (own != Exceptions.NO_SITE && own != leaf.site(i)) {
        double reduced = rule.model().metric().reducedDistance(leaf.point(i), 0, rule.sites(), own);
        leaf.offer(own);
        if (rule.stays(own, reduced, leaf.site(i), leaf.reducedDistance(i), rule.bulkOf(leaf, i))) {
          leaf.owners[i] = own;
          leaf.reducedDistances[i] = reduced;
        }
      }
    }
  }

  private BitSet exceptedRows() {
    BitSet rows = new BitSet();
    long[] keys = rule.exceptions().rows();
    long end = keys.length == 0 ? 0 : block.firstRow() + block.rowSpan();
    for (int at = rule.exceptions().firstFrom(block.firstRow());
        at < keys.length && keys[at] < end;
        at++) {
      rows.set((int) (keys[at] - block.firstRow()));
    }
    return rows;
  }
}
