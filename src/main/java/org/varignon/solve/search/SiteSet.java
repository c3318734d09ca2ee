package org.varignon.solve.search;

/**
 * A sparse set (Briggs and Torczon 1993) of sites. It empties in constant time, and lists its
 * members in order of arrival.
 */
final class SiteSet {
  private final int[] members;
  private final int[] positions;
  private int size;

  SiteSet(int sites) {
    members = new int[sites];
    positions = new int[sites];
  }

  int size() {
    return size;
  }

  int get(int index) {
    return members[index];
  }

  boolean contains(int site) {
    return positions[site] < size && members[positions[site]] == site;
  }

  /** Returns whether the site is new to the set. */
  boolean add(int site) {
    if (contains(site)) {
      return false;
    }
    positions[site] = size;
    members[size++] = site;
    return true;
  }

  void addAll(int[] sites) {
    for (int site : sites) {
      add(site);
    }
  }

  void clear() {
    size = 0;
  }
}
