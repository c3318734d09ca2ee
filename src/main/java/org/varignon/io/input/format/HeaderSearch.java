package org.varignon.io.input.format;

import java.util.List;
import java.util.function.Predicate;
import org.varignon.io.input.cell.Angles;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.cell.Pair;

/**
 * Where the header of a grid of cells is, below any title rows.
 *
 * @param skipped the number of rows before the first row of data
 */
record HeaderSearch(Head head, int skipped, Match match) {
  /** The most rows that may stand above the header. */
  static final int MAX_TITLE_ROWS = 100;

  /** How well the rows fit, from best to worst. */
  enum Match {
    KNOWN_NAMES,
    NUMBERS,
    NOTHING
  }

  static HeaderSearch in(List<List<String>> rows, Predicate<Head> isHeader) {
    int searched = Math.min(rows.size(), MAX_TITLE_ROWS);
    for (int row = 0; row < searched; row++) {
      if (isHeader.test(headAt(rows, row))) {
        // A title can hold the same words, so a header right below it is the better one.
        boolean better =
            row + 1 < searched
                && !isData(rows.get(row + 1))
                && isHeader.test(headAt(rows, row + 1));
        if (!better) {
          return new HeaderSearch(headAt(rows, row), row + 1, Match.KNOWN_NAMES);
        }
      }
    }
    for (int row = 0; row < searched; row++) {
      if (isData(rows.get(row))) {
        return above(rows, row);
      }
    }
    Head head = rows.isEmpty() ? Head.of(List.of(), List.of()) : headAt(rows, 0);
    return new HeaderSearch(head, 1, Match.NOTHING);
  }

  /**
   * Any row above the data that has several cells is taken for a header, even a faulty first row:
   * the run then stops for want of names, and no row is dropped as a title.
   */
  private static HeaderSearch above(List<List<String>> rows, int firstData) {
    int width = usedWidth(rows.get(firstData));
    for (int row = firstData - 1; row >= 0; row--) {
      List<String> cells = rows.get(row);
      boolean comment = cells.get(0).startsWith("#");
      if (!comment && (usedWidth(cells) >= Math.min(2, width) || Numbers.isNumber(cells.get(0)))) {
        return new HeaderSearch(headAt(rows, row), row + 1, Match.NUMBERS);
      }
    }
    List<List<String>> data = rows.subList(firstData, rows.size());
    return new HeaderSearch(Head.unnamed(width, data), firstData, Match.NUMBERS);
  }

  private static Head headAt(List<List<String>> rows, int row) {
    return Head.of(rows.get(row), rows.subList(row + 1, rows.size()));
  }

  private static boolean isData(List<String> cells) {
    int numbers = 0;
    for (String cell : cells) {
      Pair pair = Pair.of(cell);
      if (pair != null && pair.wkt()) {
        return true;
      }
      numbers += Numbers.isNumber(cell) || Angles.isAngle(cell) ? 1 : 0;
    }
    return numbers >= 2;
  }

  private static int usedWidth(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}
