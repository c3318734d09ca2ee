package org.varignon.io.input;

import java.io.IOException;
import java.io.Serializable;
import org.apache.commons.io.function.IOConsumer;
import org.apache.hadoop.conf.Configuration;

/** A split whose row and line numbers the scan has settled, to be read again with its ids. */
public final class NumberedSplit {
  private final InputSplit split;
  private final Reading reading;
  private final Origin origin;
  private final Configuration conf;

  NumberedSplit(InputSplit split, Reading reading, Origin origin, Configuration conf) {
    this.split = split;
    this.reading = reading;
    this.origin = origin;
    this.conf = conf;
  }

  /** Work on one split. It may be run again after a failure. */
  @FunctionalInterface
  public interface Task extends Serializable {
    /** Does the work. */
    void run(NumberedSplit split) throws IOException;
  }

  /** Its place in the input, from 0. */
  public int index() {
    return split.index();
  }

  /** The number of its customers. */
  public long customers() {
    return origin.customers();
  }

  /** The Hadoop configuration, wherever the task runs. */
  public Configuration conf() {
    return conf;
  }

  /** Reads its customers. */
  public void forEachBatch(IOConsumer<BatchWithIds> sink) throws IOException {
    try (SplitReader reader = new SplitReader(split, reading, origin, row -> {})) {
      for (BatchWithIds batch = reader.next(); batch != null; batch = reader.next()) {
        sink.accept(batch);
      }
    }
  }

  /** Reads its bad rows. */
  public void forEachBadRow(IOConsumer<BadRow> sink) {
    try (SplitReader reader = new SplitReader(split, reading, origin, row -> forward(row, sink))) {
      while (reader.next() != null) {
        // Bad rows are passed on as they are met.
      }
    }
  }

  private void forward(BadRow row, IOConsumer<BadRow> sink) {
    try {
      sink.accept(row.movedDown(origin.linesBefore()));
    } catch (IOException e) {
      // Not an UncheckedIOException, which the reader would blame on the input.
      throw new IllegalStateException("Cannot write the rejected rows: " + e.getMessage(), e);
    }
  }
}
