package org.varignon.kernel;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.varignon.cost.Metric;

/**
 * Turns a stream of batches into a stream of blocks. It copies each batch before it asks for the
 * next.
 */
public final class BlockPacker implements Iterator<Block> {
  private static final int MAX_VALUES = 3 << 20;

  private final Iterator<Batch> batches;
  private final Metric metric;
  private final int capacity;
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
    capacity = Math.min(maxCustomers, MAX_VALUES / (metric.dimension() + 1));
  }

  @Override
  public boolean hasNext() {
    return current() != null;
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
    Batch batch = current();
    if (batch == null) {
      throw new NoSuchElementException();
    }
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
      taken += count;
      size += count;
      batch = size < capacity ? current() : null;
    }
    Batch packed =
        new Batch(
                firstRow,
                size,
                staging.columns,
                staging.weights,
                segments.length == 0 ? null : segments,
                loads.length == 0 ? null : loads)
            .ofKinds(kinds.length == 0 ? null : kinds);
    Block block = BlockTree.build(packed, Block.LEAF);
    staging.release();
    return block;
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
