package org.varignon.model;

import java.util.concurrent.CancellationException;

/** Hears of a run's progress, and can cancel it. It is called on the thread that solves. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Reports progress.
   *
   * @param phase the step under way, such as "search" or "refine"
   * @param fraction the share of that step that is done, from 0 to 1
   * @param cost the cost of the best plan so far, or NaN while there is none
   */
  void onProgress(String phase, double fraction, double cost);

  /**
   * Polled between passes, and from another thread while a Spark job runs. Return true to end the
   * run with a {@link CancellationException}.
   */
  default boolean isCancelled() {
    return false;
  }
}
