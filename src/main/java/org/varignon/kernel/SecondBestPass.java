package org.varignon.kernel;

import java.util.Arrays;

/**
 * Sums for each site what its customers would pay more at the cheapest of the others. It takes two
 * or more sites, and whole customers whose trips cost their length in a straight line.
 *
 * @param slack the most by which anyone's second cheapest site charges more than the cheapest
 */
public record SecondBestPass(Assignment assignment, double slack) implements SummingPass {
  /** By the triangle inequality, going on from one site to another adds at most their distance. */
  public static SecondBestPass of(Assignment assignment) {
    double[] sites = assignment.sites();
    double slack = 0;
    for (int site = 0; site < assignment.siteCount(); site++) {
      double least = Double.POSITIVE_INFINITY;
      for (int other = 0; other < assignment.siteCount() && least > slack; other++) {
        double detour =
            assignment.model().metric().distance(sites, site, sites, other)
                + assignment.price(other)
                - assignment.price(site);
        least = other == site ? least : Math.min(least, detour);
      }
      slack = Math.max(slack, least);
    }
    return new SecondBestPass(assignment, slack * BoxWalk.MARGIN + Double.MIN_NORMAL);
  }

  @Override
  public double[] empty() {
    return new double[assignment.siteCount()];
  }

  @Override
  public void add(Block block, double[] sums) {
    double[] others = new double[block.leafRoom()];
    assignment.forEachLeaf(
        block,
        slack,
        leaf -> {
          Arrays.fill(others, Double.POSITIVE_INFINITY);
          for (int c = 0; c < leaf.candidateCount(); c++) {
            int site = leaf.candidate(c);
            double[] reduced = leaf.reducedTo(assignment.sites(), site);
            for (int i = 0; i < leaf.size(); i++) {
              others[i] =
                  site == leaf.site(i)
                      ? others[i]
                      : Math.min(others[i], assignment.charge(site, reduced[i], 1));
            }
          }
          for (int i = 0; i < leaf.size(); i++) {
            sums[leaf.site(i)] +=
                leaf.weight(i)
                    * (others[i] - assignment.charge(leaf.site(i), leaf.reducedDistance(i), 1));
          }
        });
  }
}
