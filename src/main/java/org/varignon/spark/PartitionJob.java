package org.varignon.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;

/**
 * A Spark job that turns each partition into bytes for the driver.
 *
 * <p>It goes straight to {@code runJob} as a named class. {@code mapPartitions} and {@code collect}
 * wrap a function in Scala closures, and Spark parses a large class file to clean each of them,
 * which takes longer than the rest of a round.
 *
 * @param <T> what the partitions hold
 */
abstract class PartitionJob<T>
    extends AbstractFunction2<TaskContext, scala.collection.Iterator<T>, byte[]>
    implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Does one partition's work, on an executor. */
  abstract byte[] compute(int partition, Iterator<T> items);

  /** Runs the job, and returns the results in the order of the partitions. */
  final List<byte[]> runOn(JavaRDD<T> rdd) {
    return List.of(
        Refusals.unwrapped(
            () ->
                (byte[][])
                    rdd.context().runJob(rdd.rdd(), this, ClassTag$.MODULE$.apply(byte[].class))));
  }

  @Override
  public final byte[] apply(TaskContext context, scala.collection.Iterator<T> items) {
    return compute(
        context.partitionId(),
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return items.hasNext();
          }

          @Override
          public T next() {
            return items.next();
          }
        });
  }
}
