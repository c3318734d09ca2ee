package org.varignon.job;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.Euclidean;
import org.varignon.cost.GreatCircle;
import org.varignon.cost.Metric;
import org.varignon.group.GroupedBatch;
import org.varignon.group.GroupedCustomers;
import org.varignon.group.LocalGroups;
import org.varignon.homerange.LocalProjection;
import org.varignon.io.input.Input;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Sum;
import org.varignon.kernel.Totals;
import org.varignon.spark.SparkBlocks;
import org.varignon.spark.SparkGroups;

/** Reads the customers: on the driver if they fit there, and otherwise on Spark. */
record Loader(Input input, Platform platform, OptionalInt partitions) {
  /** Packs the customers into blocks, on the projection's plane if there is one. */
  Blocks pack(Metric metric, @Nullable LocalProjection projection) throws IOException {
    return convertAndPack(
        metric.forPacking(), projection == null ? batch -> batch : projection::project);
  }

  /** Sorts the customers by their groups. */
  GroupedCustomers sortByGroup() throws IOException {
    List<GroupedBatch> read =
        onSpark() ? null : DriverPacker.sort(input, Runtime.getRuntime().maxMemory() / 4);
    GroupedCustomers groups =
        read == null
            ? SparkGroups.load(input.rdd(), partitions)
            : platform.sparkChosen()
                ? SparkGroups.of(
                    JavaSparkContext.fromSparkContext(platform.spark().sparkContext()), read)
                : new LocalGroups(read);
    if (input.needsAnotherPass()) {
      groups.close();
      return sortByGroup();
    }
    return groups;
  }

  /** The customers' checksum as release 1.0 took it on the sphere, from the JVM's own sines. */
  long checksumOfDirections() {
    try (Blocks blocks = convertAndPack(new Euclidean(3, 1), Loader::directions)) {
      return Totals.of(blocks, 3).checksum();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Batch directions(Batch batch) {
    double[][] axes = new double[3][batch.size()];
    for (int i = 0; i < batch.size(); i++) {
      double[] direction =
          GreatCircle.direction(batch.coordinates()[0][i], batch.coordinates()[1][i]);
      for (int axis = 0; axis < 3; axis++) {
        axes[axis][i] = direction[axis];
      }
    }
    return batch.at(axes);
  }

  private interface Conversion extends UnaryOperator<Batch>, Serializable {}

  private Blocks convertAndPack(Metric metric, Conversion conversion) throws IOException {
    long room = Runtime.getRuntime().maxMemory() / 2;
    LocalBlocks local = onSpark() ? null : new DriverPacker(metric, room).pack(input, conversion);
    Blocks blocks =
        local == null
            ? SparkBlocks.load(input.rdd().map(conversion::apply), metric, partitions)
            : platform.sparkChosen()
                ? SparkBlocks.withTasksOn(
                    JavaSparkContext.fromSparkContext(platform.spark().sparkContext()), local)
                : local;
    if (input.needsAnotherPass()) {
      blocks.close();
      return convertAndPack(metric, conversion);
    }
    return blocks;
  }

  /** The sum of the customers' directions from the centre of the Earth. */
  double[] directionSum() {
    double[] sum = new double[3];
    if (onSpark()) {
      sum = input.rdd().map(LocalProjection::directionSum).fold(sum, Loader::add);
    } else {
      for (Iterator<Batch> batches = input.batches(); batches.hasNext(); ) {
        add(sum, LocalProjection.directionSum(batches.next()));
      }
    }
    return input.needsAnotherPass() ? directionSum() : sum;
  }

  private boolean onSpark() {
    return partitions.isPresent() || !input.isSmall();
  }

  private static double[] add(double[] sum, double[] term) {
    Sum.into(sum, term);
    return sum;
  }
}
