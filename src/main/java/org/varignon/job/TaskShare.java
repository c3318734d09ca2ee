package org.varignon.job;

import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.Input;
import org.varignon.run.RunListener;

/** While it is open, reports the share of Spark's tasks that are done as that of a phase. */
final class TaskShare extends SparkListener implements AutoCloseable {
  /** A stage of fewer tasks is some small side job. */
  private static final int LEAST_TASKS = 3;

  private final @Nullable SparkContext spark;
  private final RunListener listener;
  private final String phase;
  private int stage = -1;
  private int tasks;
  private int done;
  private double share;
  private boolean closed;

  /** Begins to listen, if the phase runs on a Spark. */
  TaskShare(@Nullable SparkContext spark, RunListener listener, String phase) {
    this.spark = spark;
    this.listener = listener;
    this.phase = phase;
    if (spark != null) {
      spark.addSparkListener(this);
    }
  }

  /** Tells that a phase begins, and follows its tasks if Spark reads this input. */
  static TaskShare announce(String phase, Input input, RunListener listener) {
    listener.onProgress(phase, Double.NaN, Double.NaN);
    return new TaskShare(
        input.isSmall() ? null : input.cluster().spark().get().sparkContext(), listener, phase);
  }

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted submitted) {
    if (submitted.stageInfo().numTasks() >= LEAST_TASKS) {
      stage = submitted.stageInfo().stageId();
      tasks = submitted.stageInfo().numTasks();
      done = 0;
    }
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd end) {
    if (!closed && end.stageId() == stage && end.taskInfo().successful()) {
      share = Math.max(share, Math.min(1, (double) ++done / tasks));
      listener.onProgress(phase, share, Double.NaN);
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    if (spark != null) {
      spark.removeSparkListener(this);
    }
  }
}
