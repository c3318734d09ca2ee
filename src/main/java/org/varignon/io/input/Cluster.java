package org.varignon.io.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Where files are, and where work on large ones runs.
 *
 * @param spark called only when Spark is needed, and perhaps more than once
 * @param driverBytes up to how much text, beyond one split, the driver's own threads read
 */
public record Cluster(Configuration conf, Supplier<SparkSession> spark, long driverBytes) {

  /** Work on one of several numbered files. */
  @FunctionalInterface
  public interface FileTask extends Serializable {
    /** Does the work. It may be run again after a failure. */
    void run(int number, Configuration conf) throws IOException;
  }

  /** Runs a task for each number below a count, on Spark. */
  public void run(int count, FileTask task) {
    Broadcast<SerializableConfiguration> shared = shareConf();
    try {
      oneEach(IntStream.range(0, count).boxed().toList())
          .foreach(number -> task.run(number, shared.value().value()));
    } finally {
      shared.destroy();
    }
  }

  /**
   * A broadcast, since a configuration in a closure would be decoded by every task of every pass.
   */
  Broadcast<SerializableConfiguration> shareConf() {
    return share(new SerializableConfiguration(conf));
  }

  <T> Broadcast<T> share(T value) {
    return context().broadcast(value);
  }

  <T> JavaRDD<T> oneEach(List<T> items) {
    return context().parallelize(items, items.size());
  }

  private JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark.get().sparkContext());
  }
}
