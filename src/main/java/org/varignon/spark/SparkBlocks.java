package org.varignon.spark;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.varignon.cost.Metric;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Pass;
import org.varignon.kernel.Shared;
import org.varignon.kernel.Task;

/** Customers in a cached RDD of blocks. A pass is one broadcast and one job. */
public final class SparkBlocks implements Blocks {
  /** Up to this many customers, a pass on the driver ends before a Spark job would begin. */
  public static final int DRIVER_CUSTOMERS = 500_000;

  /** Keeps customers with very many coordinates off the driver. */
  private static final long DRIVER_COORDINATES = 8_000_000;

  /** The results of many partitions come straight to the driver while they total at most this. */
  private static final long DRIVER_RESULT_BYTES = 64L << 20;

  private static final int TASKS_PER_CORE = 2;

  private final JavaSparkContext spark;
  private final JavaRDD<StoredBlock> blocks;
  private final long customers;
  private final Broadcasts broadcasts;
  private final Set<Class<?>> passesWithLargeResults = new HashSet<>();

  private SparkBlocks(JavaRDD<StoredBlock> blocks, long customers) {
    this.blocks = blocks;
    this.customers = customers;
    spark = JavaSparkContext.fromSparkContext(blocks.context());
    broadcasts = new Broadcasts(spark);
  }

  /** Runs one pass as the source is read, and keeps no customers. */
  public static <R extends Serializable> R runOnce(
      JavaRDD<Batch> source, Metric metric, Pass<R> pass) {
    return new SparkBlocks(BlockCache.blocksOf(source, metric), 0).run(pass);
  }

  /**
   * Reads the source once, and keeps its customers until the result is closed.
   *
   * @param partitions how many partitions hold the customers. If empty, they are the source's own,
   *     and data of at most {@link #DRIVER_CUSTOMERS} comes to the driver
   */
  public static Blocks load(JavaRDD<Batch> source, Metric metric, OptionalInt partitions) {
    BlockCache cache = BlockCache.pack(source, metric);
    long customers = cache.customers();
    boolean small =
        customers <= DRIVER_CUSTOMERS && customers * metric.dimension() <= DRIVER_COORDINATES;
    if (customers == 0 || (small && partitions.isEmpty())) {
      return withTasksOn(
          JavaSparkContext.fromSparkContext(source.context()), new LocalBlocks(cache.drain()));
    }
    return new SparkBlocks(
        cache.spreadOver(partitions.orElse(source.getNumPartitions())).blocks(), customers);
  }

  /** Runs the passes of {@code local} where they are, and its tasks on the executors. */
  public static Blocks withTasksOn(JavaSparkContext spark, LocalBlocks local) {
    Broadcasts broadcasts = new Broadcasts(spark);
    return new Blocks() {
      @Override
      public long customers() {
        return local.customers();
      }

      @Override
      public <R extends Serializable> R run(Pass<R> pass) {
        return local.run(pass);
      }

      @Override
      public <T extends Serializable> List<T> map(int count, Task<T> task) {
        return TaskJob.map(spark, count, task);
      }

      @Override
      public <T extends Serializable> Shared<T> share(T value) {
        return broadcasts.share(value);
      }

      @Override
      public void close() {
        broadcasts.release();
      }
    };
  }

  @Override
  public long customers() {
    return customers;
  }

  @Override
  public <R extends Serializable> R run(Pass<R> pass) {
    Broadcast<byte[]> shared = spark.broadcast(Wire.write(pass));
    try {
      return TreeMerge.onDriver(
          pass,
          results(
              pass.getClass(), shared, pass.isOrderFree() ? gathered(pass.resultWorth()) : blocks));
    } finally {
      shared.destroy();
    }
  }

  /**
   * The blocks in a few partitions for each core, unless those would have too few customers each.
   * Spark joins those that one executor holds.
   */
  private JavaRDD<StoredBlock> gathered(long customersEach) {
    long worthwhile =
        customers == 0
            ? Integer.MAX_VALUE
            : Math.max(2 * TASKS_PER_CORE, customers / customersEach);
    int partitions = (int) Math.min(worthwhile, (long) TASKS_PER_CORE * spark.defaultParallelism());
    return partitions < blocks.getNumPartitions() ? blocks.coalesce(partitions) : blocks;
  }

  /** A result's size is known only once it is made, so the way without a shuffle is tried first. */
  private List<byte[]> results(Class<?> kind, Broadcast<byte[]> pass, JavaRDD<StoredBlock> rdd) {
    if (!passesWithLargeResults.contains(kind)) {
      int partitions = rdd.getNumPartitions();
      long maxBytes =
          partitions <= TreeMerge.FAN_IN ? Long.MAX_VALUE : DRIVER_RESULT_BYTES / partitions;
      List<byte[]> results = new PassJob(pass, maxBytes).runOn(rdd);
      if (results.stream().allMatch(result -> result.length > 0)) {
        return results;
      }
      passesWithLargeResults.add(kind);
    }
    return PassJob.runMerging(pass, rdd);
  }

  @Override
  public <T extends Serializable> List<T> map(int count, Task<T> task) {
    return TaskJob.map(spark, count, task);
  }

  @Override
  public <T extends Serializable> Shared<T> share(T value) {
    return broadcasts.share(value);
  }

  @Override
  public void close() {
    broadcasts.release();
    BlockCache.release(blocks);
  }
}
