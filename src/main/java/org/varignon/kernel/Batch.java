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
 */
public record Batch(
    long firstRow, int size, double[][] coordinates, double[] weights, int @Nullable [] servedBy) {
  /** The row key of a partition's customer, counting accepted rows from 0. */
  public static long rowKey(int partition, long ordinal) {
    return (long) partition << 40 | ordinal;
  }
}
