package org.varignon.group;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Block;
import org.varignon.kernel.BlockPacker;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.ProgressListener;

/** Groups of customers in this JVM's memory. */
public final class LocalGroups implements GroupedCustomers {
  /** From this many customers on, there are enough large blocks to share among the cores. */
  private static final int MANY = 4_000_000;

  private final List<GroupedBatch> batches;
  private final Map<String, List<Piece>> pieces = new HashMap<>();
  private final List<GroupSize> sizes;

  private record Piece(GroupedBatch batch, int index) {
    Batch customers() {
      return batch.piece(index);
    }

    int partition() {
      return Batch.partitionOf(batch.firstRows()[index]);
    }
  }

  /** Holds batches that are in the order of the input. */
  public LocalGroups(List<GroupedBatch> batches) {
    this.batches = List.copyOf(batches);
    for (GroupedBatch batch : batches) {
      for (int piece = 0; piece < batch.groups().size(); piece++) {
        pieces
            .computeIfAbsent(batch.groups().get(piece), name -> new ArrayList<>())
            .add(new Piece(batch, piece));
      }
    }
    sizes = GroupSize.of(this);
  }

  @Override
  public List<GroupSize> sizes() {
    return sizes;
  }

  @Override
  public <R extends Serializable> Map<String, R> run(Survey<R> survey) {
    return survey.over(batches.iterator());
  }

  /**
   * Each core takes the next group that is left. Once none is, it helps with the others' passes and
   * tasks.
   */
  @Override
  public <T extends Serializable> List<T> map(
      List<GroupSize> groups, Work<T> work, ProgressListener listener) {
    int count = groups.size();
    int cores = Runtime.getRuntime().availableProcessors();
    AtomicInteger next = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    IntStream.range(0, cores)
        .parallel()
        .forEach(
            core -> {
              try {
                for (int at = next.getAndIncrement(); at < count; at = next.getAndIncrement()) {
                  GroupSize group = groups.get(at);
                  GroupRows rows =
                      new GroupRows(
                          group, piecesOf(group.name()).stream().map(Piece::customers).toList());
                  results.set(at, work.run(rows, Math.ceil((double) (count - at) / cores)));
                  listener.onProgress(
                      GroupRun.PHASE, (double) done.incrementAndGet() / count, Double.NaN);
                  if (listener.isCancelled()) {
                    throw new CancellationException("The run was cancelled.");
                  }
                }
              } finally {
                // After a failure the other cores take no more.
                next.set(count);
              }
            });
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  @Override
  public Blocks pack(GroupSize group, Metric metric) {
    int blockSize = group.customers() < MANY ? LocalBlocks.SMALL_BLOCK : Integer.MAX_VALUE;
    Map<Integer, List<Piece>> byPartition =
        piecesOf(group.name()).stream()
            .collect(Collectors.groupingBy(Piece::partition, TreeMap::new, Collectors.toList()));
    return new LocalBlocks(
        List.copyOf(byPartition.values()).parallelStream()
            .<Block>mapMulti(
                (some, blocks) ->
                    new BlockPacker(
                            some.stream().map(Piece::customers).iterator(), metric, blockSize)
                        .forEachRemaining(blocks))
            .toList());
  }

  private List<Piece> piecesOf(String group) {
    return pieces.getOrDefault(group, List.of());
  }
}
