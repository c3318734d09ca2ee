package org.varignon.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.Metric;
import org.varignon.group.GroupSorter;
import org.varignon.group.GroupedBatch;
import org.varignon.io.input.Input;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Block;
import org.varignon.kernel.BlockPacker;
import org.varignon.kernel.LocalBlocks;

/** Packs an input on the driver's threads, unless its customers outgrow the room for them. */
final class DriverPacker {
  private final Metric metric;
  private final AtomicLong room;

  /** Leaves this many bytes for customers. A file's size says little of how many it holds. */
  DriverPacker(Metric metric, long bytes) {
    this.metric = metric;
    room = new AtomicLong(bytes / (Double.BYTES * (metric.dimension() + 2L)));
  }

  /** The blocks; null if they do not fit, and so need Spark's cache, which can spill. */
  @Nullable LocalBlocks pack(Input input, UnaryOperator<Batch> conversion) throws IOException {
    // Large blocks prune best, but a few splits must give enough of them to share among the cores.
    int blockSize = input.splitCount() > 3 ? Integer.MAX_VALUE : LocalBlocks.SMALL_BLOCK;
    List<List<Block>> packed = input.mapSplits(batches -> pack(batches, conversion, blockSize));
    return room.get() < 0 ? null : new LocalBlocks(packed.stream().flatMap(List::stream).toList());
  }

  private List<Block> pack(
      Iterator<Batch> batches, UnaryOperator<Batch> conversion, int blockSize) {
    Iterator<Batch> converted =
        StreamSupport.stream(Spliterators.spliteratorUnknownSize(batches, 0), false)
            .map(conversion)
            .iterator();
    BlockPacker packer = new BlockPacker(converted, metric, blockSize);
    List<Block> blocks = new ArrayList<>();
    while (room.get() >= 0 && packer.hasNext()) {
      Block block = packer.next();
      room.addAndGet(-block.size());
      blocks.add(block);
    }
    return blocks;
  }

  /**
   * An input's batches in the order of their groups; null if they take more than this many bytes.
   */
  static @Nullable List<GroupedBatch> sort(Input input, long bytes) throws IOException {
    AtomicLong room = new AtomicLong(bytes / (Double.BYTES * (input.layout().dimension() + 2L)));
    List<List<GroupedBatch>> splits =
        input.mapSplits(
            batches -> {
              List<GroupedBatch> kept = new ArrayList<>();
              for (var sorted = GroupSorter.sorted(batches);
                  room.get() >= 0 && sorted.hasNext(); ) {
                GroupedBatch batch = sorted.next();
                room.addAndGet(-batch.rows().size());
                kept.add(batch);
              }
              return kept;
            });
    return room.get() < 0 ? null : splits.stream().flatMap(List::stream).toList();
  }
}
