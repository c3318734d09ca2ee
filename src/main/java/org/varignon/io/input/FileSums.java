package org.varignon.io.input;

import java.util.ArrayList;
import java.util.List;
import org.varignon.io.input.TotalsRows.LargeRow;
import org.varignon.io.input.TotalsRows.Sum;

/** Adds up the splits of each file, to find the sum rows that no split can tell alone. */
final class FileSums {
  /** Without a label, a row must match the sum more closely. */
  private static final double ROUNDING = 0.001;

  /** Among fewer rows than these, one weight often equals the sum of the others by chance. */
  private static final int LEAST_ROWS_ABOVE = 3;

  private static final int LEAST_ROWS_BELOW = 4;

  /** In mid-file there are more rows that could match by chance. */
  private static final int LEAST_ROWS_ABOVE_A_SUBTOTAL = 10;

  private FileSums() {}

  /** For each split, the sum of the earlier splits of its file. */
  static List<Sum> beforeEach(List<Tally> tallies) {
    List<Sum> sums = new ArrayList<>();
    Sum sum = Sum.ZERO;
    for (Tally tally : tallies) {
      sum = tally.startsFile ? Sum.ZERO : sum;
      sums.add(sum);
      sum = sum.plus(tally.sum);
    }
    return sums;
  }

  /** Whether a row holds the sum of those above it, and its reader could not know that. */
  static boolean hasUnjudgedRow(List<Tally> tallies) {
    List<Sum> before = beforeEach(tallies);
    for (Tally tally : tallies) {
      for (LargeRow row : tally.largeRows) {
        if (!row.matched() && before.get(tally.split).plus(row.above()).isMatchedBy(row.value())) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * A warning of a customer that weighs as much as those above it, or starts a file and as those
   * below.
   */
  static List<String> warnings(List<Tally> tallies, List<Origin> origins) {
    List<Sum> before = beforeEach(tallies);
    List<String> warnings = List.of();
    Sum file = Sum.ZERO;
    for (int split = tallies.size() - 1; split >= 0; split--) {
      Tally tally = tallies.get(split);
      if (split + 1 == tallies.size() || tallies.get(split + 1).startsFile) {
        file = before.get(split).plus(tally.sum);
      }
      for (LargeRow row : tally.largeRows) {
        long above = before.get(split).rows() + row.above().rows();
        long below = file.rows() - above - 1;
        double rest =
            above == 0
                ? file.value() - row.value()
                : before.get(split).value() + row.above().value();
        boolean last = above >= (below == 0 ? LEAST_ROWS_ABOVE : LEAST_ROWS_ABOVE_A_SUBTOTAL);
        boolean first = above == 0 && below >= LEAST_ROWS_BELOW;
        if ((first || last) && Math.abs(rest - row.value()) <= ROUNDING * row.value()) {
          warnings =
              List.of(
                  "%s, line %d, weighs as much as all the %s together. It counts as a customer; remove it if it is their sum."
                      .formatted(
                          tally.file,
                          origins.get(split).linesBefore() + row.line(),
                          first || below == 0 ? "other rows" : "rows above it"));
        }
      }
    }
    return warnings;
  }
}
