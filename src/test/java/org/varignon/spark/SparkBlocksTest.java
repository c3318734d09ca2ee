package org.varignon.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Block;
import org.varignon.kernel.BlockPacker;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Pass;
import org.varignon.kernel.SiteSums;
import org.varignon.kernel.Task;
import org.varignon.kernel.Totals;
import org.varignon.kernel.WeiszfeldPass;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

class SparkBlocksTest extends KryoSparkSuite {
  private static final CostModel PLANE = CostModels.of(Costs.defaults(), 2, false);
  private static final CostModel SPHERE = CostModels.of(Costs.defaults(), 2, true);

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 16})
  void aPassGivesTheInMemorySumsAndKeepsRowKeys(int partitions) {
    double[] sites = SPHERE.embed(List.of(new double[] {1, 2}, new double[] {25, 40}));
    WeiszfeldPass pass = new WeiszfeldPass(SPHERE, Assignment.nearest(SPHERE, sites), sites, true);
    SiteSums expected = LocalBlocks.pack(batches(3, 2000).iterator(), SPHERE.metric()).run(pass);
    try (Blocks blocks =
        SparkBlocks.load(source(3, 2000), SPHERE.metric(), OptionalInt.of(partitions))) {
      SiteSums sums = blocks.run(pass);
      assertThat(sums.cost()).isCloseTo(expected.cost(), withinPercentage(1e-10));
      assertThat(sums.partition()).isEqualTo(expected.partition());
      assertThat(blocks.run(new Trace(0)).partitions.stream().distinct()).hasSize(partitions);
    }
  }

  @Test
  void smallDataIteratesOnTheDriverWhileTasksRunOnSpark() {
    try (Blocks blocks = load(source(3, 100), OptionalInt.empty())) {
      assertThat(jsc().getPersistentRDDs()).isEmpty();
      assertThat(blocks.run(new Trace(0)).partitions).containsOnly(-1);
      assertThat(blocks.map(50, index -> TaskContext.get() == null ? -1 : index))
          .isEqualTo(IntStream.range(0, 50).boxed().toList());
    }
  }

  @Test
  void largeDataIsReadOnceAndCachedInAtMost32BytesACustomerUntilClosed() {
    LongAccumulator reads = sc().longAccumulator();
    JavaRDD<Batch> source =
        source(2, 260_000)
            .map(
                batch -> {
                  reads.add(1);
                  return batch;
                });
    try (Blocks blocks = load(source, OptionalInt.empty())) {
      assertThat(Totals.of(blocks, 2).customers()).isEqualTo(520_000);
      assertThat(blocks.run(new Trace(0)).partitions).containsExactly(0, 1);
      assertThat(reads.value()).isEqualTo(2);
      JavaRDD<?> cached = jsc().getPersistentRDDs().values().iterator().next();
      assertThat(cached.name()).isEqualTo(BlockCache.NAME);
      long bytes = 0;
      for (var status : sc().env().blockManager().master().getStorageStatus()) {
        bytes += status.onHeapCacheSize().isEmpty() ? 0 : (Long) status.onHeapCacheSize().get();
      }
      assertThat(bytes).isBetween(24L * 520_000, 32L * 520_000);
    }
    assertThat(jsc().getPersistentRDDs()).isEmpty();
  }

  @Test
  void largeResultsOfManyPartitionsMergeOnTheClusterToTheSameBits() {
    try (Blocks blocks = load(source(70, 10), OptionalInt.of(70))) {
      Seen direct = blocks.run(new Trace(0));
      Seen shuffled = blocks.run(new Trace(1 << 20));
      assertThat(direct.mergedInTask).isFalse();
      assertThat(shuffled.mergedInTask).isTrue();
      assertThat(shuffled.partitions).isEqualTo(IntStream.range(0, 70).boxed().toList());
      assertThat(shuffled.demand).isEqualTo(direct.demand);
    }
  }

  @Test
  void spreadingDealsEqualRunsOfRowsAndReleasesTheFirstCache() {
    // Each source partition has two blocks of 5, because their row keys are not consecutive.
    JavaRDD<Batch> source = source(4, 5).coalesce(2);
    BlockCache cache = BlockCache.pack(source, PLANE.metric());
    assertThat(cache.spreadOver(2)).isSameAs(cache);
    BlockCache spread = cache.spreadOver(3);
    assertThat(spread.counts()).containsExactly(7, 7, 6);
    assertThat(jsc().getPersistentRDDs()).containsOnlyKeys(spread.blocks().id());
    assertThat(spread.drain())
        .extracting(
            block -> (block.firstRow() >> 40) + ":" + (int) block.firstRow() + "+" + block.size())
        .containsExactly("0:0+5", "1:0+2", "1:2+3", "2:0+4", "2:4+1", "3:0+5");
  }

  @Test
  void oneTaskRunsOnTheDriverAndMoreShareAFewPartitionsForEachCore() {
    Task<Integer> where = index -> TaskContext.get() == null ? -1 : TaskContext.getPartitionId();
    try (Blocks blocks = load(source(1, 3), OptionalInt.of(1))) {
      assertThat(blocks.map(0, where)).isEmpty();
      assertThat(blocks.map(1, where)).containsExactly(-1);
      assertThat(blocks.map(2, where)).containsExactly(0, 1);
      assertThat(blocks.map(10, where)).containsExactly(0, 0, 1, 2, 3, 4, 4, 5, 6, 7);
    }
  }

  @Test
  void noCustomersNeedNoPartitions() {
    try (Blocks blocks = load(source(2, 0), OptionalInt.of(3))) {
      assertThat(Totals.of(blocks, 2).customers()).isZero();
      assertThat(jsc().getPersistentRDDs()).isEmpty();
    }
  }

  @Test
  void aFailureIsACancellationOnlyIfTheRunWasCancelled() {
    RuntimeException failure = new IllegalStateException();
    RuntimeException cancellation = new CancellationException();
    assertThatThrownBy(() -> fail(false, failure)).isSameAs(failure);
    assertThatThrownBy(() -> fail(true, cancellation)).isSameAs(cancellation);
    assertThatThrownBy(() -> fail(true, failure))
        .isInstanceOf(CancellationException.class)
        .hasCause(failure);
  }

  private void fail(boolean cancelled, RuntimeException failure) {
    JobCanceller.run(
        sc(),
        () -> cancelled,
        () -> {
          throw failure;
        });
  }

  @Test
  void morePartitionsThanCustomersLoseNobody() {
    try (Blocks blocks = load(source(1, 3), OptionalInt.of(8))) {
      assertThat(Totals.of(blocks, 2).customers()).isEqualTo(3);
    }
  }

  @Test
  void badInputOnAnExecutorReachesTheCallerAndLeavesNoCache() {
    JavaRDD<Batch> source =
        source(2, 10)
            .map(
                batch -> {
                  throw new InvalidInputException("A weight is negative.");
                });
    assertThatThrownBy(() -> load(source, OptionalInt.empty()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("A weight is negative.");
    assertThat(jsc().getPersistentRDDs()).isEmpty();
  }

  @Test
  void kryoRoundTripsABlockWithoutTheRegistrator() {
    Batch plain = batch(5, 10_000);
    int[] servedBy = new int[plain.size()];
    Arrays.setAll(servedBy, i -> i % 7);
    Batch linked = new Batch(99, plain.size(), plain.coordinates(), plain.weights(), servedBy);
    Block block = new BlockPacker(List.of(linked).iterator(), SPHERE.metric()).next();
    SerializerInstance kryo = new KryoSerializer(new SparkConf()).newInstance();
    ClassTag<StoredBlock> tag = ClassTag$.MODULE$.apply(StoredBlock.class);
    StoredBlock copy = kryo.deserialize(kryo.serialize(new StoredBlock(block), tag), tag);
    assertThat(Wire.write(copy.block())).isEqualTo(Wire.write(block));
  }

  private static Blocks load(JavaRDD<Batch> source, OptionalInt partitions) {
    return SparkBlocks.load(source, PLANE.metric(), partitions);
  }

  private static final class Seen implements Serializable {
    private static final long serialVersionUID = 1L;

    final List<Integer> partitions = new ArrayList<>();
    byte[] ballast;
    double demand;
    boolean mergedInTask;
  }

  /** Records where each block was seen, with -1 for the driver. */
  private record Trace(int ballast) implements Pass<Seen> {
    @Override
    public Seen empty() {
      return new Seen();
    }

    @Override
    public void add(Block block, Seen seen) {
      seen.partitions.add(TaskContext.get() == null ? -1 : TaskContext.getPartitionId());
      seen.ballast = new byte[ballast];
      seen.demand += Arrays.stream(block.weights()).sum();
    }

    @Override
    public void merge(Seen earlier, Seen later) {
      earlier.partitions.addAll(later.partitions);
      earlier.demand += later.demand;
      earlier.mergedInTask |= later.mergedInTask || TaskContext.get() != null;
    }
  }
}
