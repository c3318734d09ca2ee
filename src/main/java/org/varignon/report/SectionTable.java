package org.varignon.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The table of a {@link Section}. Its cells are plain text, so the terminal and the page show the
 * same figures.
 */
public final class SectionTable<T> {
  /**
   * A column.
   *
   * @param cells one for each row, and then one for each total
   * @param values the numbers by which the page sorts the rows; none for a column of text
   * @param brief whether the terminal shows it too
   */
  public record Column(String label, List<String> cells, double[] values, boolean brief) {}

  private final List<T> rows;
  private final int totals;
  private final String file;
  private final List<Column> columns = new ArrayList<>();

  /** A table of some rows, which this file of the folder has too. */
  SectionTable(List<T> rows, String file) {
    this(rows, List.of(), file);
  }

  /** The same, with totals that stay below the rows. */
  SectionTable(List<T> rows, List<T> totals, String file) {
    this.rows = Stream.concat(rows.stream(), totals.stream()).toList();
    this.totals = totals.size();
    this.file = file;
  }

  /** Adds a column of text. The terminal has room for one long one, which must be the last. */
  SectionTable<T> text(String label, Function<T, String> cell) {
    columns.add(new Column(label, rows.stream().map(cell).toList(), new double[0], true));
    return this;
  }

  /** Adds a column of numbers that all have the same decimals. */
  SectionTable<T> numbers(String label, ToDoubleFunction<T> value) {
    return numbers(label, value, Figures.aligned(rows.stream().mapToDouble(value)));
  }

  /** Adds a column of numbers in this format. One that is not finite is left blank. */
  SectionTable<T> numbers(String label, ToDoubleFunction<T> value, DoubleFunction<String> format) {
    double[] values = rows.stream().mapToDouble(value).toArray();
    List<String> cells =
        Arrays.stream(values)
            .mapToObj(each -> Double.isFinite(each) ? format.apply(each) : "")
            .toList();
    columns.add(new Column(label, cells, values, true));
    return this;
  }

  /** Adds a column of numbers, whose text depends on the row. */
  SectionTable<T> figures(String label, ToDoubleFunction<T> value, Function<T, String> cell) {
    columns.add(
        new Column(
            label,
            rows.stream().map(cell).toList(),
            rows.stream().mapToDouble(value).toArray(),
            true));
    return this;
  }

  /** Keeps the column that was added last off the terminal. */
  SectionTable<T> onPageOnly() {
    Column last = columns.remove(columns.size() - 1);
    columns.add(new Column(last.label, last.cells, last.values, false));
    return this;
  }

  /** Its columns. */
  public List<Column> columns() {
    return columns;
  }

  /** The number of its rows, without the totals. */
  public int size() {
    return rows.size() - totals;
  }

  /** The file that has all its rows. */
  public String file() {
    return file;
  }

  /** Its size and its columns, as sections.js reads them. */
  List<Object> json() {
    return List.of(
        size(),
        columns.stream()
            .map(column -> List.of(column.label, column.cells, column.values))
            .toList());
  }

  /** Its headings and rows, for a page that shows it without a script. */
  Map<String, Object> markup() {
    BiFunction<Column, String, Map<String, Object>> cell =
        (column, text) ->
            Map.of("text", column.values.length == 0, "cell", text.isEmpty() ? "–" : text);
    return Map.of(
        "heads",
        columns.stream().map(column -> cell.apply(column, column.label)).toList(),
        "rows",
        IntStream.range(0, rows.size())
            .mapToObj(
                row ->
                    columns.stream()
                        .map(column -> cell.apply(column, column.cells.get(row)))
                        .toList())
            .toList());
  }
}
