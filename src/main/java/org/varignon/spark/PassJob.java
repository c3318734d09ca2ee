package org.varignon.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.varignon.kernel.Pass;

/** Runs a broadcast pass over each partition's blocks. */
final class PassJob extends PartitionJob<StoredBlock> {
  private static final long serialVersionUID = 1L;

  private final Broadcast<byte[]> pass;
  private final long maxBytes;

  /** A result longer than {@code maxBytes} is held back: it comes to the driver as no bytes. */
  PassJob(Broadcast<byte[]> pass, long maxBytes) {
    this.pass = pass;
    this.maxBytes = maxBytes;
  }

  @Override
  byte[] compute(int partition, Iterator<StoredBlock> blocks) {
    byte[] result = over(blocks, (Pass<?>) Wire.readShared(pass.value()));
    return result.length > maxBytes ? new byte[0] : result;
  }

  /** Runs a pass whose results are merged on the cluster until few are left for the driver. */
  static List<byte[]> runMerging(Broadcast<byte[]> pass, JavaRDD<StoredBlock> blocks) {
    JavaRDD<byte[]> results =
        blocks.mapPartitions(
            some -> List.of(over(some, (Pass<?>) Wire.readShared(pass.value()))).iterator());
    JavaRDD<byte[]> merged = TreeMerge.onCluster(pass, results);
    try {
      return new Fetch().runOn(merged);
    } finally {
      // Left to the driver's next full collection, every iteration's shuffle files would pile up.
      merged.rdd().cleanShuffleDependencies(false);
    }
  }

  private static <R extends Serializable> byte[] over(Iterator<StoredBlock> blocks, Pass<R> pass) {
    R result = pass.empty();
    blocks.forEachRemaining(stored -> pass.add(stored.block(), result));
    return Wire.write(result);
  }

  private static final class Fetch extends PartitionJob<byte[]> {
    private static final long serialVersionUID = 1L;

    @Override
    byte[] compute(int partition, Iterator<byte[]> results) {
      return results.next();
    }
  }
}
