package org.varignon.io.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.varignon.spark.Refusals;
import org.varignon.spark.Wire;
import scala.Tuple2;

/**
 * Brings rows with one id together, wherever they lie. Each split sends its ids to buckets, by
 * their hashes. Each {@link IdBucket} sends its verdicts back, and those for one split are its
 * {@link SplitPatch}. Only arrays of numbers travel: between the driver's threads if they fit
 * there, and otherwise in two of Spark's shuffles, whose files then hold the patches.
 */
final class IdExchange {
  /**
   * A bucket of some 50,000 rows stays in a core's cache, and writing to many more than these would
   * not.
   */
  private static final int BUCKETS_PER_SPLIT = 32;

  private static final int ENOUGH_BUCKETS = 256;

  /** Rows, and how their ids are sent. */
  record Side(Source source, IdSender sender) {
    List<InputSplit> splits() {
      return source.splits(sender.reading().binder(), true);
    }

    JavaRDD<InputSplit> rdd() {
      return source.rdd(sender.reading().binder(), true);
    }
  }

  private final List<Side> sides;
  private final IdSender.Kind kind;
  private final Cluster cluster;
  private IdCounts counts = IdCounts.of(List.of());
  private @Nullable List<SplitPatch> onDriver;
  private @Nullable JavaPairRDD<Integer, long[]> onSpark;

  /**
   * Makes the exchange.
   *
   * @param sides the input, and then any earlier plan
   * @param room the bytes that the parcels may take on the driver
   */
  IdExchange(List<Side> sides, Cluster cluster, long room) {
    this.sides = sides;
    this.cluster = cluster;
    kind = sides.get(0).sender.kind();
    try {
      if (!sides.get(0).source.small || !runOnDriver(new AtomicLong(room))) {
        runOnSpark();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int buckets(int splits) {
    return Math.max(splits, Math.min(ENOUGH_BUCKETS, BUCKETS_PER_SPLIT * splits));
  }

  private boolean runOnDriver(AtomicLong room) throws IOException {
    int buckets = buckets(sides.stream().mapToInt(side -> side.source.splitCount()).sum());
    List<long[][]> sent = new ArrayList<>();
    for (Side side : sides) {
      sent.addAll(
          DriverThreads.map(
              side.splits(),
              split -> {
                long[][] parcels =
                    room.get() < 0 ? new long[0][] : side.sender.send(split, buckets);
                room.addAndGet(
                    -Arrays.stream(parcels)
                        .mapToLong(parcel -> (long) Long.BYTES * parcel.length)
                        .sum());
                return parcels;
              }));
    }
    if (room.get() < 0) {
      return false;
    }
    int splits = sides.get(0).source.splitCount();
    List<long[][]> verdicts =
        DriverThreads.map(
            upTo(buckets), bucket -> IdBucket.settle(take(sent, bucket), kind, splits));
    counts = IdCounts.of(take(verdicts, splits));
    onDriver =
        DriverThreads.map(upTo(splits), split -> patch(take(verdicts, split).iterator(), kind));
    return true;
  }

  private static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  /** Takes a receiver's parcels out of all that were sent, so that their memory can be freed. */
  private static List<long[]> take(List<long[][]> sent, int receiver) {
    List<long[]> parcels =
        sent.stream().map(all -> all[receiver]).filter(parcel -> parcel.length > 0).toList();
    sent.forEach(all -> all[receiver] = new long[0]);
    return parcels;
  }

  private static SplitPatch patch(Iterator<long[]> parcels, IdSender.Kind kind) {
    return new SplitPatch(listOf(parcels), kind == IdSender.Kind.SUMMAND);
  }

  private static List<long[]> listOf(Iterator<long[]> parcels) {
    List<long[]> all = new ArrayList<>();
    parcels.forEachRemaining(all::add);
    return all;
  }

  private void runOnSpark() {
    List<JavaRDD<InputSplit>> rdds = sides.stream().map(Side::rdd).toList();
    int splits = rdds.get(0).getNumPartitions();
    if (splits == 0) {
      return;
    }
    int tasks = rdds.stream().mapToInt(JavaRDD::getNumPartitions).sum();
    IdSender.Kind own = kind;
    onSpark =
        IntStream.range(0, sides.size())
            .mapToObj(side -> sent(rdds.get(side), sides.get(side).sender, buckets(tasks)))
            .reduce(JavaPairRDD::union)
            .orElseThrow()
            .groupByKey(tasks)
            .flatMapToPair(
                bucket -> addressed(IdBucket.settle(listOf(bucket._2().iterator()), own, splits)))
            .partitionBy(new HashPartitioner(splits));
    // The counts have the address after the last split's, and so land in the first partition.
    JavaRDD<long[]> counted = onSpark.filter(parcel -> parcel._1() == splits).values();
    counts = IdCounts.of(Refusals.unwrapped(() -> counted.collectPartitions(new int[] {0})[0]));
  }

  private static JavaPairRDD<Integer, long[]> sent(
      JavaRDD<InputSplit> splits, IdSender sender, int buckets) {
    return splits.flatMapToPair(split -> addressed(sender.send(split, buckets)));
  }

  private static Iterator<Tuple2<Integer, long[]>> addressed(long[][] parcels) {
    return IntStream.range(0, parcels.length)
        .filter(to -> parcels[to].length > 0)
        .mapToObj(to -> new Tuple2<>(to, parcels[to]))
        .iterator();
  }

  IdCounts counts() {
    return counts;
  }

  /** The input's splits with their patches, on the driver. */
  List<InputSplit> patched(List<InputSplit> splits) {
    if (onDriver == null) {
      onDriver = new ArrayList<>();
      JavaRDD<long[]> parcels = parcels(Objects.requireNonNull(onSpark));
      for (InputSplit split : splits) {
        onDriver.add(
            patch(parcels.collectPartitions(new int[] {split.index()})[0].iterator(), kind));
      }
    }
    List<SplitPatch> patches = onDriver;
    return splits.stream().map(split -> split.with(patches.get(split.index()))).toList();
  }

  /** The same on Spark, where each partition is one split. */
  JavaRDD<InputSplit> patched(JavaRDD<InputSplit> splits) {
    IdSender.Kind own = kind;
    if (onSpark != null) {
      return splits.zipPartitions(
          parcels(onSpark),
          (split, parcels) -> List.of(split.next().with(patch(parcels, own))).iterator());
    }
    return onDriver == null
        ? splits
        : splits.zipPartitions(
            cluster.oneEach(onDriver.stream().map(SerializationUtils::serialize).toList()),
            (split, bytes) ->
                List.of(split.next().with((SplitPatch) Wire.read(bytes.next()))).iterator());
  }

  private static JavaRDD<long[]> parcels(JavaPairRDD<Integer, long[]> verdicts) {
    int splits = verdicts.getNumPartitions();
    return verdicts.filter(parcel -> parcel._1() < splits).values();
  }
}
