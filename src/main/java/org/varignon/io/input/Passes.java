package org.varignon.io.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.columns.ScenarioFlags;
import org.varignon.kernel.Batch;
import org.varignon.model.InvalidInputException;

/**
 * The passes over an {@link Input}, on the driver or on Spark, and their tallies. Where ids must be
 * matched, that comes before the first.
 */
final class Passes {
  private final Source source;
  private final Cluster cluster;
  private final @Nullable PreviousPlan previous;
  private Reading reading;
  private @Nullable IdExchange exchange;

  /** By split, so that a task which runs twice counts once. */
  private final SortedMap<Integer, Tally> tallies = new TreeMap<>();

  private @Nullable CollectionAccumulator<Tally> reported;

  Passes(Source source, Reading reading, Cluster cluster, @Nullable PreviousPlan previous) {
    this.source = source;
    this.reading = reading;
    this.cluster = cluster;
    this.previous = previous;
  }

  Reading reading() {
    return reading;
  }

  @Nullable PreviousPlan previous() {
    return previous;
  }

  private boolean matchesIds() {
    return previous != null || reading.sumsById();
  }

  /**
   * Whether rows are matched by their products too. An earlier plan without those gives all rows of
   * an id its site.
   */
  private boolean matchesProducts() {
    boolean hasProducts = reading.binder().options().columns().product() != null;
    if (previous == null || previous.hasProducts()) {
      return hasProducts;
    } else if (hasProducts && reading.sumsById()) {
      throw new InvalidInputException(
          "--sum-by-id sums each product apart, and the plan of --previous has no products. Leave one of them out, or give today's sites with --start and --current-col.");
    }
    return false;
  }

  /** The exchange of ids, which is made now if there has been none. */
  IdExchange exchange() {
    if (exchange == null) {
      List<Long> rowsBefore =
          reading.binder().layout().idName() != null
              ? List.of()
              : Origin.ofEach(unmatchedTallies()).stream().map(Origin::rowsBefore).toList();
      List<IdExchange.Side> sides = new ArrayList<>();
      sides.add(
          new IdExchange.Side(
              source,
              new IdSender(
                  reading.sumsById() ? IdSender.Kind.SUMMAND : IdSender.Kind.POSITION,
                  reading,
                  rowsBefore,
                  matchesProducts(),
                  Map.of())));
      if (previous != null) {
        sides.add(
            previous.side(
                Objects.requireNonNull(reading.siteNumbers()),
                matchesProducts(),
                reading.binder().options().split(),
                scenarioNames(),
                cluster));
      }
      exchange = new IdExchange(sides, cluster, Runtime.getRuntime().maxMemory() / 3);
    }
    return exchange;
  }

  /** The tallies of a pass that knows no earlier plan. */
  private List<Tally> unmatchedTallies() {
    return new Passes(source, reading, cluster, null).tallies();
  }

  /**
   * The names of the scenarios, for which a column of them must be read; the empty name for a
   * single demand.
   */
  private List<String> scenarioNames() {
    ScenarioFlags flags = reading.scenarios();
    if (flags.column() != null) {
      return Tally.scenariosIn(unmatchedTallies());
    }
    return flags.areGiven() ? flags.names() : List.of("");
  }

  private List<InputSplit> splits(boolean withIds) {
    List<InputSplit> splits = source.splits(reading.binder(), withIds);
    return matchesIds() ? exchange().patched(splits) : splits;
  }

  private JavaRDD<InputSplit> splitsOnSpark(boolean withIds) {
    JavaRDD<InputSplit> splits = source.rdd(reading.binder(), withIds);
    return matchesIds() ? exchange().patched(splits) : splits;
  }

  Batches batches() {
    return new Batches(splits(reading.needsIds()).iterator(), reading, this::keep);
  }

  <T> List<T> mapSplits(Function<Iterator<Batch>, T> work) throws IOException {
    return DriverThreads.map(
        splits(reading.needsIds()),
        split -> {
          try (Batches batches = new Batches(List.of(split).iterator(), reading, this::keep)) {
            return work.apply(batches);
          }
        });
  }

  private synchronized void keep(Tally tally) {
    tallies.put(tally.split, tally);
  }

  JavaRDD<Batch> rdd() {
    if (reported == null) {
      reported = cluster.spark().get().sparkContext().collectionAccumulator();
    }
    CollectionAccumulator<Tally> sink = reported;
    Reading how = reading;
    return splitsOnSpark(how.needsIds())
        .mapPartitions(
            splits -> {
              Batches batches = new Batches(splits, how, sink::add);
              TaskContext.get()
                  .addTaskCompletionListener((TaskCompletionListener) task -> batches.close());
              return batches;
            });
  }

  boolean needsAnother() {
    List<Tally> all = tallies();
    if (all.stream().anyMatch(tally -> tally.failure != null) || !FileSums.hasUnjudgedRow(all)) {
      return false;
    }
    reading = reading.withSumsBefore(FileSums.beforeEach(all));
    tallies.clear();
    reported = null;
    exchange = null;
    return true;
  }

  /** The tally of each split, from a pass that is made now if there has been none. */
  List<Tally> tallies() {
    collectReported();
    if (tallies.size() != source.splitCount()) {
      if (source.small) {
        batches().drain();
      } else {
        rdd().foreach(batch -> {});
        collectReported();
      }
    }
    return List.copyOf(tallies.values());
  }

  private void collectReported() {
    if (reported != null) {
      reported.value().forEach(this::keep);
    }
  }

  void forEachSplit(NumberedSplit.Task task) throws IOException {
    List<Origin> origins = Origin.ofEach(tallies());
    Reading how = reading;
    if (source.small) {
      DriverThreads.map(
          splits(true),
          split -> {
            task.run(new NumberedSplit(split, how, origins.get(split.index()), cluster.conf()));
            return true;
          });
      return;
    }
    Broadcast<SerializableConfiguration> conf = cluster.shareConf();
    try {
      splitsOnSpark(true)
          .foreach(
              split ->
                  task.run(
                      new NumberedSplit(
                          split, how, origins.get(split.index()), conf.value().value())));
    } finally {
      conf.destroy();
    }
  }
}
