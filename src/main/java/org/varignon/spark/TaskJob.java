package org.varignon.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.varignon.kernel.Task;

/** Runs numbered tasks, such as search chains, on the executors. */
final class TaskJob extends PartitionJob<Integer> {
  private static final long serialVersionUID = 1L;

  /** Enough Spark tasks for each core to even out their lengths, and few enough to stay cheap. */
  private static final int PARTITIONS_PER_CORE = 4;

  private final Broadcast<byte[]> task;
  private final EvenRanges ranges;

  private TaskJob(Broadcast<byte[]> task, EvenRanges ranges) {
    this.task = task;
    this.ranges = ranges;
  }

  @SuppressWarnings("unchecked") // Each partition returns a list of what the task returns.
  static <T extends Serializable> List<T> map(JavaSparkContext spark, int count, Task<T> task) {
    if (count <= 1) {
      return count == 0 ? List.of() : List.of(task.run(0));
    }
    int partitions = Math.min(count, PARTITIONS_PER_CORE * spark.defaultParallelism());
    Broadcast<byte[]> shared = spark.broadcast(Wire.write(task));
    try {
      List<T> results = new ArrayList<>();
      new TaskJob(shared, new EvenRanges(count, partitions))
          .runOn(spark.parallelize(Collections.nCopies(partitions, 0), partitions))
          .forEach(bytes -> results.addAll((List<T>) Wire.read(bytes)));
      return results;
    } finally {
      shared.destroy();
    }
  }

  @Override
  byte[] compute(int partition, Iterator<Integer> unused) {
    Task<?> own = (Task<?>) Wire.readShared(task.value());
    ArrayList<Serializable> results = new ArrayList<>();
    for (long index = ranges.start(partition); index < ranges.start(partition + 1); index++) {
      TaskContext.get().killTaskIfInterrupted();
      results.add(own.run((int) index));
    }
    return Wire.write(results);
  }
}
