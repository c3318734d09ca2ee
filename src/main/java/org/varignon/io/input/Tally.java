package org.varignon.io.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The counts from reading one split to its end. A split that is read twice gives equal tallies. */
@SuppressWarnings("serial") // The collections are ordinary serialisable ones.
final class Tally implements Serializable {
  static final int BAD_ROWS_SHOWN = 5;
  private static final long serialVersionUID = 1L;

  final int split;
  final String file;
  final boolean startsFile;
  final List<BadRow> firstBadRows = new ArrayList<>();
  final Set<String> siteNames = new LinkedHashSet<>();
  final Set<String> scenarios = new LinkedHashSet<>();
  final Snaps snaps = new Snaps();
  long customers;
  long rejected;

  /** The rows that were summed into an earlier one with their id. */
  long merged;

  /** The customers that no site serves today, counting each copy. */
  long newcomers;

  long lines;

  /** The customers at exactly (0, 0). */
  long atOrigin;

  long likelySwapped;
  long lateCentroids;

  /** The first line that was read as Windows-1252; 0 if none was. */
  long firstGuessedLine;

  TotalsRows.Sum sum = TotalsRows.Sum.ZERO;
  List<TotalsRows.LargeRow> largeRows = List.of();

  /** The first header of another table. */
  LaterHeaders.@Nullable Found otherHeader;

  /** The first repeat of the header that stands under a title. */
  LaterHeaders.@Nullable Found titledHeader;

  /** The first row of one cell that follows a blank row. */
  LaterHeaders.@Nullable Found laterTitle;

  /** How its rows matched a joined file; null without one. */
  @Nullable Matches matches;

  /** The note that its places were converted, if they were. */
  @Nullable String conversion;

  /** Why the split could not be read to its end. */
  @Nullable String failure;

  Tally(InputSplit split) {
    this.split = split.index();
    file = split.file();
    startsFile = split.startsFile();
  }

  /**
   * The values of {@code --scenario-col} in some splits, in the order in which they first appear.
   */
  static List<String> scenariosIn(List<Tally> tallies) {
    return tallies.stream().flatMap(tally -> tally.scenarios.stream()).distinct().toList();
  }

  /** The rows so far that are not bad. */
  long goodRows() {
    return customers + merged;
  }

  /** All rows so far. */
  long rows() {
    return goodRows() + rejected;
  }

  void accept(double[] place, boolean geographic) {
    customers++;
    if (place.length == 2) {
      atOrigin += place[0] == 0 && place[1] == 0 ? 1 : 0;
      likelySwapped += geographic && looksSwapped(place[0], place[1]) ? 1 : 0;
    }
  }

  /**
   * With latitude and longitude swapped, America lies in the Antarctic, India in the Arctic and
   * Europe off Somalia.
   */
  private static boolean looksSwapped(double lat, double lon) {
    return lat < -60 || lat > 71.5 || (lat > -10 && lat < 14 && lon > 46 && lon < 70);
  }

  void reject(BadRow row) {
    if (rejected++ < BAD_ROWS_SHOWN) {
      // Messages do not show the text, which may be megabytes long.
      firstBadRows.add(new BadRow(row.file(), row.line(), row.reason(), ""));
    }
  }
}
