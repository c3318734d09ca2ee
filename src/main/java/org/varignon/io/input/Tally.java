package org.varignon.io.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What was met in reading one slice to its end. A slice that is read twice gives equal tallies. */
@SuppressWarnings("serial") // The collections are ordinary serialisable ones.
final class Tally implements Serializable {
  static final int BAD_ROWS_SHOWN = 5;
  private static final long serialVersionUID = 1L;
  private static final int TEXT_KEPT = 1000;

  final int slice;
  final String file;
  final boolean startsFile;
  final List<BadRow> firstBadRows = new ArrayList<>();
  final Set<String> siteNames = new LinkedHashSet<>();
  long customers;
  long rejected;
  long lines;
  long atOrigin;
  long farFromLand;
  long firstGuessedLine;
  @Nullable String failure;

  Tally(InputSplit slice) {
    this.slice = slice.index();
    file = slice.file();
    startsFile = slice.startsFile();
  }

  void accept(double[] place, boolean geographic) {
    customers++;
    if (place.length == 2) {
      atOrigin += place[0] == 0 && place[1] == 0 ? 1 : 0;
      farFromLand += geographic && isWhereSwapsLand(place[0], place[1]) ? 1 : 0;
    }
  }

  /** Swapped, America falls in the Antarctic, India in the Arctic and Europe off Somalia. */
  private static boolean isWhereSwapsLand(double lat, double lon) {
    return lat < -60 || lat > 71.5 || (lat > -10 && lat < 14 && lon > 46 && lon < 70);
  }

  void reject(BadRow row) {
    if (rejected++ < BAD_ROWS_SHOWN) {
      String text = row.text().substring(0, Math.min(TEXT_KEPT, row.text().length()));
      firstBadRows.add(new BadRow(row.file(), row.line(), row.reason(), text));
    }
  }
}
