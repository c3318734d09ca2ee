package org.varignon.io.input;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.varignon.kernel.Retention;

/**
 * What matching ids has found for the rows of one split, by their positions. Every later pass
 * applies it. A row's verdict is its customer's {@linkplain Retention segment}, or one of the
 * constants.
 */
final class SplitPatch implements Serializable {
  /** The row stays as it is read. */
  static final int AS_READ = -2;

  /** An earlier row with its id holds its weight and load. */
  static final int MERGED = -3;

  /** An earlier row with its id is at another place. */
  static final int ELSEWHERE = -4;

  private static final long serialVersionUID = 1L;

  private final int[] verdicts;

  /** With sums, those of each row that has a segment. */
  private final double[] weights;

  private final double[] loads;

  /** Reads the parcels that the buckets have sent to a split. */
  SplitPatch(List<long[]> parcels, boolean sums) {
    int size = 0;
    for (long[] parcel : parcels) {
      for (int at = 1; at < parcel.length; at += words(parcel[at], sums)) {
        size = Math.max(size, Outbox.upper(parcel[at]) + 1);
      }
    }
    verdicts = new int[size];
    Arrays.fill(verdicts, AS_READ);
    weights = new double[sums ? size : 0];
    loads = new double[weights.length];
    for (long[] parcel : parcels) {
      for (int at = 1; at < parcel.length; at += words(parcel[at], sums)) {
        int row = Outbox.upper(parcel[at]);
        verdicts[row] = (int) parcel[at];
        if (words(parcel[at], sums) > 1) {
          weights[row] = Double.longBitsToDouble(parcel[at + 1]);
          loads[row] = Double.longBitsToDouble(parcel[at + 2]);
        }
      }
    }
  }

  private static int words(long entry, boolean sums) {
    return sums && (int) entry >= Retention.NEW ? 3 : 1;
  }

  /** Tells a split the verdict on one of its rows. */
  static void send(Outbox splits, int split, int row, int verdict) {
    splits.add(split, Outbox.pair(row, verdict));
  }

  /** Tells a split the segment and the sums of the customer that one of its rows stands for. */
  static void send(Outbox splits, int split, int row, int segment, double weight, double load) {
    send(splits, split, row, segment);
    splits.addNumber(split, weight);
    splits.addNumber(split, load);
  }

  int verdict(int row) {
    return row < verdicts.length ? verdicts[row] : AS_READ;
  }

  double weight(int row) {
    return weights[row];
  }

  double load(int row) {
    return loads[row];
  }
}
