package org.varignon.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Consecutive customers as a source yields them, in the user's coordinates. Arrays may be longer
 * than {@code size}.
 *
 * @param firstRow the row key of the first customer; the others count up from it. A customer has
 *     the same row key in every scan of its source, and row keys grow in input order
 * @param coordinates one array for each axis; latitude, then longitude, on the sphere
 * @param servedBy for linked sites, the number of the site that serves each customer
 * @param loads what each counts against a capacity, unless that is its weight
 */
public record Batch(
    long firstRow,
    int size,
    double[][] coordinates,
    double[] weights,
    int @Nullable [] servedBy,
    double @Nullable [] loads) {

  /** Customers whose loads are their weights. */
  public Batch(
      long firstRow,
      int size,
      double[][] coordinates,
      double[] weights,
      int @Nullable [] servedBy) {
    this(firstRow, size, coordinates, weights, servedBy, null);
  }

  /** The same customers at other coordinates. */
  public Batch at(double[][] others) {
    return new Batch(firstRow, size, others, weights, servedBy, loads);
  }

  /** The row key of a partition's customer, counting accepted rows from 0. */
  public static long rowKey(int partition, long ordinal) {
    return (long) partition << 40 | ordinal;
  }
}
