package org.varignon.kernel;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.Metric;
import org.varignon.numeric.IntList;

/**
 * Turns a stream of batches into a stream of blocks. It copies each batch before it asks for the
 * next. Each scenario gets blocks of its own.
 */
public final class BlockPacker implements Iterator<Block> {
  private static final int MAX_VALUES = 3 << 20;

  /** Rows that are to be shared among scenarios are packed this many blocks at a time. */
  private static final int BLOCKS_AT_ONCE = 8;

  private final Iterator<Batch> batches;
  private final Metric metric;
  private final int maxCustomers;
  private final Deque<Block> packed = new ArrayDeque<>();
  private @Nullable Batch pending;
  private int taken;

  /** Packs blocks of the size that suits a cluster: about 28 MB. */
  public BlockPacker(Iterator<Batch> batches, Metric metric) {
    this(batches, metric, Integer.MAX_VALUE);
  }

  /** Packs blocks of at most {@code maxCustomers}. */
  public BlockPacker(Iterator<Batch> batches, Metric metric, int maxCustomers) {
    this.batches = batches;
    this.metric = metric;
    this.maxCustomers = maxCustomers;
  }

  @Override
  public boolean hasNext() {
    return !packed.isEmpty() || current() != null;
  }

  private @Nullable Batch current() {
    while (pending == null || taken == pending.size()) {
      if (!batches.hasNext()) {
        return null;
      }
      pending = batches.next();
      taken = 0;
    }
    return pending;
  }

  @Override
  public Block next() {
    if (packed.isEmpty()) {
      pack();
    }
    return packed.remove();
  }

  private void pack() {
    Batch batch = current();
    if (batch == null) {
      throw new NoSuchElementException();
    }
    int capacity =
        (int)
            Math.min(
                (batch.scenarios() == null ? 1L : BLOCKS_AT_ONCE) * maxCustomers,
                MAX_VALUES / (metric.dimension() + 1));
    Map<String, IntList> scenarios = new LinkedHashMap<>();
    long firstRow = batch.firstRow() + taken;
    Staging staging = Staging.take(metric.dimension());
    int[] segments = {};
    int[] kinds = {};
    double[] loads = {};
    int size = 0;
    while (batch != null && batch.firstRow() + taken == firstRow + size) {
      int count = Math.min(batch.size() - taken, capacity - size);
      if (size + count > staging.weights.length) {
        staging.grow(Math.min(capacity, Math.max(size + count, 16 * size)));
      }
      embed(batch, count, staging.columns, size);
      System.arraycopy(batch.weights(), taken, staging.weights, size, count);
      segments = appended(segments, batch.segments(), size, count, staging);
      kinds = appended(kinds, batch.kinds(), size, count, staging);
      if (batch.loads() != null) {
        loads = loads.length < size + count ? Arrays.copyOf(loads, staging.weights.length) : loads;
        System.arraycopy(batch.loads(), taken, loads, size, count);
      }
      String[] names = batch.scenarios();
      for (int i = 0; names != null && i < count; i++) {
        scenarios.computeIfAbsent(names[taken + i], name -> new IntList()).add(size + i);
      }
      taken += count;
      size += count;
      batch = size < capacity ? current() : null;
    }
    Batch staged =
        new Batch(
                firstRow,
                size,
                staging.columns,
                staging.weights,
                segments.length == 0 ? null : segments,
                loads.length == 0 ? null : loads)
            .ofKinds(kinds.length == 0 ? null : kinds);
    if (scenarios.isEmpty()) {
      packed.add(BlockTree.build(staged, Block.LEAF));
    }
    scenarios.forEach(
        (name, own) -> {
          int[] some = own.toArray();
          packed.add(BlockTree.build(staged, some, some, name));
        });
    staging.release();
  }

  /** Some labels of the customers so far, with those of the next ones if the batch has any. */
  private int[] appended(
      int[] labels, int @Nullable [] ofBatch, int size, int count, Staging staging) {
    if (ofBatch == null) {
      return labels;
    }
    int[] all =
        labels.length < size + count ? Arrays.copyOf(labels, staging.weights.length) : labels;
    System.arraycopy(ofBatch, taken, all, size, count);
    return all;
  }

  private void embed(Batch batch, int count, double[][] columns, int at) {
    double[][] source = batch.coordinates();
    if (metric.keepsCoordinates()) {
      for (int axis = 0; axis < source.length; axis++) {
        for (int i = 0; i < count; i++) {
          // Adding zero turns -0.0 into 0.0, so that equal places have equal bits.
          columns[axis][at + i] = source[axis][taken + i] + 0.0;
        }
      }
      return;
    }
    metric.embed(source, taken, count, columns, at);
  }
}
