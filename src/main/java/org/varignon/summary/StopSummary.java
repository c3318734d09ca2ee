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

  /** Sums the customers, whose last coordinate is their stop, in one pass. */
  public static StopSummary of(Blocks blocks, Totals totals, int dimension) {
    double quantum =
        Math.max(
            Double.MIN_NORMAL,
            Math.scalb(1.0, Math.getExponent(totals.maxWeight() * totals.customers()) - 61));
    Sums sums = blocks.run(new Summing(dimension, quantum)).value;
    Summary cells = new Summary(dimension, sums.size);
    System.arraycopy(sums.points, 0, cells.centroids(), 0, sums.size * dimension);
    Arrays.setAll(
        cells.weights(),
        cell -> quantum * (sums.counts[3 * cell + 1] + sums.counts[3 * cell + 2] / FINE));
    return new StopSummary(
        cells, IntStream.range(0, sums.size).mapToLong(cell -> sums.counts[3 * cell]).toArray());
  }

  /** Stops in rising order, each with a point, and its customers, quanta and fine bits. */
  private static final class Sums implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int dimension;
    private final double[] points;
    private final long[] counts;
    private int size;

    Sums(int dimension, int room) {
      this.dimension = dimension;
      points = new double[dimension * room];
      counts = new long[3 * room];
    }

    double stop(int at) {
      return at < size ? points[(at + 1) * dimension - 1] : Double.POSITIVE_INFINITY;
    }

    /** Adds to the last stop, or begins the next. */
    void add(double[] from, int index, long customers, long quanta, long fine) {
      int start = index * dimension;
      boolean isNew = size == 0 || stop(size - 1) != from[start + dimension - 1];
      size += isNew ? 1 : 0;
      int own = (size - 1) * dimension;
      if (isNew
          || Arrays.compare(from, start, start + dimension, points, own, own + dimension) < 0) {
        System.arraycopy(from, start, points, own, dimension);
      }
      counts[3 * size - 3] += customers;
      counts[3 * size - 2] += quanta;
      counts[3 * size - 1] += fine;
    }

    Sums merged(Sums other) {
      int room = size + other.size;
      for (int i = 0, j = 0; i < size && j < other.size; ) {
        double difference = stop(i) - other.stop(j);
        room -= difference == 0 ? 1 : 0;
        i += difference <= 0 ? 1 : 0;
        j += difference >= 0 ? 1 : 0;
      }
      Sums all = new Sums(dimension, room);
      for (int i = 0, j = 0; i < size || j < other.size; ) {
        boolean own = stop(i) <= other.stop(j);
        Sums from = own ? this : other;
        int at = own ? i++ : j++;
        all.add(
            from.points, at, from.counts[3 * at], from.counts[3 * at + 1], from.counts[3 * at + 2]);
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

  private record Summing(int dimension, double quantum) implements Pass<Holder> {
    @Override
    public Holder empty() {
      return new Holder(new Sums(dimension, 0));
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
      Sums sums = new Sums(dimension, distinct);
      double[] point = new double[dimension];
      for (long key : order) {
        double quanta = block.weights()[(int) key] / quantum;
        block.point((int) key, point);
        sums.add(point, 0, 1, (long) quanta, (long) ((quanta - Math.floor(quanta)) * FINE));
      }
      result.value = result.value.merged(sums);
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
