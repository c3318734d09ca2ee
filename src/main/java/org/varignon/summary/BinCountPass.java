package org.varignon.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.varignon.kernel.Block;
import org.varignon.kernel.Pass;
import org.varignon.kernel.Sum;

/**
 * Counts, weighs and boxes the customers of each slot. Integer sums, minima and maxima are the same
 * in any order.
 *
 * @param scales for each slot, the integer units in one unit of weight
 */
record BinCountPass(BinGrid grid, int dimension, double[] scales)
    implements Pass<BinCountPass.Counts> {
  /**
   * The result.
   *
   * @param sums for each slot: the count, then the weight
   * @param extremes for each slot, maxima: of weight, of each negated coordinate, of each
   *     coordinate
   */
  record Counts(long[] sums, double[] extremes) implements Serializable {}

  static BinCountPass of(BinGrid.Builder grid, List<BinFrame> frames) {
    return new BinCountPass(
        grid.selecting(frames),
        frames.get(0).low().length,
        frames.stream().mapToDouble(BinFrame::scale).toArray());
  }

  private int stride() {
    return 1 + 2 * dimension;
  }

  @Override
  public Counts empty() {
    double[] extremes = new double[scales.length * stride()];
    Arrays.fill(extremes, Double.NEGATIVE_INFINITY);
    return new Counts(new long[2 * scales.length], extremes);
  }

  @Override
  public void add(Block block, Counts counts) {
    grid.forEachChunk(
        block, (slots, customers, count) -> add(block, slots, customers, count, counts));
  }

  void add(Block block, int[] slots, int[] customers, int count, Counts counts) {
    weigh(block.weights(), slots, customers, count, counts);
    for (int axis = 0; axis < dimension; axis++) {
      measure(block.columns()[axis], 1 + axis, slots, customers, count, counts.extremes);
    }
  }

  private void weigh(double[] weights, int[] slots, int[] customers, int count, Counts counts) {
    for (int i = 0; i < count; i++) {
      int slot = slots[i];
      double weight = weights[customers[i]];
      counts.sums[2 * slot]++;
      counts.sums[2 * slot + 1] += (long) (weight * scales[slot]);
      if (weight > counts.extremes[slot * stride()]) {
        counts.extremes[slot * stride()] = weight;
      }
    }
  }

  private void measure(
      double[] column, int first, int[] slots, int[] customers, int count, double[] extremes) {
    for (int i = 0; i < count; i++) {
      int at = slots[i] * stride() + first;
      double value = column[customers[i]];
      if (-value > extremes[at]) {
        extremes[at] = -value;
      }
      if (value > extremes[at + dimension]) {
        extremes[at + dimension] = value;
      }
    }
  }

  /** What a slot holds, as the bin with this number; nothing if it is empty. */
  Optional<Bin> bin(Counts counts, int slot, int index) {
    long customers = counts.sums[2 * slot];
    if (customers == 0) {
      return Optional.empty();
    }
    int at = slot * stride() + 1;
    double[] low = new double[dimension];
    Arrays.setAll(low, axis -> 0.0 - counts.extremes[at + axis]);
    double[] high = Arrays.copyOfRange(counts.extremes, at + dimension, at + 2 * dimension);
    double maxWeight = counts.extremes[at - 1];
    double weight =
        Math.min((counts.sums[2 * slot + 1] + customers) / scales[slot], customers * maxWeight);
    return Optional.of(new Bin(index, customers, weight, maxWeight, low, high));
  }

  @Override
  public void merge(Counts earlier, Counts later) {
    Sum.into(earlier.sums, later.sums);
    for (int at = 0; at < earlier.extremes.length; at++) {
      earlier.extremes[at] = Math.max(earlier.extremes[at], later.extremes[at]);
    }
  }
}
