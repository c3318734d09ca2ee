package org.varignon.cost;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What a unit of weight costs from each of some sites to the customer of each row of the rates, as
 * a sparse matrix by rows.
 *
 * @param columnOf the column of each site; empty if there are no rates
 * @param starts where each row's entries start, and last their number
 * @param columns that of each entry, in rising order within a row
 */
public record PairCosts(int[] columnOf, int[] starts, int[] columns, double[] costs)
    implements Serializable {
  /** No rates: every pair is allowed, and adds nothing. */
  public static final PairCosts NONE =
      new PairCosts(new int[0], new int[1], new int[0], new double[0]);

  /** Whether there are rates. */
  public boolean exist() {
    return columnOf.length > 0;
  }

  /** The cost of a pair; infinite if it has none, as for a row beyond the last. */
  public double of(int row, int site) {
    if (!exist()) {
      return 0;
    }
    int at =
        row + 1 < starts.length
            ? Arrays.binarySearch(columns, starts[row], starts[row + 1], columnOf[site])
            : -1;
    return at < 0 ? Double.POSITIVE_INFINITY : costs[at];
  }

  /** The same costs, where new site {@code i} is old site {@code order[i]}. */
  public PairCosts reordered(int[] order) {
    return exist()
        ? new PairCosts(
            Arrays.stream(order).map(site -> columnOf[site]).toArray(), starts, columns, costs)
        : this;
  }
}
