package org.varignon.io.rows;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.apache.commons.io.function.IOConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.varignon.io.input.format.FileRange;

/**
 * A folder of numbered files that tasks write. Each appears whole or not at all, however often its
 * task is run.
 */
record PartFiles(URI folder, String extension) implements Serializable {
  private static final String ATTEMPTS = "_attempts";
  private static final int BUFFER_BYTES = 1 << 16;

  /** Makes a folder of Parquet files from the parts that the writers write. */
  static void parquet(Path folder, Configuration conf, IOConsumer<PartFiles> writers)
      throws IOException {
    PartFiles parts = create(folder, ".parquet", conf);
    writers.accept(parts);
    FileRange.fileSystem(folder, conf).delete(new Path(parts.root(), ATTEMPTS), true);
  }

  /** Makes one CSV file from a header and the parts, all of which the writers must write. */
  static void csv(
      Path file, List<String> header, int count, Configuration conf, IOConsumer<PartFiles> writers)
      throws IOException {
    FileSystem system = FileRange.fileSystem(file, conf);
    Path target = system.makeQualified(file);
    PartFiles parts =
        create(new Path(target.getParent(), "_parts-" + UUID.randomUUID()), ".csv", conf);
    try {
      writers.accept(parts);
      parts.join(header, count, target, system);
    } finally {
      system.delete(parts.root(), true);
    }
  }

  private static PartFiles create(Path folder, String extension, Configuration conf)
      throws IOException {
    FileSystem system = FileRange.fileSystem(folder, conf);
    Path qualified = system.makeQualified(folder);
    if (!system.mkdirs(new Path(qualified, ATTEMPTS))) {
      throw new IOException("Cannot create the folder " + qualified);
    }
    return new PartFiles(qualified.toUri(), extension);
  }

  void write(int number, Configuration conf, IOConsumer<FSDataOutputStream> content)
      throws IOException {
    Path attempt = new Path(new Path(root(), ATTEMPTS), UUID.randomUUID().toString());
    FileSystem system = FileRange.fileSystem(attempt, conf);
    try (FSDataOutputStream out = system.create(attempt, false, BUFFER_BYTES)) {
      content.accept(out);
    }
    try {
      if (!system.rename(attempt, part(number))) {
        throw new IOException("Cannot rename " + attempt + " to " + part(number));
      }
    } catch (IOException e) {
      // Another attempt may have written the same part. HDFS then returns false, and S3A throws.
      if (!system.exists(part(number))) {
        throw e;
      }
    }
  }

  /** Writes a header and then each part to one file, which appears only when it is whole. */
  private void join(List<String> header, int count, Path file, FileSystem system)
      throws IOException {
    Path joined = new Path(root(), "joined");
    try (OutputStream out = system.create(joined, false, BUFFER_BYTES);
        CsvWriter csv = new CsvWriter(out)) {
      csv.row(header);
      csv.flush();
      for (int number = 0; number < count; number++) {
        try (InputStream in = system.open(part(number))) {
          IOUtils.copyBytes(in, out, BUFFER_BYTES, false);
        }
        system.delete(part(number), false);
      }
    }
    if (!system.rename(joined, file)) {
      throw new IOException("Cannot rename " + joined + " to " + file);
    }
  }

  private Path root() {
    return new Path(folder);
  }

  private Path part(int number) {
    return new Path(root(), String.format(Locale.ROOT, "part-%06d%s", number, extension));
  }
}
