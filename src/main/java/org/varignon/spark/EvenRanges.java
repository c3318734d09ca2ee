package org.varignon.spark;

import org.apache.spark.Partitioner;

/** Cuts the keys from 0 up to a known count into runs of nearly equal length, without sampling. */
final class EvenRanges extends Partitioner {
  private static final long serialVersionUID = 1L;

  private final long keys;
  private final int partitions;

  EvenRanges(long keys, int partitions) {
    this.keys = keys;
    this.partitions = partitions;
  }

  @Override
  public int numPartitions() {
    return partitions;
  }

  @Override
  public int getPartition(Object key) {
    return (int) ((Long) key * partitions / keys);
  }

  /** The first key of a partition; past the last partition, the number of keys. */
  long start(int partition) {
    return (partition * keys + partitions - 1) / partitions;
  }
}
