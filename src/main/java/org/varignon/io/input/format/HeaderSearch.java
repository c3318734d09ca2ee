package org.varignon.io.input.format;

import java.util.List;
import java.util.function.Predicate;
import org.varignon.io.input.cell.Angles;
import org.varignon.io.input.cell.Pair;

/**
 * Where the header of a grid of cells is, below any title rows.
 *
 * @param skipped the number of rows before the first row of data
 * @param headerRows the last of those rows, which make up the header
 */
record HeaderSearch(Head head, int skipped, Match match, List<List<String>> headerRows) {
  /** A search that found one header row, or none. */
  HeaderSearch(Head head, int skipped, Match match) {
    this(head, skipped, match, head.named() ? List.of(head.names()) : List.of());
  }

  /** The most rows that may stand above the header. */
  static final int MAX_TITLE_ROWS = 100;

  /** How well the rows fit, from best to worst. */
  enum Match {
    /** A row names the columns that are looked for. */
    KNOWN_NAMES,
    /** A row has two numbers or more. */
    NUMBERS,
    NOTHING
  }

  static HeaderSearch in(List<List<String>> rows, Predicate<Head> isHeader) {
    int searched = Math.min(rows.size(), MAX_TITLE_ROWS + 1);
    for (int row = 0; row < searched; row++) {
      if (isHeader.test(headAt(rows, row))) {
        // A title can hold the same words, so a header right below it is the better one.
        boolean better =
            row + 1 < searched
                && numbersIn(rows.get(row + 1)) == 0
                && isHeader.test(headAt(rows, row + 1));
        if (!better) {
          return new HeaderSearch(headAt(rows, row), row + 1, Match.KNOWN_NAMES);
        }
      }
    }
    for (int least = 2; least > 0; least--) {
      for (int row = 0; row < searched; row++) {
        if (numbersIn(rows.get(row)) >= least) {
          return above(rows, row, least == 2 ? Match.NUMBERS : Match.NOTHING);
        }
      }
    }
    Head head = rows.isEmpty() ? Head.of(List.of(), List.of()) : headAt(rows, 0);
    return new HeaderSearch(head, 1, Match.NOTHING);
  }

  /**
   * Looks upwards from a row of data. Rows with a number in them are data too, however faulty, so
   * that none is dropped as a title. Any other row of several cells is a header with unknown names.
   */
  private static HeaderSearch above(List<List<String>> rows, int dataRow, Match match) {
    int width = usedWidth(rows.get(dataRow));
    int first = dataRow;
    for (int row = dataRow - 1; row >= 0; row--) {
      List<String> cells = rows.get(row);
      boolean comment = cells.get(0).startsWith("#");
      if (!comment && numbersIn(cells) > 0) {
        first = row;
      } else if (!comment && usedWidth(cells) >= Math.min(2, width)) {
        return new HeaderSearch(headAt(rows, row), row + 1, match);
      }
    }
    List<List<String>> data = rows.subList(first, rows.size());
    return new HeaderSearch(Head.unnamed(Math.max(width, usualWidth(data)), data), first, match);
  }

  /** The median width, so that a short first line does not set the number of columns. */
  static int usualWidth(List<List<String>> rows) {
    return rows.stream()
        .mapToInt(HeaderSearch::usedWidth)
        .sorted()
        .toArray()[(rows.size() - 1) / 2];
  }

  /** The number of rows above the header. */
  int titles() {
    return skipped - headerRows.size();
  }

  /** A note on a header of several rows. */
  List<String> notes() {
    int count = headerRows.size();
    return count > 1 ? List.of("The header has " + count + " rows.") : List.of();
  }

  private static Head headAt(List<List<String>> rows, int row) {
    return Head.of(rows.get(row), rows.subList(row + 1, rows.size()));
  }

  /** The numbers in a row. A pair counts once, as it may be two cells that were not split. */
  static int numbersIn(List<String> cells) {
    int numbers = 0;
    for (String cell : cells) {
      if (Angles.isAngleOrNumber(cell)) {
        numbers++;
      } else {
        Pair pair = Pair.of(cell);
        numbers += pair == null || !pair.isNumeric() ? 0 : pair.wkt() ? 2 : 1;
      }
    }
    return numbers;
  }

  static int usedWidth(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}
