package org.varignon.io.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Runs work on the driver's cores. The threads are new, so they have the caller's class loader. */
final class DriverThreads {
  private DriverThreads() {}

  /**
   * The results in order. After a failure no more work starts, and it is thrown once all has ended.
   */
  static <A, T> List<T> map(List<A> items, IOFunction<A, T> work) throws IOException {
    ExecutorService threads =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    AtomicBoolean failed = new AtomicBoolean();
    try {
      List<T> results = new ArrayList<>();
      for (Future<Optional<T>> result :
          threads.invokeAll(
              items.stream().map(one -> unless(failed, () -> work.apply(one))).toList())) {
        result.get().ifPresent(results::add);
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted.");
    } catch (ExecutionException e) {
      return ExceptionUtils.rethrow(e.getCause());
    } finally {
      threads.shutdown();
    }
  }

  private static <T> Callable<Optional<T>> unless(AtomicBoolean failed, Callable<T> work) {
    return () -> {
      try {
        return failed.get() ? Optional.empty() : Optional.of(work.call());
      } catch (Exception | Error e) {
        failed.set(true);
        throw e;
      }
    };
  }
}
