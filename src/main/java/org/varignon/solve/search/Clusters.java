package org.varignon.solve.search;

import java.util.Arrays;

/**
 * Sites with their cells and costs. Changes since the last commit can be rolled back, in time
 * proportional to the clusters that they touched.
 */
final class Clusters {
  final SearchCells cells;
  final double[] sites;
  final int[][] members;
  final int[] sizes;
  final double[] costs;

  /** The reduced distance of each site's farthest cell. */
  final double[] farthest;

  /** The sites changed since the last commit. */
  final SiteSet touched;

  /** Distances computed so far: the measure of effort. */
  long work;

  private final double[] savedSites;
  private final int[][] savedMembers;
  private final int[] savedSizes;
  private final double[] savedCosts;
  private final double[] savedFarthest;

  Clusters(SearchCells cells, double[] start) {
    this.cells = cells;
    int k = cells.model().count(start);
    sites = start.clone();
    members = new int[k][8];
    sizes = new int[k];
    costs = new double[k];
    farthest = new double[k];
    touched = new SiteSet(k);
    savedSites = start.clone();
    savedMembers = new int[k][8];
    savedSizes = new int[k];
    savedCosts = new double[k];
    savedFarthest = new double[k];
  }

  int count() {
    return sizes.length;
  }

  double cost() {
    return Arrays.stream(costs).sum();
  }

  /** Whether any site stands exactly on this point. */
  boolean hasSiteAt(double[] points, int point) {
    for (int site = 0; site < count(); site++) {
      if (cells.model().metric().reducedDistance(points, point, sites, site) == 0) {
        return true;
      }
    }
    return false;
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
    }
    touched.clear();
  }
}
