package org.varignon.network;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * For each customer stop, its cheapest few sites, in rising order of landed cost.
 *
 * @param depth how many each stop has room for
 * @param sites their stops, and {@link #NONE} where fewer can reach it
 * @param costs what their trips cost, and infinity where there is none
 */
public record NearestSites(int depth, int[] sites, double[] costs) implements Serializable {
  /** Stands for no site. */
  public static final int NONE = -1;

  /** Lists with no sites yet. */
  public static NearestSites empty(int stops, int depth) {
    NearestSites lists =
        new NearestSites(
            depth, new int[Math.multiplyExact(stops, depth)], new double[stops * depth]);
    Arrays.fill(lists.sites, NONE);
    Arrays.fill(lists.costs, Double.POSITIVE_INFINITY);
    return lists;
  }

  /** The stop of the site that has this rank, counted from 0. */
  public int site(int stop, int rank) {
    return sites[stop * depth + rank];
  }

  /** The cost from that site. */
  public double cost(int stop, int rank) {
    return costs[stop * depth + rank];
  }

  /** The cost from a site; infinite if it is not listed. */
  double costFrom(int site, int stop) {
    for (int at = stop * depth; at < (stop + 1) * depth && at < sites.length; at++) {
      if (sites[at] == site) {
        return costs[at];
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Replaces the cost from a site, if it is listed. */
  void correct(int stop, int site, double cost) {
    for (int at = stop * depth; at < (stop + 1) * depth; at++) {
      costs[at] = sites[at] == site ? cost : costs[at];
    }
  }

  /**
   * Adds to each cost an amount for its site, which is one of some origins and is given by its
   * position.
   */
  public void add(Origins origins, IntToDoubleFunction amount) {
    for (int at = origins.areSurcharged() ? 0 : sites.length; at < sites.length; at++) {
      costs[at] += sites[at] == NONE ? 0 : amount.applyAsDouble(origins.positionOf(sites[at]));
    }
  }

  /** Lists a site, if it is cheaper than the last one and than its own entry. Says if it was. */
  public boolean offer(int stop, int site, double cost) {
    int first = stop * depth;
    int at = first + depth - 1;
    if (cost >= costs[at]) {
      return false;
    }
    for (int own = first; own < at; own++) {
      if (sites[own] == site) {
        at = own;
      }
    }
    if (cost >= costs[at]) {
      return false;
    }
    for (; at > first && costs[at - 1] > cost; at--) {
      sites[at] = sites[at - 1];
      costs[at] = costs[at - 1];
    }
    sites[at] = site;
    costs[at] = cost;
    return true;
  }
}
