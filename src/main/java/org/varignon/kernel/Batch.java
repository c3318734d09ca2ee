package org.varignon.kernel;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive customers as a source yields them, in the user's coordinates. Arrays may be longer
 * than {@code size}.
 *
 * @param firstRow the row key of the first customer; the others count up from it. A customer has
 *     the same row key in every scan of its source, and row keys grow in input order
 * @param coordinates one array for each axis; latitude, then longitude, on the sphere
 * @param segments the {@linkplain Retention segment} of each, if that is known
 * @param loads what each counts against a capacity, unless that is its weight
 * @param groups the name of each one's group, if each group has a plan of its own. Blocks hold none
 * @param kinds the {@linkplain Kinds kind} of each, if there are products or rates
 * @param scenarios the name of each one's scenario, if there are several demands
 */
public record Batch(
    long firstRow,
    int size,
    double[][] coordinates,
    double[] weights,
    int @Nullable [] segments,
    double @Nullable [] loads,
    String @Nullable [] groups,
    int @Nullable [] kinds,
    String @Nullable [] scenarios)
    implements Serializable {

  /** Customers that are all of one kind. */
  public Batch(
      long firstRow,
      int size,
      double[][] coordinates,
      double[] weights,
      int @Nullable [] segments,
      double @Nullable [] loads,
      String @Nullable [] groups) {
    this(firstRow, size, coordinates, weights, segments, loads, groups, null, null);
  }

  /** Customers that share one plan. */
  public Batch(
      long firstRow,
      int size,
      double[][] coordinates,
      double[] weights,
      int @Nullable [] segments,
      double @Nullable [] loads) {
    this(firstRow, size, coordinates, weights, segments, loads, null);
  }

  /** Customers whose loads are their weights. */
  public Batch(
      long firstRow,
      int size,
      double[][] coordinates,
      double[] weights,
      int @Nullable [] segments) {
    this(firstRow, size, coordinates, weights, segments, null);
  }

  /** The same customers at other coordinates. */
  public Batch at(double[][] others) {
    return new Batch(firstRow, size, others, weights, segments, loads, groups, kinds, scenarios);
  }

  /** The same customers, each in the group that has this name. */
  public Batch inGroups(String @Nullable [] names) {
    return new Batch(
        firstRow, size, coordinates, weights, segments, loads, names, kinds, scenarios);
  }

  /** The same customers, of these kinds. */
  public Batch ofKinds(int @Nullable [] others) {
    return new Batch(
        firstRow, size, coordinates, weights, segments, loads, groups, others, scenarios);
  }

  /** The same customers, each in the scenario that has this name. */
  public Batch inScenarios(String @Nullable [] names) {
    return new Batch(firstRow, size, coordinates, weights, segments, loads, groups, kinds, names);
  }

  /** The same customers, whose row keys count up from another. */
  public Batch from(long otherRow) {
    return new Batch(
        otherRow, size, coordinates, weights, segments, loads, groups, kinds, scenarios);
  }

  /** The row key of a partition's customer, counting accepted rows from 0. */
  public static long rowKey(int partition, long ordinal) {
    return (long) partition << 40 | ordinal;
  }

  /** The partition that a row key belongs to. */
  public static int partitionOf(long rowKey) {
    return (int) (rowKey >> 40);
  }
}
