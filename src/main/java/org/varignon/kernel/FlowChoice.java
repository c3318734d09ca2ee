package org.varignon.kernel;

import java.util.Arrays;
import org.varignon.cost.Metric;
import org.varignon.cost.Tariff;

/**
 * Applies an {@link Assignment} that has a {@link FlowRule} to the leaves of one block. A trip may
 * then be forbidden, or cheaper than a shorter one. Of two sites that charge the same, a customer
 * takes the nearer.
 */
final class FlowChoice implements BoxWalk.Filter {
  private final Assignment assignment;
  private final FlowRule flows;
  private final Metric metric;
  private final Tariff tariff;
  private final double slack;
  private final double[] multipliers;
  private final boolean byBulk;
  private final double[] charges;
  private final double[] bulks;

  /** A leaf's candidates will include all sites within {@code slack} of the least charge. */
  FlowChoice(Assignment assignment, Block block, double slack) {
    this.assignment = assignment;
    this.slack = slack;
    flows = assignment.flows();
    metric = assignment.model().metric();
    tariff = assignment.model().tariff();
    multipliers = assignment.multipliers();
    byBulk = assignment.bulk().applies() && block.hasLoads();
    charges = new double[block.leafRoom()];
    bulks = new double[block.leafRoom()];
  }

  /** It keeps each site that may matter to some product, and always the nearest. */
  @Override
  public int keep(int[] sites, int count, double[] nearest, double[] farthest, int[] kept) {
    if (flows.rates().exist()) {
      System.arraycopy(sites, 0, kept, 0, count);
      return count;
    }
    double[] least = new double[count];
    double[] most = new double[count];
    int closest = 0;
    for (int c = 0; c < count; c++) {
      double near = metric.distance(nearest[c]);
      double far = metric.distance(farthest[c]);
      double multiplier = multipliers[sites[c]];
      double rest = assignment.price(sites[c]) - (byBulk ? multiplier : 0);
      double spread = byBulk ? Bulk.MOST * multiplier : 0;
      least[c] =
          near > flows.reach()
              ? Double.POSITIVE_INFINITY
              : tariff.leastFrom(near) + rest + Math.min(0, spread);
      most[c] =
          far > flows.reach()
              ? Double.POSITIVE_INFINITY
              : tariff.mostUpTo(far) + rest + Math.max(0, spread);
      closest = nearest[c] < nearest[closest] ? c : closest;
    }
    boolean[] matters = new boolean[count];
    for (int product = 0; product < flows.kinds().products(); product++) {
      double sure = flows.unserved();
      for (int c = 0; c < count; c++) {
        sure = Math.min(sure, most[c] + flows.supplyCost(sites[c], product));
      }
      double limit = sure + Math.abs(sure) * (BoxWalk.MARGIN - 1) + slack;
      for (int c = 0; c < count; c++) {
        matters[c] |= least[c] + flows.supplyCost(sites[c], product) <= limit;
      }
    }
    int size = 0;
    for (int c = 0; c < count; c++) {
      if (matters[c] || c == closest) {
        kept[size++] = sites[c];
      }
    }
    return size;
  }

  /** Gives each customer of a leaf its cheapest choice. */
  void assign(Leaf leaf, boolean retains) {
    Arrays.fill(charges, 0, leaf.size, Double.POSITIVE_INFINITY);
    Arrays.fill(leaf.reducedDistances, 0, leaf.size, Double.POSITIVE_INFINITY);
    for (int i = 0; i < leaf.size; i++) {
      bulks[i] = byBulk ? assignment.bulkOf(leaf, i) : 1;
    }
    for (int c = 0; c < leaf.candidateCount; c++) {
      int site = leaf.candidates[c];
      double[] reduced = leaf.reducedTo(assignment.sites(), site);
      double price = assignment.price(site);
      for (int i = 0; i < leaf.size; i++) {
        double charge =
            assignment.flowCost(site, reduced[i], leaf.kind(i))
                + price
                + (bulks[i] - 1) * multipliers[site];
        if (charge < charges[i]
            || (charge == charges[i] && reduced[i] < leaf.reducedDistances[i])) {
          charges[i] = charge;
          leaf.owners[i] = site;
          leaf.reducedDistances[i] = reduced[i];
        }
      }
    }
    for (int i = 0; i < leaf.size; i++) {
      settle(
          leaf, i, retains ? assignment.retention().siteOf(leaf.segment(i)) : Exceptions.NO_SITE);
    }
  }

  /**
   * Moves a customer from its cheapest site to its own or to none, if the rule says so. Its own
   * becomes a candidate either way.
   */
  private void settle(Leaf leaf, int i, int own) {
    double reduced = 0;
    double charge = Double.POSITIVE_INFINITY;
    if (own != Exceptions.NO_SITE) {
      leaf.offer(own);
      reduced = metric.reducedDistance(leaf.point(i), 0, assignment.sites(), own);
      charge = assignment.flowCharge(own, reduced, leaf.kind(i), bulks[i]);
    }
    int site =
        assignment.settle(
            own, charge, leaf.site(i), charges[i], leaf.reducedDistances[i], leaf.kind(i));
    if (site == Exceptions.NO_SITE) {
      leaf.leaveUnserved(i);
    } else if (site == own) {
      leaf.owners[i] = own;
      leaf.reducedDistances[i] = reduced;
    }
  }
}
