package org.varignon.solve.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;
import org.varignon.numeric.SparseSet;
import org.varignon.problem.SiteCosts;

/**
 * Sites with their cells and costs. Changes since the last commit can be rolled back, in time
 * proportional to the clusters that they touched.
 */
final class Clusters {
  final SearchCells cells;
  final SiteCosts siteCosts;
  final double[] sites;
  final int[][] members;
  final int[] sizes;
  final double[] costs;

  /** What each site adds for a unit of demand, as of its last {@link #reprice}. */
  final double[] surcharges;

  /** The demand in each site's cluster that went unserved when it was last measured. */
  final double[] unserved;

  /** The reduced distance of each site's farthest cell. */
  final double[] farthest;

  /** The sites changed since the last commit. */
  final SparseSet touched;

  /** Distances computed so far: the measure of effort. */
  long work;

  private final double[] savedSites;
  private final int[][] savedMembers;
  private final int[] savedSizes;
  private final double[] savedCosts;
  private final double[] savedFarthest;

  Clusters(SearchCells cells, double[] start, SiteCosts siteCosts) {
    this.siteCosts = siteCosts;
    this.cells = cells;
    int k = cells.model().count(start);
    sites = start.clone();
    members = new int[k][8];
    sizes = new int[k];
    costs = new double[k];
    farthest = new double[k];
    touched = new SparseSet(k);
    savedSites = start.clone();
    savedMembers = new int[k][8];
    savedSizes = new int[k];
    savedCosts = new double[k];
    savedFarthest = new double[k];
    surcharges = new double[k];
    unserved = new double[k];
    IntStream.range(0, k).forEach(this::reprice);
  }

  /** Brings the surcharge of a site that has moved up to date. */
  void reprice(int site) {
    if (siteCosts.surcharge()) {
      surcharges[site] = siteCosts.surcharge(cells.model(), sites, site);
      work += 4 + siteCosts.inbound().suppliers().length;
    }
  }

  /** The score of a site for a cell at this reduced distance. Cells go to the lowest. */
  double score(int site, double reduced) {
    return siteCosts.surcharge()
        ? cells.model().metric().distance(reduced) + surcharges[site]
        : reduced;
  }

  /** A reduced distance from a site within which no cell prefers a rival. */
  double halfway(int site, int rival) {
    Metric metric = cells.model().metric();
    double reduced = metric.reducedDistance(sites, site, sites, rival);
    if (!siteCosts.surcharge()) {
      return metric.halfway(reduced);
    }
    double distance = (metric.distance(reduced) + surcharges[rival] - surcharges[site]) / 2;
    return distance > 0 ? metric.toReduced(distance) : -1;
  }

  /** What a cell at this reduced distance costs at a site, with its surcharge. */
  double cost(int cell, int site, double reduced) {
    return cells.cost(cell, reduced, surcharges[site]) + cells.weights()[cell] * surcharges[site];
  }

  /**
   * The share of the cost that is due to trips to customers, and not to the sites or to unserved
   * demand.
   */
  double travelShare() {
    double others = 0;
    for (int site = 0; siteCosts.any() && site < count(); site++) {
      double demand =
          Arrays.stream(members[site], 0, sizes[site]).mapToDouble(m -> cells.weights()[m]).sum();
      others += siteCosts.cost(cells.model(), sites, site, demand - unserved[site]);
    }
    double left = Arrays.stream(unserved).sum();
    others += left > 0 ? left * cells.unservedCost() : 0;
    return others == 0 ? 1 : Math.max(0.01, 1 - others / cost());
  }

  /**
   * Counts work on the allowed area. A problem of few cells has a small budget that this would use
   * up, and is quick anyway, so only a quarter counts there.
   */
  void countZoneWork(int distances) {
    work += cells.size() < 100 ? distances / 4 : distances;
  }

  int count() {
    return sizes.length;
  }

  double cost() {
    return Arrays.stream(costs).sum();
  }

  /** Saves a site's state for a rollback. Must precede every change to the site. */
  void touch(int site) {
    if (touched.add(site)) {
      if (savedMembers[site].length < sizes[site]) {
        savedMembers[site] = new int[members[site].length];
      }
      System.arraycopy(members[site], 0, savedMembers[site], 0, sizes[site]);
      cells.model().copy(sites, site, savedSites, site);
      savedSizes[site] = sizes[site];
      savedCosts[site] = costs[site];
      savedFarthest[site] = farthest[site];
    }
  }

  void add(int site, int cell, double reduced) {
    touch(site);
    if (sizes[site] == members[site].length) {
      members[site] = Arrays.copyOf(members[site], 2 * sizes[site]);
    }
    members[site][sizes[site]++] = cell;
    farthest[site] = Math.max(farthest[site], reduced);
  }

  /** How much the cost has risen since the last commit. */
  double change() {
    double change = 0;
    for (int t = 0; t < touched.size(); t++) {
      change += costs[touched.get(t)] - savedCosts[touched.get(t)];
    }
    return change;
  }

  void commit() {
    touched.clear();
  }

  void rollBack() {
    for (int t = 0; t < touched.size(); t++) {
      int site = touched.get(t);
      int[] spare = members[site];
      members[site] = savedMembers[site];
      savedMembers[site] = spare;
      cells.model().copy(savedSites, site, sites, site);
      sizes[site] = savedSizes[site];
      costs[site] = savedCosts[site];
      farthest[site] = savedFarthest[site];
      reprice(site);
    }
    touched.clear();
  }
}
