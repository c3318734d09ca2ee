package org.varignon.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.varignon.kernel.Block;
import org.varignon.kernel.Pass;
import org.varignon.kernel.Sum;

/**
 * Counts and boxes each slot's customers, and sums their weight and first and second moments as
 * integers, so in any order.
 *
 * @param frames for each slot: the integer units in one unit of weight, one over the size of its
 *     frame, and the frame's low corner. Offsets are taken from that corner in units of that size
 * @param loadScale the integer units in one unit of load, which is then summed last; 0 if there are
 *     no loads
 */
record Moments(BinCountPass counting, double[] frames, double loadScale)
    implements Pass<Moments.Sums> {
  record Sums(BinCountPass.Counts counts, long[] moments) implements Serializable {}

  static Moments of(BinGrid.Builder grid, List<BinFrame> frames, double loadScale) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (BinFrame frame : frames) {
      values.add(frame.fineScale()).add(frame.size() == 0 ? 0 : 1 / frame.size());
      for (double low : frame.low()) {
        values.add(low);
      }
    }
    return new Moments(BinCountPass.of(grid, frames), values.build().toArray(), loadScale);
  }

  private int stride() {
    return 1
        + counting.dimension()
        + Summary.moments(counting.dimension())
        + (loadScale > 0 ? 1 : 0);
  }

  @Override
  public Sums empty() {
    return new Sums(counting.empty(), new long[counting.scales().length * stride()]);
  }

  @Override
  public void add(Block block, Sums sums) {
    double[] weights = new double[BinGrid.CHUNK];
    double[] ones = new double[BinGrid.CHUNK];
    double[][] offsets = new double[block.dimension()][BinGrid.CHUNK];
    Arrays.fill(ones, 1);
    counting
        .grid()
        .forEachChunk(
            block,
            (slots, customers, count) -> {
              counting.add(block, slots, customers, count, sums.counts);
              scaleWeights(block.weights(), slots, customers, count, weights);
              for (int axis = 0; axis < offsets.length; axis++) {
                offsets(block.columns()[axis], axis, slots, customers, count, offsets[axis]);
              }
              addChunk(slots, count, weights, offsets, ones, sums.moments);
              for (int i = 0; loadScale > 0 && i < count; i++) {
                sums.moments[(slots[i] + 1) * stride() - 1] +=
                    (long) (block.load(customers[i]) * loadScale);
              }
            });
  }

  private void addChunk(
      int[] slots, int count, double[] weights, double[][] offsets, double[] ones, long[] sums) {
    int dimension = offsets.length;
    sum(slots, count, weights, ones, ones, 0, sums);
    for (int axis = 0; axis < dimension; axis++) {
      sum(slots, count, weights, offsets[axis], ones, 1 + axis, sums);
    }
    for (int m = 0; dimension <= 3 && m < dimension * dimension; m++) {
      if (m / dimension <= m % dimension) {
        sum(
            slots,
            count,
            weights,
            offsets[m / dimension],
            offsets[m % dimension],
            1 + dimension + m,
            sums);
      }
    }
    if (dimension > 3) {
      Arrays.setAll(weights, i -> weights[i] / dimension);
      for (double[] offset : offsets) {
        sum(slots, count, weights, offset, offset, 1 + dimension, sums);
      }
    }
  }

  private void scaleWeights(
      double[] weights, int[] slots, int[] customers, int count, double[] into) {
    int stride = counting.dimension() + 2;
    for (int i = 0; i < count; i++) {
      into[i] = weights[customers[i]] * frames[slots[i] * stride];
    }
  }

  private void offsets(
      double[] column, int axis, int[] slots, int[] customers, int count, double[] into) {
    int stride = counting.dimension() + 2;
    for (int i = 0; i < count; i++) {
      int frame = slots[i] * stride;
      into[i] = (column[customers[i]] - frames[frame + 2 + axis]) * frames[frame + 1];
    }
  }

  private void sum(
      int[] slots,
      int count,
      double[] weights,
      double[] first,
      double[] second,
      int at,
      long[] sums) {
    int stride = stride();
    for (int i = 0; i < count; i++) {
      sums[slots[i] * stride + at] += (long) (weights[i] * first[i] * second[i]);
    }
  }

  @Override
  public void merge(Sums earlier, Sums later) {
    counting.merge(earlier.counts, later.counts);
    Sum.into(earlier.moments, later.moments);
  }

  @Override
  public boolean isOrderFree() {
    return true;
  }

  @Override
  public long resultWorth() {
    return 4L * counting.scales().length;
  }

  /** What a slot holds; nothing if it is empty. */
  Optional<MeasuredBin> bin(Sums sums, int slot, BinFrame frame) {
    return counting
        .bin(sums.counts, slot, frame.index())
        .map(
            bin ->
                new MeasuredBin(
                    bin,
                    frame,
                    sums.counts.sums()[2 * slot + 1],
                    Arrays.copyOfRange(sums.moments, slot * stride(), (slot + 1) * stride())));
  }
}
