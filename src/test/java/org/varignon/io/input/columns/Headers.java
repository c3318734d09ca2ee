package org.varignon.io.input.columns;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.io.input.format.Head;

/** Makes headers from rows whose cells are separated by semicolons. */
final class Headers {
  private Headers() {}

  static Header header(String names, String... rows) {
    return new Header(Head.of(List.of(names.split(";", -1)), column -> values(rows, column)));
  }

  /** The columns of a file without a header. */
  static Header numbered(String... rows) {
    int width = rows[0].split(";", -1).length;
    List<String> names = IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList();
    return new Header(Head.of(names, false, column -> values(rows, column)));
  }

  private static List<String> values(String[] rows, int column) {
    return Arrays.stream(rows)
        .map(row -> row.split(";", -1)[column])
        .filter(cell -> !cell.isEmpty())
        .toList();
  }
}
