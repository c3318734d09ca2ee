package org.varignon.io.input;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.varignon.kernel.Batch;
import org.varignon.model.InvalidInputException;

/**
 * The batches of some splits. Each split's tally is handed on at its end. A damaged file ends its
 * split and is noted in the tally, because Spark would retry a task that threw.
 */
final class Batches implements Iterator<Batch>, AutoCloseable {
  private final Iterator<InputSplit> splits;
  private final Reading reading;
  private final Consumer<Tally> tallies;
  private @Nullable InputSplit split;
  private @Nullable SplitReader reader;
  private @Nullable BatchWithIds ready;

  Batches(Iterator<InputSplit> splits, Reading reading, Consumer<Tally> tallies) {
    this.splits = splits;
    this.reading = reading;
    this.tallies = tallies;
  }

  @Override
  public boolean hasNext() {
    while (ready == null && (split != null || splits.hasNext())) {
      split = split == null ? splits.next() : split;
      advance(split);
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
    } catch (RuntimeException e) {
      closeAfter(e);
      throw e;
    }
  }

  private void closeAfter(RuntimeException failure) {
    try {
      close();
    } catch (RuntimeException e) {
      failure.addSuppressed(e);
    }
  }

  private void end(Tally tally) {
    close();
    split = null;
    tallies.accept(tally);
  }

  @Override
  public Batch next() {
    BatchWithIds read = hasNext() ? ready : null;
    if (read == null) {
      throw new NoSuchElementException();
    }
    ready = null;
    return read.batch();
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
