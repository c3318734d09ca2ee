package org.varignon.spark;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.varignon.cost.Metric;
import org.varignon.group.GroupSize;
import org.varignon.group.GroupSorter;
import org.varignon.group.GroupedBatch;
import org.varignon.group.GroupedCustomers;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Blocks;
import org.varignon.model.ProgressListener;

/**
 * Groups of customers in a cached RDD. A large group is packed where it lies, and small ones are
 * {@linkplain GroupJob shuffled} to their tasks.
 */
public final class SparkGroups implements GroupedCustomers {
  private final JavaRDD<StoredGroups> batches;
  private final OptionalInt partitions;
  private final List<GroupSize> sizes;

  private SparkGroups(JavaRDD<StoredGroups> batches, OptionalInt partitions) {
    this.batches = batches.setName(BlockCache.NAME).persist(StorageLevel.MEMORY_AND_DISK());
    this.partitions = partitions;
    boolean filled = false;
    try {
      sizes = GroupSize.of(this);
      filled = true;
    } finally {
      if (!filled) {
        close();
      }
    }
  }

  /**
   * Reads the source once, and keeps its customers until the result is closed.
   *
   * @param partitions how many tasks share the small groups, and how many partitions hold each
   *     large one
   */
  public static SparkGroups load(JavaRDD<Batch> source, OptionalInt partitions) {
    return new SparkGroups(
        source.mapPartitions(GroupSorter::sorted).map(StoredGroups::new), partitions);
  }

  /** Sends customers that the driver has read to the executors. */
  public static SparkGroups of(JavaSparkContext spark, List<GroupedBatch> read) {
    return new SparkGroups(
        spark
            .parallelize(read.stream().map(Wire::write).toList(), Math.max(1, read.size()))
            .map(bytes -> new StoredGroups((GroupedBatch) Wire.read(bytes))),
        OptionalInt.empty());
  }

  @Override
  public List<GroupSize> sizes() {
    return sizes;
  }

  @Override
  @SuppressWarnings("unchecked") // Each partition returns the survey's results.
  public <R extends Serializable> Map<String, R> run(Survey<R> survey) {
    Map<String, R> results = new HashMap<>();
    for (byte[] bytes : new SurveyJob(survey).runOn(batches)) {
      ((Map<String, R>) Wire.read(bytes))
          .forEach((group, result) -> results.merge(group, result, survey::merge));
    }
    return results;
  }

  @Override
  public <T extends Serializable> List<T> map(
      List<GroupSize> groups, Work<T> work, ProgressListener listener) {
    return GroupJob.map(batches, groups, work, partitions, listener);
  }

  @Override
  public Blocks pack(GroupSize group, Metric metric) {
    String name = group.name();
    return SparkBlocks.load(
        batches.flatMap(stored -> stored.batch().pieceOf(name).stream().iterator()),
        metric,
        partitions);
  }

  @Override
  public void close() {
    BlockCache.release(batches);
  }

  private static final class SurveyJob extends PartitionJob<StoredGroups> {
    private static final long serialVersionUID = 1L;

    private final Survey<?> survey;

    SurveyJob(Survey<?> survey) {
      this.survey = survey;
    }

    @Override
    byte[] compute(int partition, Iterator<StoredGroups> stored) {
      Stream<StoredGroups> all =
          StreamSupport.stream(Spliterators.spliteratorUnknownSize(stored, 0), false);
      return Wire.write(new HashMap<>(survey.over(all.map(StoredGroups::batch).iterator())));
    }
  }
}
