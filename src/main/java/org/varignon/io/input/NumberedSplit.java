package org.varignon.io.input;

import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/** One numbered part of an input, to be read again after the scan, this time with ids. */
public final class NumberedSplit {
  private final InputSplit slice;
  private final Reading reading;
  private final Origin origin;
  private final Configuration conf;

  NumberedSplit(InputSplit slice, Reading reading, Origin origin, Configuration conf) {
    this.slice = slice;
    this.reading = reading;
    this.origin = origin;
    this.conf = conf;
  }

  /** Work on one part. It may be run again after a failure. */
  @FunctionalInterface
  public interface Task extends Serializable {
    /** Does the work. */
    void run(NumberedSplit part) throws IOException;
  }

  /** Takes what is read. */
  @FunctionalInterface
  public interface Sink<T> {
    /** Takes the next item. */
    void accept(T item) throws IOException;
  }

  /** Its place in the input, from 0. */
  public int index() {
    return slice.index();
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
  public void forEachChunk(Sink<BatchWithIds> sink) throws IOException {
    try (SplitReader reader = new SplitReader(slice, reading, origin, row -> {})) {
      for (BatchWithIds chunk = reader.next(); chunk != null; chunk = reader.next()) {
        sink.accept(chunk);
      }
    }
  }

  /** Reads its bad rows. */
  public void forEachBadRow(Sink<BadRow> sink) {
    try (SplitReader reader = new SplitReader(slice, reading, origin, row -> pass(row, sink))) {
      while (reader.next() != null) {
        // Bad rows are passed on as they are met.
      }
    }
  }

  private void pass(BadRow row, Sink<BadRow> sink) {
    try {
      sink.accept(row.movedDown(origin.linesBefore()));
    } catch (IOException e) {
      // Not an UncheckedIOException, which the reader would blame on the input.
      throw new IllegalStateException("Cannot write the rejected rows: " + e.getMessage(), e);
    }
  }
}
