package org.varignon.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Pass;
import org.varignon.kernel.Totals;
import org.varignon.network.Stops;

/**
 * The demand at each stop of a network or a matrix: an exact summary of any number of customers.
 * Sums are whole numbers, so they are the same in any order of rows.
 *
 * @param cells one for each stop that has customers, in rising order, at the first of their places
 * @param customers how many each cell has
 */
public record StopSummary(Summary cells, long[] customers) {
  /** A weight is cut into whole quanta and this many bits more, which 2^40 rows cannot overflow. */
  private static final double FINE = 1 << 22;

  /**
   * Where a stop's counts are: its customers, two for each sum, and the bits of its least load for
   * a unit of weight.
   */
  private static final int WEIGHT = 1;

  private static final int LOAD = 3;
  private static final int RATIO = 5;

  /** Sums the customers, whose last coordinate is their stop, in one pass. */
  public static StopSummary of(Blocks blocks, Totals totals, int dimension) {

    Sums sums =
        blocks.run(
                new Summing(
                    dimension,
                    totals.weightQuantum(),
                    totals.hasLoads() ? totals.loadQuantum() : 0))
            .value;
    Summary cells = new Summary(dimension, sums.size, totals.hasLoads());
    System.arraycopy(sums.points, 0, cells.centroids(), 0, sums.size * dimension);
    Arrays.setAll(cells.weights(), cell -> totals.weightQuantum() * sums.quanta(cell, WEIGHT));
    for (int cell = 0; cell < sums.size && totals.hasLoads(); cell++) {
      cells.setLoad(
          cell,
          totals.loadQuantum() * sums.quanta(cell, LOAD),
          Double.longBitsToDouble(sums.counts[sums.stride * cell + RATIO]));
    }
    return new StopSummary(
        cells,
        IntStream.range(0, sums.size).mapToLong(cell -> sums.counts[sums.stride * cell]).toArray());
  }

  /** Stops in rising order, each with a point and its counts. */
  private static final class Sums implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int dimension;
    private final int stride;
    private final double[] points;
    private final long[] counts;
    private int size;

    Sums(int dimension, int stride, int room) {
      this.stride = stride;
      this.dimension = dimension;
      points = new double[dimension * room];
      counts = new long[stride * room];
    }

    double quanta(int at, int sum) {
      return counts[stride * at + sum] + counts[stride * at + sum + 1] / FINE;
    }

    double stop(int at) {
      return at < size ? points[(at + 1) * dimension - 1] : Double.POSITIVE_INFINITY;
    }

    /** Adds to the last stop, or begins the next. */
    void add(double[] from, long[] theirs, int index) {
      int start = index * dimension;
      boolean isNew = size == 0 || stop(size - 1) != from[start + dimension - 1];
      size += isNew ? 1 : 0;
      int own = (size - 1) * dimension;
      if (isNew
          || Arrays.compare(from, start, start + dimension, points, own, own + dimension) < 0) {
        System.arraycopy(from, start, points, own, dimension);
      }
      for (int count = 0; count < stride; count++) {
        int at = (size - 1) * stride + count;
        long more = theirs[index * stride + count];
        counts[at] = count == RATIO && !isNew ? Math.min(counts[at], more) : counts[at] + more;
      }
    }

    Sums merged(Sums other) {
      int room = size + other.size;
      for (int i = 0, j = 0; i < size && j < other.size; ) {
        double difference = stop(i) - other.stop(j);
        room -= difference == 0 ? 1 : 0;
        i += difference <= 0 ? 1 : 0;
        j += difference >= 0 ? 1 : 0;
      }
      Sums all = new Sums(dimension, stride, room);
      for (int i = 0, j = 0; i < size || j < other.size; ) {
        boolean own = stop(i) <= other.stop(j);
        Sums from = own ? this : other;
        int at = own ? i++ : j++;
        all.add(from.points, from.counts, at);
      }
      return all;
    }
  }

  /** A pass's result must be changed in place. */
  private static final class Holder implements Serializable {
    private static final long serialVersionUID = 1L;

    private Sums value;

    Holder(Sums value) {
      this.value = value;
    }
  }

  /** The quantum of load is 0 if there are no loads. */
  private record Summing(int dimension, double quantum, double loadQuantum)
      implements Pass<Holder> {
    @Override
    public Holder empty() {
      return new Holder(new Sums(dimension, loadQuantum > 0 ? RATIO + 1 : LOAD, 0));
    }

    @Override
    public void add(Block block, Holder result) {
      double[] stops = block.columns()[dimension - 1];
      long[] order = new long[block.size()];
      Arrays.setAll(order, i -> (long) Stops.of(stops[i]) << 32 | i);
      Arrays.sort(order);
      int distinct = 1;
      for (int at = 1; at < order.length; at++) {
        distinct += order[at] >> 32 == order[at - 1] >> 32 ? 0 : 1;
      }
      Sums sums = new Sums(dimension, result.value.stride, distinct);
      long[] counts = new long[sums.stride];
      counts[0] = 1;
      double[] point = new double[dimension];
      for (long key : order) {
        int i = (int) key;
        cut(block.weights()[i] / quantum, counts, WEIGHT);
        if (loadQuantum > 0) {
          cut(block.load(i) / loadQuantum, counts, LOAD);
          counts[RATIO] =
              Double.doubleToLongBits(
                  block.weights()[i] == 0
                      ? Double.POSITIVE_INFINITY
                      : block.load(i) / block.weights()[i] + 0.0);
        }
        block.point(i, point);
        sums.add(point, counts, 0);
      }
      result.value = result.value.merged(sums);
    }

    private static void cut(double quanta, long[] counts, int at) {
      counts[at] = (long) quanta;
      counts[at + 1] = (long) ((quanta - Math.floor(quanta)) * FINE);
    }

    @Override
    public void merge(Holder earlier, Holder later) {
      earlier.value = earlier.value.merged(later.value);
    }

    @Override
    public boolean isOrderFree() {
      return true;
    }
  }
}
