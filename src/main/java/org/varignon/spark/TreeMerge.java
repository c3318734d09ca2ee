package org.varignon.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.varignon.kernel.Pass;
import scala.Tuple2;

/**
 * Merges the partitions' results along a tree whose shape depends only on their number. A level
 * gives the same bits on the driver as on the cluster, so where it runs never changes a plan.
 */
final class TreeMerge {
  /** The most results that merge into one. */
  static final int FAN_IN = 32;

  private TreeMerge() {}

  /** Merges all remaining levels here. */
  static <R extends Serializable> R onDriver(Pass<R> pass, List<byte[]> results) {
    if (results.size() <= FAN_IN) {
      return fold(pass, results.iterator());
    }
    EvenRanges groups = groups(results.size());
    List<byte[]> merged = new ArrayList<>();
    for (int group = 0; group < groups.numPartitions(); group++) {
      List<byte[]> some = results.subList((int) groups.start(group), (int) groups.start(group + 1));
      merged.add(Wire.write(fold(pass, some.iterator())));
    }
    return onDriver(pass, merged);
  }

  /** Merges levels by shuffling, until at most {@link #FAN_IN} partitions of one result remain. */
  static JavaRDD<byte[]> onCluster(Broadcast<byte[]> pass, JavaRDD<byte[]> results) {
    if (results.getNumPartitions() <= FAN_IN) {
      return results;
    }
    return onCluster(
        pass,
        results
            .mapToPair(result -> new Tuple2<>((long) TaskContext.getPartitionId(), result))
            .repartitionAndSortWithinPartitions(groups(results.getNumPartitions()))
            .values()
            .mapPartitions(
                group ->
                    List.of(Wire.write(fold((Pass<?>) Wire.read(pass.value()), group)))
                        .iterator()));
  }

  private static EvenRanges groups(int results) {
    return new EvenRanges(results, (results + FAN_IN - 1) / FAN_IN);
  }

  @SuppressWarnings("unchecked") // The bytes were written from this pass's results.
  private static <R extends Serializable> R fold(Pass<R> pass, Iterator<byte[]> results) {
    R merged = results.hasNext() ? (R) Wire.read(results.next()) : pass.empty();
    results.forEachRemaining(later -> pass.merge(merged, (R) Wire.read(later)));
    return merged;
  }
}
