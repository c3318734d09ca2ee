package org.varignon.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.storage.StorageLevel;
import org.varignon.cost.Metric;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Block;
import org.varignon.kernel.BlockPacker;

/**
 * A filled cache of blocks. What does not fit in memory spills to disk, and what an executor loses
 * is read again from the source.
 *
 * @param counts the number of customers in each partition
 */
record BlockCache(JavaRDD<StoredBlock> blocks, long[] counts) {
  static final String NAME = "Varignon customers";

  static BlockCache pack(JavaRDD<Batch> source, Metric metric) {
    return fill(blocksOf(source, metric));
  }

  /** Blocks that are read and packed anew for each job. */
  static JavaRDD<StoredBlock> blocksOf(JavaRDD<Batch> source, Metric metric) {
    return source.mapPartitions(new Pack(metric));
  }

  private static BlockCache fill(JavaRDD<StoredBlock> blocks) {
    blocks.setName(NAME).persist(StorageLevel.MEMORY_AND_DISK());
    boolean filled = false;
    try {
      long[] counts =
          new Count().runOn(blocks).stream().mapToLong(bytes -> (Long) Wire.read(bytes)).toArray();
      filled = true;
      return new BlockCache(blocks, counts);
    } finally {
      if (!filled) {
        release(blocks);
      }
    }
  }

  static void release(JavaRDD<?> blocks) {
    if (!blocks.context().isStopped()) {
      blocks.unpersist(false);
    }
  }

  long customers() {
    return Arrays.stream(counts).sum();
  }

  /** The same customers in this many partitions. A new cache replaces this one. */
  BlockCache spreadOver(int partitions) {
    if (partitions == counts.length) {
      return this;
    }
    try {
      return fill(Spread.over(partitions, blocks, counts));
    } finally {
      release(blocks);
    }
  }

  /** Brings the blocks to the driver, and releases the cache. */
  List<Block> drain() {
    try {
      return new Gather()
          .runOn(blocks).stream()
              .flatMap(bytes -> Arrays.stream((Block[]) Wire.read(bytes)))
              .toList();
    } finally {
      release(blocks);
    }
  }

  private record Pack(Metric metric) implements FlatMapFunction<Iterator<Batch>, StoredBlock> {
    @Override
    public Iterator<StoredBlock> call(Iterator<Batch> batches) {
      BlockPacker packer = new BlockPacker(batches, metric);
      return new Iterator<>() {
        @Override
        public boolean hasNext() {
          return packer.hasNext();
        }

        @Override
        public StoredBlock next() {
          return new StoredBlock(packer.next());
        }
      };
    }
  }

  private static final class Count extends PartitionJob<StoredBlock> {
    private static final long serialVersionUID = 1L;

    @Override
    byte[] compute(int partition, Iterator<StoredBlock> blocks) {
      long customers = 0;
      while (blocks.hasNext()) {
        customers += blocks.next().block().size();
      }
      return Wire.write(customers);
    }
  }

  private static final class Gather extends PartitionJob<StoredBlock> {
    private static final long serialVersionUID = 1L;

    @Override
    byte[] compute(int partition, Iterator<StoredBlock> blocks) {
      List<Block> all = new ArrayList<>();
      blocks.forEachRemaining(stored -> all.add(stored.block()));
      return Wire.write(all.toArray(Block[]::new));
    }
  }
}
