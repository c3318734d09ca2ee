package org.varignon.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Rows in aligned columns: the first to the left, and the others, being numbers, to the right. */
final class TextTable<T> {
  private static final int WIDEST_CELL = 28;

  private final List<T> rows;
  private final List<StringBuilder> lines = new ArrayList<>();

  TextTable(List<T> rows) {
    this.rows = rows;
    for (int i = 0; i <= rows.size(); i++) {
      lines.add(new StringBuilder());
    }
  }

  /** Text from users' files without the control characters that a terminal would act on. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  TextTable<T> column(String heading, Function<T, String> cell) {
    List<String> cells = new ArrayList<>(List.of(cut(heading)));
    rows.forEach(row -> cells.add(cut(cell.apply(row))));
    int width = cells.stream().mapToInt(TextTable::length).max().orElseThrow();
    boolean first = lines.get(0).isEmpty();
    for (int i = 0; i < cells.size(); i++) {
      String gap = " ".repeat(width - length(cells.get(i)));
      lines.get(i).append("  ").append(first ? cells.get(i) + gap : gap + cells.get(i));
    }
    return this;
  }

  /** Adds a last column of text, which is neither aligned nor cut. */
  TextTable<T> remarks(String heading, Function<T, String> cell) {
    lines.get(0).append("  ").append(heading);
    for (int row = 0; row < rows.size(); row++) {
      lines
          .get(row + 1)
          .append("  ")
          .append(printable(cell.apply(rows.get(row))).replace('\n', ' '));
    }
    return this;
  }

  List<String> lines() {
    return lines.stream().map(line -> line.toString().stripTrailing()).toList();
  }

  private static String cut(String text) {
    String line = printable(text).replace('\n', ' ');
    return length(line) <= WIDEST_CELL
        ? line
        : line.substring(0, line.offsetByCodePoints(0, WIDEST_CELL - 3)) + "...";
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }
}
