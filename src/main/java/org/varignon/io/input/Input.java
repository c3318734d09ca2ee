package org.varignon.io.input;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.format.Format;
import org.varignon.kernel.Batch;
import org.varignon.model.InvalidInputException;

/**
 * Customers in files or in a table. Opening reads only the first rows. A pass over {@link #batches}
 * or {@link #rdd} leaves bad rows out and counts them; {@link #scan} then gives the verdict.
 */
public final class Input {
  private final Source source;
  private final Reading reading;
  private final Cluster cluster;

  /** By slice, so that a task which runs twice counts once. */
  private final SortedMap<Integer, Tally> tallies = new TreeMap<>();

  private @Nullable CollectionAccumulator<Tally> reported;

  private Input(Source source, Reading reading, Cluster cluster) {
    this.source = source;
    this.reading = reading;
    this.cluster = cluster;
  }

  /** Opens a file, a folder, a glob or {@code table:NAME}. */
  public static Input open(String path, ReadOptions options, Cluster cluster) {
    return open(path, options, cluster, FileSource.SLICE_BYTES);
  }

  static Input open(String path, ReadOptions options, Cluster cluster, long sliceBytes) {
    if (path.startsWith(SqlSource.TABLE_PREFIX)) {
      List<String> idle =
          options.dialect().format() == null
              ? Format.ORC.idleFlags(options.dialect())
              : List.of("--format");
      refuse(idle, path, "a table");
      return over(Failures.naming(path, () -> SqlSource.table(path, cluster)), options, cluster);
    }
    List<FileStatus> files = Failures.naming(path, () -> Listing.of(path, cluster.conf()));
    Format format =
        Failures.naming(
            FileSource.labelOf(path, files.get(0)),
            () -> Format.of(FileSource.whole(files.get(0), cluster.conf()), options.dialect()));
    refuse(format.idleFlags(options.dialect()), path, format.description());
    Source source =
        format == Format.ORC
            ? Failures.naming(path, () -> SqlSource.orc(path, files, cluster))
            : new FileSource(path, files, format, options, cluster, sliceBytes);
    return over(source, options, cluster);
  }

  private static void refuse(List<String> idleFlags, String path, String kind) {
    if (!idleFlags.isEmpty()) {
      throw new InvalidInputException(
          path
              + " is "
              + kind
              + ", which has no use for "
              + String.join(" or ", idleFlags)
              + ". Leave that out.");
    }
  }

  private static Input over(Source source, ReadOptions options, Cluster cluster) {
    Binder binder = Failures.naming(source.firstName(), () -> Binder.of(source.head(), options));
    return new Input(source, new Reading(binder, null, null), cluster);
  }

  /** What its customers look like. */
  public Layout layout() {
    return reading.binder().layout();
  }

  /** Its files, fully qualified; for a table, those that Spark knows of. */
  public List<Path> files() {
    return source.files();
  }

  /** A digest of the files' paths, sizes and times, and of the options. */
  public String fingerprint() {
    return DigestUtils.sha256Hex(source.fingerprint() + options());
  }

  /** Whether the driver should read it through {@link #batches}, with no need of Spark. */
  public boolean isSmall() {
    return source.isSmall();
  }

  /** Whether its assignments are best written as one CSV file. */
  public boolean prefersCsv() {
    return source.isText();
  }

  /** Where its files are read. */
  public Cluster cluster() {
    return cluster;
  }

  /** The same customers, with each place mapped in batches. Chunks keep the places as read. */
  public Input mapped(CoordinateMap map) {
    Input copy =
        new Input(source, new Reading(reading.binder(), map, reading.siteNumbers()), cluster);
    collectReported();
    copy.tallies.putAll(tallies);
    return copy;
  }

  /** The same customers, each served by the site that its {@code site} column names. */
  public Input servedBy(List<String> siteNames) {
    Map<String, Integer> numbers = new HashMap<>();
    siteNames.forEach(name -> numbers.put(name, numbers.size()));
    return withSites(numbers);
  }

  /** The names in the {@code site} column, in the order in which they first appear. */
  List<String> siteNames() {
    Input named = withSites(null);
    named.scan();
    return named.tallies.values().stream()
        .flatMap(tally -> tally.siteNames.stream())
        .distinct()
        .toList();
  }

  private Input withSites(@Nullable Map<String, Integer> numbers) {
    return new Input(
        source,
        new Reading(new Binder(options(), layout(), true), reading.map(), numbers),
        cluster);
  }

  ReadOptions options() {
    return reading.binder().options();
  }

  /** One pass on the driver. Only for an input that {@link #isSmall}. */
  public Iterator<Batch> batches() {
    return localPass();
  }

  private Batches localPass() {
    Iterator<InputSplit> slices = source.slices(reading.binder(), false).iterator();
    return new Batches(slices, reading, tally -> tallies.put(tally.slice, tally));
  }

  /** Its customers on Spark. Each computation of the RDD reads the input again. */
  public JavaRDD<Batch> rdd() {
    if (reported == null) {
      reported = cluster.spark().get().sparkContext().collectionAccumulator();
    }
    CollectionAccumulator<Tally> sink = reported;
    Reading how = reading;
    return source
        .rdd(how.binder(), false)
        .mapPartitions(
            slices -> {
              Batches batches = new Batches(slices, how, sink::add);
              TaskContext.get()
                  .addTaskCompletionListener((TaskCompletionListener) task -> batches.close());
              return batches;
            });
  }

  /**
   * The result of a full pass, which is made now if there has been none.
   *
   * @throws InvalidInputException for a damaged file, bad rows that may not be skipped, or no rows
   */
  public Scan scan() {
    return Scan.of(allTallies(), source.name(), layout(), options().skipBadRows());
  }

  private List<Tally> allTallies() {
    collectReported();
    if (tallies.size() != source.sliceCount()) {
      if (isSmall()) {
        localPass().drain();
      } else {
        rdd().foreach(batch -> {});
        collectReported();
      }
    }
    return List.copyOf(tallies.values());
  }

  private void collectReported() {
    if (reported != null) {
      reported.value().forEach(tally -> tallies.put(tally.slice, tally));
    }
  }

  /** The number of parts that {@link #forEachPart} visits. */
  public int partCount() {
    return allTallies().size();
  }

  /** Runs a task on each part: in order on the driver if the input is small, else on Spark. */
  public void forEachPart(NumberedSplit.Task task) throws IOException {
    scan();
    List<Origin> origins = Origin.ofEach(allTallies());
    Reading how = reading;
    if (isSmall()) {
      for (InputSplit slice : source.slices(how.binder(), true)) {
        task.run(new NumberedSplit(slice, how, origins.get(slice.index()), cluster.conf()));
      }
      return;
    }
    Broadcast<SerializableConfiguration> conf = cluster.shareConf();
    try {
      source
          .rdd(how.binder(), true)
          .foreach(
              slice ->
                  task.run(
                      new NumberedSplit(
                          slice, how, origins.get(slice.index()), conf.value().value())));
    } finally {
      conf.destroy();
    }
  }
}
