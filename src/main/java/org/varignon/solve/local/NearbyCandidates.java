package org.varignon.solve.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.SharedPass;
import org.varignon.kernel.SiteSums;
import org.varignon.kernel.WeiszfeldPass;
import org.varignon.problem.Problem;
import org.varignon.problem.SiteDomain;

/**
 * Moves each new site to the cheapest of the free candidates near the end of its Weiszfeld step.
 */
record NearbyCandidates(SiteDomain domain) implements Locator {
  private static final int TRIED = 8;

  @Override
  public double[] locate(Problem problem, Assignment assignment, SiteSums sums) {
    CostModel model = problem.model();
    double[] sites = assignment.sites();
    int k = sums.siteCount();
    double[] targets = WeiszfeldStep.takeAll(model, sums, sites, 2);
    int[][] nearby = new int[k][];
    Arrays.setAll(nearby, site -> domain.candidateTree().nearest(targets, site, TRIED));
    List<WeiszfeldPass> passes = new ArrayList<>();
    for (int rank = 0; rank < nearby[0].length; rank++) {
      double[] probes = sites.clone();
      for (int site = domain.existingCount(); site < k; site++) {
        model.copy(domain.candidates(), nearby[site][rank], probes, site);
      }
      passes.add(new WeiszfeldPass(model, assignment, probes, false));
    }
    List<SiteSums> probed = problem.blocks().run(new SharedPass<>(passes));
    for (int rank = 0; rank < probed.size(); rank++) {
      problem.siteCosts().addTo(probed.get(rank), model, passes.get(rank).sites());
    }
    BitSet taken = new BitSet();
    Arrays.stream(domain.placeIndices(model, sites), domain.existingCount(), k)
        .forEach(place -> taken.set(place - domain.existingCount()));
    double[] best = sites.clone();
    for (int site = domain.existingCount(); site < k; site++) {
      double least = sums.cost(site);
      int chosen = -1;
      for (int rank = 0; rank < probed.size(); rank++) {
        if (probed.get(rank).cost(site) < least && !taken.get(nearby[site][rank])) {
          least = probed.get(rank).cost(site);
          chosen = nearby[site][rank];
        }
      }
      if (chosen >= 0) {
        model.copy(domain.candidates(), chosen, best, site);
        taken.set(chosen);
      }
    }
    return best;
  }
}
