package org.varignon.io.input;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Angles;
import org.varignon.io.input.columns.AxisFinder;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;

/**
 * Finds the headers among a split's bad rows. A repeat of the first header, as in concatenated
 * files, may be skipped. Any other starts a second table, whose rows must not become customers.
 */
final class LaterHeaders {
  private static final Pattern STAND_IN =
      Pattern.compile("(?i)#.*|n[/.]?a\\.?|nan|null|none|tb[cd]|unknown|missing|error|(not|no) .*");

  /** A header's line, and the number of its split's customers above it. */
  record Found(long line, long customersAbove) implements Serializable {}

  private final List<Integer> placeColumns;
  private final ColumnFlags flags;
  private final Tally tally;

  /** The number of the row below the last one that had only one cell, counted from 0. */
  private long rowBelowTitle = -1;

  LaterHeaders(Binding binding, ColumnFlags flags, Tally tally) {
    placeColumns = binding.axes().columns().stream().distinct().toList();
    this.flags = flags;
    this.tally = tally;
  }

  /** The reason why the current row is bad: that it is a header, or else the one given. */
  String explain(Rows rows, String reason) {
    Rows own = rows.inFile();
    if (own.headerRows().isEmpty()) {
      return reason;
    }
    long row = tally.rows();
    boolean titled = row == rowBelowTitle;
    List<String> cells = own.cells();
    List<String> words = filled(cells);
    Found found = new Found(rows.line(), tally.goodRows());
    if (own.headerRows().stream().anyMatch(header -> filled(header).equals(words))) {
      tally.titledHeader = titled && tally.titledHeader == null ? found : tally.titledHeader;
      return "it repeats the header";
    } else if (words.size() == 1) {
      rowBelowTitle = row + 1;
      tally.laterTitle =
          own.followsBlankRow() && tally.laterTitle == null ? found : tally.laterTitle;
    } else if (rows instanceof JoinedRows joined && joined.namesItsKey()) {
      tally.otherHeader = tally.otherHeader == null ? found : tally.otherHeader;
      return "it looks like the header of a second table";
    } else if (!placeColumns.isEmpty() && hasNamesForAPlace(rows)) {
      boolean setApart = titled || own.followsBlankRow();
      if ((setApart && words.stream().noneMatch(Angles::isAngleOrNumber))
          || AxisFinder.isHeader(Head.of(cells, column -> List.of()), flags)) {
        tally.otherHeader = tally.otherHeader == null ? found : tally.otherHeader;
        return "it looks like the header of a second table";
      }
    }
    return reason;
  }

  /** Names differ from each other, and are not what a failed geocoding leaves. */
  private boolean hasNamesForAPlace(Rows rows) {
    return placeColumns.stream()
            .map(rows::text)
            .filter(cell -> cell.chars().anyMatch(Character::isLetter))
            .filter(cell -> !Angles.isAngleOrNumber(cell) && !STAND_IN.matcher(cell).matches())
            .distinct()
            .count()
        == placeColumns.size();
  }

  /** The cells that are not empty, without the byte-order mark that concatenation leaves. */
  private static List<String> filled(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replace("\ufeff", "").replace("\"", "").toLowerCase(Locale.ROOT))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  /** The file and line of the first header of a kind that has customers below it in its file. */
  static Optional<String> aboveCustomers(
      List<Tally> tallies, List<Origin> origins, Function<Tally, @Nullable Found> kind) {
    String where = null;
    for (Tally tally : tallies) {
      where = tally.startsFile ? null : where;
      Found found = kind.apply(tally);
      long below = tally.goodRows();
      if (where == null && found != null) {
        where = tally.file + ", line " + (origins.get(tally.split).linesBefore() + found.line());
        below -= found.customersAbove();
      }
      if (where != null && below > 0) {
        return Optional.of(where);
      }
    }
    return Optional.empty();
  }
}
