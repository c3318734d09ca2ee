package org.varignon.job;

import java.io.IOException;
import java.util.Iterator;
import java.util.OptionalInt;
import java.util.Spliterators;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.Metric;
import org.varignon.homerange.LocalProjection;
import org.varignon.io.input.Input;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.spark.SparkBlocks;

/** Reads the customers: on the driver if they are few, and otherwise on Spark. */
record Loader(Input input, Platform platform, OptionalInt partitions) {
  /** Packs the customers into blocks, on the projection's plane if there is one. */
  Blocks pack(Metric metric, @Nullable LocalProjection projection) throws IOException {
    Blocks blocks = packOnce(metric, projection);
    while (input.needsAnotherPass()) {
      blocks.close();
      blocks = packOnce(metric, projection);
    }
    return blocks;
  }

  private Blocks packOnce(Metric metric, @Nullable LocalProjection projection) throws IOException {
    if (onSpark()) {
      JavaRDD<Batch> batches = input.rdd();
      return SparkBlocks.load(
          projection == null ? batches : batches.map(projection::project), metric, partitions);
    }
    Iterator<Batch> batches = input.batches();
    LocalBlocks blocks =
        LocalBlocks.pack(projection == null ? batches : projected(batches, projection), metric);
    return platform.sparkChosen()
        ? SparkBlocks.withTasksOn(
            JavaSparkContext.fromSparkContext(platform.spark().sparkContext()), blocks)
        : blocks;
  }

  /** The sum of the customers' directions from the centre of the Earth. */
  double[] directionSum() throws IOException {
    double[] sum = directionSumOnce();
    return input.needsAnotherPass() ? directionSum() : sum;
  }

  private double[] directionSumOnce() throws IOException {
    double[] sum = new double[3];
    if (onSpark()) {
      return input.rdd().map(LocalProjection::directionSum).fold(sum, Loader::add);
    }
    input.batches().forEachRemaining(batch -> add(sum, LocalProjection.directionSum(batch)));
    return sum;
  }

  private boolean onSpark() {
    return partitions.isPresent() || !input.isSmall();
  }

  private static double[] add(double[] sum, double[] term) {
    for (int axis = 0; axis < sum.length; axis++) {
      sum[axis] += term[axis];
    }
    return sum;
  }

  private static Iterator<Batch> projected(Iterator<Batch> batches, LocalProjection projection) {
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(batches, 0), false)
        .map(projection::project)
        .iterator();
  }
}
