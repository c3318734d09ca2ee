package org.varignon.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import org.varignon.kernel.Block;
import scala.Tuple2;

/**
 * Deals customers out to another number of partitions, in equal runs of input order. A block that
 * straddles two runs is cut. Row keys do not change.
 */
final class Spread implements PairFlatMapFunction<StoredBlock, Long, StoredBlock> {
  private static final long serialVersionUID = 1L;

  private final EvenRanges runs;

  /** For each source partition, the position in the whole input of its next customer. */
  private final long[] next;

  private Spread(EvenRanges runs, long[] next) {
    this.runs = runs;
    this.next = next;
  }

  /** Spreads blocks whose partitions hold these numbers of customers, not all 0. */
  static JavaRDD<StoredBlock> over(int partitions, JavaRDD<StoredBlock> blocks, long[] customers) {
    long[] starts = new long[customers.length + 1];
    for (int partition = 0; partition < customers.length; partition++) {
      starts[partition + 1] = starts[partition] + customers[partition];
    }
    EvenRanges runs = new EvenRanges(starts[customers.length], partitions);
    // Each task deserialises its own copy of the function, so each counts from its start.
    return blocks
        .flatMapToPair(new Spread(runs, starts))
        .repartitionAndSortWithinPartitions(runs)
        .values();
  }

  @Override
  public Iterator<Tuple2<Long, StoredBlock>> call(StoredBlock stored) {
    Block block = stored.block();
    long first = next[TaskContext.getPartitionId()];
    long end = first + block.size();
    next[TaskContext.getPartitionId()] = end;
    List<Tuple2<Long, StoredBlock>> parts = new ArrayList<>();
    for (long from = first; from < end; ) {
      long to = Math.min(end, runs.start(runs.getPartition(from) + 1));
      Block part =
          to - from == block.size() ? block : block.part((int) (from - first), (int) (to - from));
      parts.add(new Tuple2<>(from, new StoredBlock(part)));
      from = to;
    }
    return parts.iterator();
  }
}
