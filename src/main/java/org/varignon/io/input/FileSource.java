package org.varignon.io.input;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.format.FileRange;
import org.varignon.io.input.format.Format;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.io.input.format.Table;
import org.varignon.spark.Wire;

/** Files that our own readers open, on the driver or in plain Spark tasks. */
final class FileSource extends Source {
  /** The most that one task reads of a file that can be split. Any driver reads this much alone. */
  static final long SPLIT_BYTES = 32 << 20;

  /** About how many bytes of text a compressed byte stands for. */
  private static final int COMPRESSION_RATIO = 4;

  private final List<InputFile> files;

  private final Cluster cluster;

  private final Partitions partitions;
  private final Head head;

  /** The bytes of a file that make up one split. */
  private record Address(int index, URI file, long length, String label, long start, long end)
      implements Serializable {}

  private final List<Address> addresses = new ArrayList<>();

  private @Nullable Broadcast<SerializableConfiguration> sharedConf;

  FileSource(
      String name,
      List<InputFile> files,
      Format format,
      ReadOptions options,
      Cluster cluster,
      long splitBytes) {
    super(name);
    this.files = files;
    text = !format.isColumnar();
    this.cluster = cluster;
    partitions = Partitions.of(name, files);
    // Spark writes a first part even if it has no rows, but columns are chosen by their values.
    int empty = 0;
    while (empty + 1 < files.size() && hasNoRows(files.get(empty), options)) {
      empty++;
    }
    Table first = open(files.get(empty), options);
    if (empty > 0 && !first.head().named()) {
      // A header in a file of its own is no empty part, and the rows must not be read without it.
      empty = 0;
      first = open(files.get(0), options);
    }
    firstName = files.get(empty).label();
    head = first.head();
    sheet = first.sheet();
    long size = 0;
    for (InputFile file : files.subList(empty, files.size())) {
      boolean compressed = format.isColumnar() || FileRange.hasPackedName(file.path());
      size += file.length() * (compressed ? COMPRESSION_RATIO : 1);
      long count = Failures.naming(file.label(), () -> splitsIn(file, options, splitBytes));
      long step = (file.length() + count - 1) / count;
      for (long start = 0; start < file.length(); start += step) {
        long end = Math.min(file.length(), start + step);
        addresses.add(
            new Address(
                addresses.size(), file.path().toUri(), file.length(), file.label(), start, end));
      }
    }
    small = size <= Math.max(splitBytes, cluster.driverBytes());
  }

  private long splitsIn(InputFile file, ReadOptions options, long splitBytes) throws IOException {
    boolean divided =
        file.length() > splitBytes
            && !FileRange.hasPackedName(file.path())
            && Format.of(file.whole(cluster.conf()), options.dialect()).isSplittable();
    return divided ? (file.length() + splitBytes - 1) / splitBytes : 1;
  }

  private boolean hasNoRows(InputFile file, ReadOptions options) {
    Table table = open(file, options);
    return Failures.naming(
        file.label(),
        () -> {
          try (Rows rows = table.rows(table.head().names().isEmpty() ? Set.of() : Set.of(0))) {
            return !rows.next();
          }
        });
  }

  private Table open(InputFile file, ReadOptions options) {
    return Failures.naming(
        file.label(), () -> open(file.whole(cluster.conf()), options, partitions));
  }

  private static Table open(FileRange range, ReadOptions options, Partitions partitions)
      throws IOException {
    Table table =
        Format.of(range, options.dialect()).open(range, options.dialect(), options::isHeader);
    return partitions.addTo(table, range.path(), options);
  }

  private static InputSplit split(
      Address address,
      Configuration conf,
      Partitions partitions,
      Binder binder,
      Join.@Nullable Joiner joiner,
      boolean withIds) {

    FileRange range =
        new FileRange(new Path(address.file), address.start, address.end, address.length, conf);
    return new InputSplit(
        address.index,
        address.label,
        address.start() == 0,
        () -> {
          Table table = open(range, binder.options(), partitions);
          if (joiner != null) {
            Head own = table.head();
            Binding binding = binder.bind(joiner.plan().columns().after(own));
            Rows rows = table.rows(joiner.plan().ownColumns(own, binding.columns(withIds)));
            return new InputSplit.Opened(joiner.rows(rows, own), binding);
          }
          Binding binding = binder.bind(table.head());
          return new InputSplit.Opened(table.rows(binding.columns(withIds)), binding);
        });
  }

  @Override
  public List<InputSplit> splits(Binder binder, boolean withIds) {
    Join.Joiner joiner = join == null ? null : join.onDriver();
    return addresses.stream()
        .map(address -> split(address, cluster.conf(), partitions, binder, joiner, withIds))
        .toList();
  }

  @Override
  public JavaRDD<InputSplit> rdd(Binder binder, boolean withIds) {
    if (sharedConf == null) {
      sharedConf = cluster.shareConf();
    }
    Broadcast<SerializableConfiguration> conf = sharedConf;
    Partitions columns = partitions;
    Join.Joiner joiner = join == null ? null : join.onSpark(cluster);
    // As bytes, an address needs no registration with Kryo.
    return cluster
        .oneEach(addresses.stream().map(SerializationUtils::serialize).toList())
        .map(
            bytes ->
                split(
                    (Address) Wire.read(bytes),
                    conf.value().value(),
                    columns,
                    binder,
                    joiner,
                    withIds));
  }

  @Override
  public int splitCount() {
    return addresses.size();
  }

  @Override
  public Head head() {
    return head;
  }

  @Override
  public List<Path> files() {
    return files.stream().map(InputFile::path).toList();
  }
}
