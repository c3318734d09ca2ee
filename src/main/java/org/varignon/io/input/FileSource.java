package org.varignon.io.input;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.columns.AxisFinder;
import org.varignon.io.input.format.FileRange;
import org.varignon.io.input.format.Format;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Table;

/** Files that our own readers open, on the driver or in plain Spark tasks. */
final class FileSource implements Source {
  /** The most that one task reads of a file that can be split, and the driver of a whole input. */
  static final long SLICE_BYTES = 32 << 20;

  /** About how much text a compressed byte stands for. */
  private static final int PACKING = 4;

  private final String name;
  private final List<FileStatus> files;
  private final Format format;
  private final Cluster cluster;
  private final Head head;
  private final List<String> ranges = new ArrayList<>();
  private final boolean small;
  private @Nullable Broadcast<SerializableConfiguration> sharedConf;

  FileSource(
      String name,
      List<FileStatus> files,
      Format format,
      ReadOptions options,
      Cluster cluster,
      long sliceBytes) {
    this.name = name;
    this.files = files;
    this.format = format;
    this.cluster = cluster;
    head =
        Failures.naming(
            firstName(), () -> open(whole(files.get(0), cluster.conf()), options).head());
    long size = 0;
    for (FileStatus file : files) {
      boolean packed = format.isColumnar() || FileRange.hasPackedName(file.getPath());
      size += file.getLen() * (packed ? PACKING : 1);
      String label = labelOf(name, file);
      long count = Failures.naming(label, () -> pieceCount(file, options, sliceBytes));
      long step = (file.getLen() + count - 1) / count;
      for (long start = 0; start < file.getLen(); start += step) {
        long end = Math.min(file.getLen(), start + step);
        ranges.add(
            ranges.size()
                + " "
                + start
                + " "
                + end
                + " "
                + file.getLen()
                + " "
                + file.getPath().toUri()
                + " "
                + label);
      }
    }
    small = size <= sliceBytes;
  }

  private long pieceCount(FileStatus file, ReadOptions options, long sliceBytes)
      throws IOException {
    boolean split =
        file.getLen() > sliceBytes
            && !FileRange.hasPackedName(file.getPath())
            && Format.of(whole(file, cluster.conf()), options.dialect()).isSplittable();
    return split ? (file.getLen() + sliceBytes - 1) / sliceBytes : 1;
  }

  static FileRange whole(FileStatus file, Configuration conf) {
    return new FileRange(file.getPath(), 0, file.getLen(), file.getLen(), conf);
  }

  /** A file as messages name it: as the user did, if the user named this very file. */
  static String labelOf(String input, FileStatus file) {
    Path path = file.getPath();
    if (input.endsWith(path.getName()) && !input.contains("*")) {
      return input;
    }
    return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
  }

  private static Table open(FileRange piece, ReadOptions options) throws IOException {
    return Format.of(piece, options.dialect())
        .open(piece, options.dialect(), row -> AxisFinder.isHeader(row, options.columns()));
  }

  /** Ranges travel as text, which every serializer can carry. */
  private static InputSplit slice(
      String range, Configuration conf, Binder binder, boolean withIds) {
    String[] parts = range.split(" ", 6);
    long start = Long.parseLong(parts[1]);
    long end = Long.parseLong(parts[2]);
    long length = Long.parseLong(parts[3]);
    FileRange piece = new FileRange(new Path(URI.create(parts[4])), start, end, length, conf);
    return new InputSplit(
        Integer.parseInt(parts[0]),
        parts[5],
        start == 0,
        end == length,
        () -> {
          Table table = open(piece, binder.options());
          Binding binding = binder.bind(table.head());
          return new InputSplit.Opened(table.rows(binding.columns(withIds)), binding);
        });
  }

  @Override
  public List<InputSplit> slices(Binder binder, boolean withIds) {
    return ranges.stream().map(range -> slice(range, cluster.conf(), binder, withIds)).toList();
  }

  @Override
  public JavaRDD<InputSplit> rdd(Binder binder, boolean withIds) {
    if (sharedConf == null) {
      sharedConf = cluster.shareConf();
    }
    Broadcast<SerializableConfiguration> conf = sharedConf;
    return cluster
        .oneEach(ranges)
        .map(range -> slice(range, conf.value().value(), binder, withIds));
  }

  @Override
  public int sliceCount() {
    return ranges.size();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String firstName() {
    return labelOf(name, files.get(0));
  }

  @Override
  public Head head() {
    return head;
  }

  @Override
  public List<Path> files() {
    return files.stream().map(FileStatus::getPath).toList();
  }

  @Override
  public String fingerprint() {
    return fingerprintOf(files);
  }

  static String fingerprintOf(List<FileStatus> files) {
    return files.stream()
        .map(file -> file.getPath() + " " + file.getLen() + " " + file.getModificationTime())
        .collect(Collectors.joining("\n"));
  }

  @Override
  public boolean isSmall() {
    return small;
  }

  @Override
  public boolean isText() {
    return !format.isColumnar();
  }
}
