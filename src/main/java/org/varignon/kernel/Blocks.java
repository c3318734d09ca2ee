package org.varignon.kernel;

import java.io.Serializable;
import java.util.List;

/** The seam between the algorithms and where the customers live: in memory, or on Spark. */
public interface Blocks extends AutoCloseable {
  /** The number of customers, which needs no pass. */
  long customers();

  /** Runs a pass over every block, and merges the results in a fixed order. */
  <R extends Serializable> R run(Pass<R> pass);

  /** Runs tasks 0 to {@code count - 1} side by side, and returns their results in that order. */
  <T extends Serializable> List<T> map(int count, Task<T> task);

  /**
   * A handle for tasks to a value that many calls of {@link #map} need. However often one object is
   * shared, it goes to each executor once. The handle lasts until these blocks are closed.
   */
  default <T extends Serializable> Shared<T> share(T value) {
    return () -> value;
  }

  /** Releases what is cached. */
  @Override
  default void close() {}
}
