package org.varignon.solve.search;

import java.util.Arrays;

/** Sites with their cells and costs. Changes can be taken back, at a price set by their extent. */
final class Clusters {
  final SearchCells cells;
  final double[] sites;
  final int[][] members;
  final int[] sizes;
  final double[] costs;

  /** The reduced distance of each site's farthest cell. */
  final double[] reaches;

  /** The sites changed since the last commit. */
  final SiteSet touched;

  /** Distances computed so far: the measure of effort. */
  long work;

  private final double[] savedSites;
  private final int[][] savedMembers;
  private final int[] savedSizes;
  private final double[] savedCosts;
  private final double[] savedReaches;

  Clusters(SearchCells cells, double[] start) {
    this.cells = cells;
    int k = cells.model().count(start);
    sites = start.clone();
    members = new int[k][8];
    sizes = new int[k];
    costs = new double[k];
    reaches = new double[k];
    touched = new SiteSet(k);
    savedSites = start.clone();
    savedMembers = new int[k][8];
    savedSizes = new int[k];
    savedCosts = new double[k];
    savedReaches = new double[k];
  }

  int count() {
    return sizes.length;
  }

  double cost() {
    return Arrays.stream(costs).sum();
  }

  /** Must precede every change to a site. */
  void touch(int site) {
    if (touched.add(site)) {
      if (savedMembers[site].length < sizes[site]) {
        savedMembers[site] = new int[members[site].length];
      }
      System.arraycopy(members[site], 0, savedMembers[site], 0, sizes[site]);
      cells.model().copy(sites, site, savedSites, site);
      savedSizes[site] = sizes[site];
      savedCosts[site] = costs[site];
      savedReaches[site] = reaches[site];
    }
  }

  void add(int site, int cell, double reduced) {
    touch(site);
    if (sizes[site] == members[site].length) {
      members[site] = Arrays.copyOf(members[site], 2 * sizes[site]);
    }
    members[site][sizes[site]++] = cell;
    reaches[site] = Math.max(reaches[site], reduced);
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
      reaches[site] = savedReaches[site];
    }
    touched.clear();
  }
}
