package org.varignon.spark;

import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;

/** Cancels the Spark jobs of one run, and no others. A tag leaves the caller's job group alone. */
public final class JobCanceller {
  private static final long POLL_NANOS = 50_000_000;

  private JobCanceller() {}

  /**
   * Does the work on this thread, while another polls {@code cancelled}.
   *
   * @throws CancellationException if the work failed after it was cancelled
   */
  public static <T> T run(SparkContext spark, BooleanSupplier cancelled, Supplier<T> work) {
    String tag = "varignon-" + UUID.randomUUID();
    AtomicBoolean done = new AtomicBoolean();
    Thread watcher =
        new Thread(
            () -> {
              while (!done.get()) {
                if (cancelled.getAsBoolean()) {
                  spark.cancelJobsWithTag(tag);
                }
                LockSupport.parkNanos(POLL_NANOS);
              }
            },
            "varignon-canceller");
    watcher.setDaemon(true);
    watcher.start();
    spark.addJobTag(tag);
    try {
      return work.get();
    } catch (Exception e) {
      // Scala throws SparkException without declaring it.
      if (!(e instanceof CancellationException) && cancelled.getAsBoolean()) {
        CancellationException cancellation = new CancellationException("The run was cancelled.");
        cancellation.initCause(e);
        throw cancellation;
      }
      throw e;
    } finally {
      spark.removeJobTag(tag);
      done.set(true);
      LockSupport.unpark(watcher);
    }
  }
}
