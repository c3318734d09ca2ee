package org.varignon.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.util.LongAccumulator;
import org.varignon.group.GroupRows;
import org.varignon.group.GroupRun;
import org.varignon.group.GroupSize;
import org.varignon.group.GroupedBatch;
import org.varignon.group.GroupedCustomers;
import org.varignon.kernel.Batch;
import org.varignon.model.ProgressListener;
import scala.Tuple2;

/**
 * Deals small groups out to tasks, shuffles their customers there, and works on each group whole.
 */
final class GroupJob extends PartitionJob<StoredGroups> {
  private static final long serialVersionUID = 1L;

  /** Enough tasks for each core to even out their lengths. */
  private static final int TASKS_PER_CORE = 8;

  /** A task holds all customers of its groups, so it gets about this many at most. */
  private static final long TASK_CUSTOMERS = 2_000_000;

  private final Broadcast<byte[]> shared;

  /** Counts the groups of the tasks that have ended. */
  private final LongAccumulator done;

  /**
   * What every task is told. Group {@code i} goes to task {@code i % tasks}.
   *
   * @param numbers the position of each group, by its name
   */
  private record Deal(
      List<GroupSize> groups,
      Map<String, Integer> numbers,
      int tasks,
      int cores,
      GroupedCustomers.Work<?> work)
      implements Serializable {}

  private GroupJob(Broadcast<byte[]> shared, LongAccumulator done) {
    this.shared = shared;
    this.done = done;
  }

  @SuppressWarnings("unchecked") // Each task returns a list of what the work returns.
  static <T extends Serializable> List<T> map(
      JavaRDD<StoredGroups> batches,
      List<GroupSize> groups,
      GroupedCustomers.Work<T> work,
      OptionalInt partitions,
      ProgressListener listener) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(batches.context());
    int cores = spark.defaultParallelism();
    long customers = groups.stream().mapToLong(GroupSize::customers).sum();
    int tasks =
        Math.min(
            groups.size(),
            partitions.orElse(
                (int) Math.max((long) TASKS_PER_CORE * cores, customers / TASK_CUSTOMERS)));
    Map<String, Integer> numbers = new HashMap<>();
    groups.forEach(group -> numbers.put(group.name(), numbers.size()));
    Broadcast<byte[]> shared =
        spark.broadcast(Wire.write(new Deal(List.copyOf(groups), numbers, tasks, cores, work)));
    JavaRDD<StoredGroups> dealt =
        batches
            .flatMapToPair(
                stored -> parcels(stored.batch(), (Deal) Wire.readShared(shared.value())))
            .partitionBy(new EvenRanges(tasks, tasks))
            .values();
    LongAccumulator done = spark.sc().longAccumulator();
    SparkListener follower =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            listener.onProgress(
                GroupRun.PHASE, Math.min(1, (double) done.sum() / groups.size()), Double.NaN);
          }
        };
    spark.sc().addSparkListener(follower);
    try {
      List<List<T>> results =
          new GroupJob(shared, done)
              .runOn(dealt).stream().map(bytes -> (List<T>) Wire.read(bytes)).toList();

      return IntStream.range(0, groups.size())
          .mapToObj(group -> results.get(group % tasks).get(group / tasks))
          .toList();
    } finally {
      spark.sc().removeSparkListener(follower);
      shared.destroy();
    }
  }

  /** A batch's pieces for each task that has a group in it. */
  private static Iterator<Tuple2<Long, StoredGroups>> parcels(GroupedBatch batch, Deal deal) {
    Map<Long, List<Integer>> pieces = new HashMap<>();
    for (int piece = 0; piece < batch.groups().size(); piece++) {
      Integer group = deal.numbers.get(batch.groups().get(piece));
      if (group != null) {
        pieces.computeIfAbsent((long) group % deal.tasks, task -> new ArrayList<>()).add(piece);
      }
    }
    return pieces.entrySet().stream()
        .map(some -> new Tuple2<>(some.getKey(), new StoredGroups(batch.only(some.getValue()))))
        .iterator();
  }

  @Override
  byte[] compute(int task, Iterator<StoredGroups> parcels) {
    Deal deal = (Deal) Wire.readShared(shared.value());
    Map<String, List<Batch>> pieces = new HashMap<>();
    parcels.forEachRemaining(
        stored -> {
          GroupedBatch batch = stored.batch();
          for (int piece = 0; piece < batch.groups().size(); piece++) {
            pieces
                .computeIfAbsent(batch.groups().get(piece), name -> new ArrayList<>())
                .add(batch.piece(piece));
          }
        });
    int count = deal.groups.size();
    // Tasks start in their order, so the later ones of this core have yet to come.
    int laterTasks = (deal.tasks - 1 - task) / deal.cores;
    ArrayList<Serializable> results = new ArrayList<>();
    for (int at = task; at < count; at += deal.tasks) {
      TaskContext.get().killTaskIfInterrupted();
      GroupSize group = deal.groups.get(at);
      double turns =
          Math.ceil((double) (count - at) / deal.tasks) + (double) laterTasks * count / deal.tasks;
      results.add(
          deal.work.run(
              new GroupRows(group, Objects.requireNonNull(pieces.remove(group.name()))), turns));
    }
    done.add(results.size());
    return Wire.write(results);
  }
}
