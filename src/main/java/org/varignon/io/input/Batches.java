package org.varignon.io.input;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.varignon.kernel.Batch;
import org.varignon.model.InvalidInputException;

/**
 * The batches of some slices. Each slice's tally is handed on at its end. A damaged file ends its
 * slice and is noted in the tally, for Spark would only try a failed task again.
 */
final class Batches implements Iterator<Batch>, AutoCloseable {
  private final Iterator<InputSplit> slices;
  private final Reading reading;
  private final Consumer<Tally> tallies;
  private @Nullable InputSplit slice;
  private @Nullable SplitReader reader;
  private @Nullable BatchWithIds ready;

  Batches(Iterator<InputSplit> slices, Reading reading, Consumer<Tally> tallies) {
    this.slices = slices;
    this.reading = reading;
    this.tallies = tallies;
  }

  @Override
  public boolean hasNext() {
    while (ready == null && (slice != null || slices.hasNext())) {
      slice = slice == null ? slices.next() : slice;
      advance(slice);
    }
    return ready != null;
  }

  private void advance(InputSplit current) {
    try {
      reader = reader == null ? new SplitReader(current, reading, null, row -> {}) : reader;
      ready = reader.next();
      if (ready == null) {
        end(reader.tally);
      }
    } catch (InvalidInputException e) {
      Tally tally = new Tally(current);
      tally.failure = e.getMessage();
      end(tally);
    }
  }

  private void end(Tally tally) {
    close();
    slice = null;
    tallies.accept(tally);
  }

  @Override
  public Batch next() {
    BatchWithIds chunk = hasNext() ? ready : null;
    if (chunk == null) {
      throw new NoSuchElementException();
    }
    ready = null;
    return chunk.batch();
  }

  /** Reads to the end, for the tallies alone. */
  void drain() {
    while (hasNext()) {
      ready = null;
    }
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.close();
      reader = null;
    }
  }
}
