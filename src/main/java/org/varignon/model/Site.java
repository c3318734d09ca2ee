package org.varignon.model;

/**
 * One site of a {@link Plan}, and what it serves. Not for users to implement: it may gain methods.
 */
public interface Site {
  /** Its name: a given one, or its number. */
  String name();

  /** A copy of its coordinates, in the customers' order; latitude first on the sphere. */
  double[] coordinates();

  /** How many customers it serves. */
  long customers();

  /** The sum of their weights. */
  double demand();

  /** The sum of their weights times distance costs. */
  double cost();

  /** The sum of their loads, which are their weights unless they have others. */
  double totalLoad();

  /** Their demand-weighted mean distance. */
  double meanDistance();

  /** The distance to the farthest of them. */
  double maxDistance();

  /**
   * What customers add to its distance cost when they choose a site, which is about what one more
   * unit of its capacity would save. It is 0 unless the site is full, or negative if it must draw
   * customers to reach its minimum load.
   */
  double price();
}
