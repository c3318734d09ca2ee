package org.varignon.io.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a split starts, which only a full pass can tell.
 *
 * @param rowsBefore the rows of all earlier splits, good and bad
 * @param linesBefore the lines of earlier splits of the same file
 * @param customers how many customers that pass found in the split
 */
record Origin(long rowsBefore, long linesBefore, long customers) implements Serializable {
  static List<Origin> ofEach(List<Tally> tallies) {
    List<Origin> origins = new ArrayList<>();
    long rows = 0;
    long lines = 0;
    for (Tally tally : tallies) {
      lines = tally.startsFile ? 0 : lines;
      origins.add(new Origin(rows, lines, tally.customers));
      rows += tally.rows();
      lines += tally.lines;
    }
    return origins;
  }
}
