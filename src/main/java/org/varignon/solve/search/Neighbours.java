package org.varignon.solve.search;

import java.util.Arrays;
import org.varignon.numeric.SparseSet;

/**
 * Which sites may take cells from each other. A site's neighbours are the nearest ones in each
 * direction, so a rural site sees the edge of a city and not all of it. An overlooked neighbour
 * only overstates a cost, until the next exact assignment.
 */
final class Neighbours {
  /** A neighbour hides the sites behind it within about 22 degrees. */
  private static final double COSINE = 0.93;

  private static final int MAX_NEIGHBOURS = 20;

  private final Clusters clusters;
  private final int dimension;
  private final int[][] lists;

  // Where each site stood when its list was built, and how far it may go before a rebuild.
  private final double[] builtAt;
  private final double[] tolerances;

  // Scratch space for a rebuild.
  private final double[] offsets;
  private final double[] lengths;
  private final int[] visible;

  // While a move is on trial: the sites around the place that it left, and around its target.
  private final SparseSet vacated;
  private final SparseSet entered;
  private int movingSite = -1;

  Neighbours(Clusters clusters) {
    this.clusters = clusters;
    int k = clusters.count();
    dimension = clusters.cells.model().dimension();
    lists = new int[k][0];
    builtAt = clusters.sites.clone();
    tolerances = new double[k];
    offsets = new double[k * dimension];
    lengths = new double[k];
    visible = new int[k];
    vacated = new SparseSet(k);
    entered = new SparseSet(k);
  }

  /** The neighbours of a site when no move is on trial. */
  int[] of(int site) {
    return lists[site];
  }

  /** Lists the neighbours of a site, with those that the move on trial gives it. */
  void collect(int site, SparseSet into) {
    into.clear();
    if (site == movingSite) {
      addAll(entered, site, into);
      return;
    }
    into.addAll(lists[site]);
    if (vacated.contains(site)) {
      addAll(vacated, site, into);
    }
    if (entered.contains(site)) {
      into.add(movingSite);
    }
  }

  private static void addAll(SparseSet from, int except, SparseSet into) {
    for (int i = 0; i < from.size(); i++) {
      if (from.get(i) != except) {
        into.add(from.get(i));
      }
    }
  }

  /** Puts on trial a site's move into the cluster of a host, which may be its own. */
  void beginMove(int site, int host) {
    movingSite = site;
    vacated.addAll(lists[site]);
    entered.add(host);
    entered.addAll(lists[host]);
    for (int i = 0; entered.contains(site) && i < vacated.size(); i++) {
      entered.add(vacated.get(i));
    }
  }

  /** Ends the trial. If its changes are kept, the sites that went far get new neighbours. */
  void endMove(boolean kept) {
    if (kept) {
      boolean far = movingSite >= 0 && isStale(movingSite);
      for (int i = 0; far && i < vacated.size(); i++) {
        rebuild(vacated.get(i));
      }
      for (int t = 0; t < clusters.touched.size(); t++) {
        if (isStale(clusters.touched.get(t))) {
          rebuild(clusters.touched.get(t));
        }
      }
    }
    movingSite = -1;
    vacated.clear();
    entered.clear();
  }

  private boolean isStale(int site) {
    double squared = 0;
    for (int at = site * dimension; at < (site + 1) * dimension; at++) {
      squared += (clusters.sites[at] - builtAt[at]) * (clusters.sites[at] - builtAt[at]);
    }
    return squared > tolerances[site] * tolerances[site];
  }

  void rebuildAll() {
    Arrays.fill(lists, new int[0]);
    for (int site = 0; site < lists.length; site++) {
      rebuild(site);
    }
    for (int site = 0; site < lists.length; site++) {
      addReverseLinks(site);
    }
  }

  private void rebuild(int site) {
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
        visible[count++] = other;
      }
    }
    int[] found = new int[MAX_NEIGHBOURS];
    int size = 0;
    while (count > 0 && size < MAX_NEIGHBOURS) {
      int nearest = visible[0];
      for (int i = 1; i < count; i++) {
        nearest = lengths[visible[i]] < lengths[nearest] ? visible[i] : nearest;
      }
      found[size++] = nearest;
      clusters.work += count;
      count = dropHidden(nearest, count);
    }
    lists[site] = Arrays.copyOf(found, size);
    tolerances[site] = size == 0 ? 0 : 0.25 * lengths[found[0]];
    clusters.cells.model().copy(sites, site, builtAt, site);
    addReverseLinks(site);
  }

  private int dropHidden(int neighbour, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int other = visible[i];
      double product = 0;
      for (int axis = 0; axis < dimension; axis++) {
        product += offsets[other * dimension + axis] * offsets[neighbour * dimension + axis];
      }
      if (other != neighbour && product <= COSINE * lengths[other] * lengths[neighbour]) {
        visible[kept++] = other;
      }
    }
    return kept;
  }

  private void addReverseLinks(int site) {
    for (int other : lists[site]) {
      int[] list = lists[other];
      boolean known = list.length >= 2 * MAX_NEIGHBOURS;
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
