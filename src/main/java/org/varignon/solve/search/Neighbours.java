package org.varignon.solve.search;

import java.util.Arrays;

/**
 * Which sites may take cells from each other. A site's neighbours are the nearest ones in each
 * direction, so a rural site sees the edge of a city and not all of it. A missed neighbour only
 * overstates a cost, until the next exact assignment.
 */
final class Neighbours {
  /** A neighbour hides the sites behind it within about 22 degrees. */
  private static final double COSINE = 0.93;

  private static final int MOST = 20;

  private final Clusters clusters;
  private final int dimension;
  private final int[][] lists;
  private final double[] wiredAt;
  private final double[] slacks;
  private final double[] offsets;
  private final double[] lengths;
  private final int[] open;

  // While a jump is on trial: the sites around the hole it left, and around where it landed.
  private final SiteSet vacated;
  private final SiteSet entered;
  private int jumper = -1;

  Neighbours(Clusters clusters) {
    this.clusters = clusters;
    int k = clusters.count();
    dimension = clusters.cells.model().dimension();
    lists = new int[k][0];
    wiredAt = clusters.sites.clone();
    slacks = new double[k];
    offsets = new double[k * dimension];
    lengths = new double[k];
    open = new int[k];
    vacated = new SiteSet(k);
    entered = new SiteSet(k);
  }

  /** The neighbours of a site when no jump is on trial. */
  int[] of(int site) {
    return lists[site];
  }

  /** Lists the neighbours of a site, with those that the jump on trial gives it. */
  void collect(int site, SiteSet into) {
    into.clear();
    if (site == jumper) {
      addAll(entered, site, into);
      return;
    }
    for (int other : lists[site]) {
      into.add(other);
    }
    if (vacated.contains(site)) {
      addAll(vacated, site, into);
    }
    if (entered.contains(site)) {
      into.add(jumper);
    }
  }

  private static void addAll(SiteSet from, int except, SiteSet into) {
    for (int i = 0; i < from.size(); i++) {
      if (from.get(i) != except) {
        into.add(from.get(i));
      }
    }
  }

  /** Puts on trial a site's jump into the territory of a host, which may be its own. */
  void beginJump(int site, int host) {
    jumper = site;
    for (int other : lists[site]) {
      vacated.add(other);
    }
    entered.add(host);
    for (int other : lists[host]) {
      entered.add(other);
    }
    for (int i = 0; entered.contains(site) && i < vacated.size(); i++) {
      entered.add(vacated.get(i));
    }
  }

  /** Ends the trial. If its changes are kept, the sites that went far get new neighbours. */
  void endJump(boolean kept) {
    if (kept) {
      boolean far = jumper >= 0 && hasStrayed(jumper);
      for (int i = 0; far && i < vacated.size(); i++) {
        rewire(vacated.get(i));
      }
      for (int t = 0; t < clusters.touched.size(); t++) {
        if (hasStrayed(clusters.touched.get(t))) {
          rewire(clusters.touched.get(t));
        }
      }
    }
    jumper = -1;
    vacated.clear();
    entered.clear();
  }

  private boolean hasStrayed(int site) {
    double squared = 0;
    for (int at = site * dimension; at < (site + 1) * dimension; at++) {
      squared += (clusters.sites[at] - wiredAt[at]) * (clusters.sites[at] - wiredAt[at]);
    }
    return squared > slacks[site] * slacks[site];
  }

  void rewireAll() {
    Arrays.fill(lists, new int[0]);
    for (int site = 0; site < lists.length; site++) {
      rewire(site);
    }
    for (int site = 0; site < lists.length; site++) {
      reciprocate(site);
    }
  }

  private void rewire(int site) {
    double[] sites = clusters.sites;
    int count = 0;
    for (int other = 0; other < lists.length; other++) {
      double squared = 0;
      for (int axis = 0; axis < dimension; axis++) {
        double offset = sites[other * dimension + axis] - sites[site * dimension + axis];
        offsets[other * dimension + axis] = offset;
        squared += offset * offset;
      }
      lengths[other] = Math.sqrt(squared);
      if (other != site) {
        open[count++] = other;
      }
    }
    int[] found = new int[MOST];
    int size = 0;
    while (count > 0 && size < MOST) {
      int nearest = open[0];
      for (int i = 1; i < count; i++) {
        nearest = lengths[open[i]] < lengths[nearest] ? open[i] : nearest;
      }
      found[size++] = nearest;
      clusters.work += count;
      count = dropHidden(nearest, count);
    }
    lists[site] = Arrays.copyOf(found, size);
    slacks[site] = size == 0 ? 0 : 0.25 * lengths[found[0]];
    clusters.cells.model().copy(sites, site, wiredAt, site);
    reciprocate(site);
  }

  private int dropHidden(int screen, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int other = open[i];
      double product = 0;
      for (int axis = 0; axis < dimension; axis++) {
        product += offsets[other * dimension + axis] * offsets[screen * dimension + axis];
      }
      if (other != screen && product <= COSINE * lengths[other] * lengths[screen]) {
        open[kept++] = other;
      }
    }
    return kept;
  }

  private void reciprocate(int site) {
    for (int other : lists[site]) {
      int[] list = lists[other];
      boolean known = list.length >= 2 * MOST;
      for (int i = 0; i < list.length && !known; i++) {
        known = list[i] == site;
      }
      if (!known) {
        lists[other] = Arrays.copyOf(list, list.length + 1);
        lists[other][list.length] = site;
      }
    }
  }
}
