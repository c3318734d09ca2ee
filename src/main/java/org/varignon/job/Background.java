package org.varignon.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Work on a thread of its own. A pool would not do: under spark-submit, only a thread that descends
 * from the main one has the class loader that knows our jar.
 */
final class Background<T> implements AutoCloseable {
  private final CompletableFuture<T> result = new CompletableFuture<>();

  Background(String name, Callable<T> work) {
    Thread thread = new Thread(() -> run(work), "varignon-" + name);
    thread.setDaemon(true);
    thread.start();
  }

  private void run(Callable<T> work) {
    try {
      result.complete(work.call());
    } catch (Throwable failure) {
      result.completeExceptionally(failure);
    }
  }

  /** Waits for the result, or throws what the work threw. */
  T get() {
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw new UncheckedIOException(failure);
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  /** Waits for the work to end, and tells whether it ended well. */
  boolean succeeds() {
    return result.handle((value, failure) -> failure == null).join();
  }

  /** Waits for the work to end, however it ends. */
  @Override
  public void close() {
    succeeds();
  }
}
