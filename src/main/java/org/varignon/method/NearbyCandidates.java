package org.varignon.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.ForcePass;
import org.varignon.kernel.SharedPass;
import org.varignon.kernel.SiteSums;

/** Moves each new site to the cheapest of the free candidates around it. */
record NearbyCandidates(Freedom freedom) implements Locator {
  private static final int TRIED = 8;

  @Override
  public double[] locate(Problem problem, Assignment assignment, SiteSums sums) {
    CostModel model = problem.model();
    double[] sites = assignment.sites();
    int k = sums.siteCount();
    double[] targets = SiteStep.takeAll(model, sums, sites, 2);
    int[][] nearby = new int[k][];
    Arrays.setAll(nearby, site -> freedom.candidateTree().nearest(targets, site, TRIED));
    List<ForcePass> passes = new ArrayList<>();
    for (int rank = 0; rank < nearby[0].length; rank++) {
      double[] probes = sites.clone();
      for (int site = freedom.pinned(); site < k; site++) {
        model.copy(freedom.candidates(), nearby[site][rank], probes, site);
      }
      passes.add(new ForcePass(model, assignment, probes, false));
    }
    List<SiteSums> probed = problem.blocks().run(new SharedPass<>(passes));
    BitSet taken = new BitSet();
    IntStream.range(freedom.pinned(), k).forEach(site -> taken.set(freedom.seat(sites, site)));
    double[] best = sites.clone();
    for (int site = freedom.pinned(); site < k; site++) {
      double least = sums.cost(site);
      for (int rank = 0; rank < probed.size(); rank++) {
        if (probed.get(rank).cost(site) < least && !taken.get(nearby[site][rank])) {
          least = probed.get(rank).cost(site);
          model.copy(freedom.candidates(), nearby[site][rank], best, site);
        }
      }
      taken.set(freedom.seat(best, site));
    }
    return best;
  }
}
