package org.varignon.solve.search;

/** A set of sites that empties in constant time, and lists its members in order of arrival. */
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

  void clear() {
    size = 0;
  }
}
