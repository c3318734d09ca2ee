package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;

/**
 * Reads what {@code compare} wrote. A table is a list of rows, each with its cells by their
 * headings.
 */
record ComparisonFolder(Path folder) {
  List<Map<String, String>> csv() throws IOException {
    return Cli.rows(folder.resolve("comparison.csv"));
  }

  String page() throws IOException {
    return Files.readString(folder.resolve("report.html"));
  }

  /** The page's text from a mark to the next of another. */
  String between(String from, String to) throws IOException {
    return StringUtils.substringBetween(page(), from, to);
  }

  String title() throws IOException {
    return StringEscapeUtils.unescapeHtml4(between("<h1>", "</h1>"));
  }

  /** The first table of the page after a mark. */
  List<Map<String, String>> table(String mark) throws IOException {
    List<List<String>> lines =
        Arrays.stream(StringUtils.substringsBetween(between(mark, "</table>"), "<tr>", "</tr>"))
            .map(
                row ->
                    Pattern.compile("<t[hd][^>]*>([^<]*)</t[hd]>")
                        .matcher(row)
                        .results()
                        .map(cell -> StringEscapeUtils.unescapeHtml4(cell.group(1)))
                        .toList())
            .toList();
    return lines.stream().skip(1).map(cells -> zip(lines.get(0), cells)).toList();
  }

  /**
   * A sheet, whose cells are doubles, text or booleans, as the workbook types them. Empty cells are
   * left out.
   */
  List<Map<String, Object>> sheet(String name) throws IOException {
    try (ReadableWorkbook book = new ReadableWorkbook(folder.resolve("comparison.xlsx").toFile())) {
      List<Row> rows = book.findSheet(name).orElseThrow().read();
      List<String> names = rows.get(0).stream().map(Cell::getText).toList();
      return rows.stream()
          .skip(1)
          .map(row -> zip(names, row.stream().map(ComparisonFolder::valueOf).toList()))
          .toList();
    }
  }

  private static Object valueOf(Cell cell) {
    return switch (cell == null ? CellType.EMPTY : cell.getType()) {
      case EMPTY -> null;
      case NUMBER -> cell.asNumber().doubleValue();
      case STRING, BOOLEAN -> cell.getValue();
      default -> throw new AssertionError("A cell is of type " + cell.getType());
    };
  }

  private static <T> Map<String, T> zip(List<String> names, List<T> cells) {
    Map<String, T> row = new LinkedHashMap<>();
    IntStream.range(0, cells.size())
        .filter(at -> cells.get(at) != null)
        .forEach(at -> row.put(names.get(at), cells.get(at)));
    return row;
  }

  /** Checks that a figure of the page is a number, to within its last digit. */
  static void shows(String text, double expected) {
    String plain = text.replace('−', '-').replaceAll("[,+]|[\\s\\u00a0]?km", "");
    BigDecimal shown =
        new BigDecimal(plain.replace("%", "")).movePointLeft(plain.endsWith("%") ? 2 : 0);
    assertThat(shown.doubleValue())
        .as(text)
        .isCloseTo(expected, within(1.001 * shown.ulp().doubleValue()));
  }
}
