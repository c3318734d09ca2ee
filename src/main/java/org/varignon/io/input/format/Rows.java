package org.varignon.io.input.format;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A cursor over rows that are not blank. Columns count from 0. */
public interface Rows extends Closeable {
  /** Stands for an empty cell in a column of whole numbers. */
  long NO_INTEGER = Long.MIN_VALUE;

  /** Moves to the next row; false at the end. */
  boolean next() throws IOException;

  /** The number of cells in this row. */
  int width();

  /** A cell without its padding; empty if the row has no such cell. */
  String text(int column);

  /**
   * A cell that is stored as a number, or is plainly spelled with this decimal mark. NaN for any
   * other: the caller then looks at its text.
   */
  double number(int column, char mark);

  /** A cell of one of the head's columns of whole numbers, without rounding. */
  default long integer(int column) {
    return text(column).isEmpty() ? NO_INTEGER : Long.parseLong(text(column));
  }

  /** The line on which the row starts, counted from 1 at the start of the range being read. */
  long line();

  /** What is wrong with the row as a whole, if anything. */
  default @Nullable String fault() {
    return null;
  }

  /** Whether a cell is a number of days that a spreadsheet shows as hours and minutes. */
  default boolean isDuration(int column) {
    return false;
  }

  /** Whether a line of text ends before this column, rather than leaving its cell empty. */
  default boolean endsBefore(int column) {
    return false;
  }

  /** Whether a cell is merged with the one above it, and so repeats its value. */
  default boolean isMergedUpwards(int column) {
    return false;
  }

  /** The rows without any added columns. Only these answer the methods below truly. */
  default Rows inFile() {
    return this;
  }

  /** The number of lines read so far. */
  default long linesRead() {
    return line();
  }

  /** The reason why this row is bad, after its number in the file if its line does not tell it. */
  default String located(String reason) {
    return reason;
  }

  /** The whole geometry of a feature, with longitude as x; null if the row has none. */
  default @Nullable Geometry geometry() {
    return null;
  }

  /** The first line that was not UTF-8 and was read as Windows-1252 instead; 0 if none was. */
  default long firstGuessedLine() {
    return 0;
  }

  /** How many geometries so far were not points, in a file whose first rows have only points. */
  default long lateCentroids() {
    return 0;
  }

  /** The names of columns that the first rows of the file did not have. */
  default List<String> lateNames() {
    return List.of();
  }

  /** The rows that make up the header, in a format where a second header may follow. */
  default List<List<String>> headerRows() {
    return List.of();
  }

  /** Whether a blank row stands right above this one. */
  default boolean followsBlankRow() {
    return false;
  }

  /** The cells that may hold a label, whether or not their columns were wanted. It may be slow. */
  default List<String> labels() {
    return cells();
  }

  /** The row as the file has it. */
  default String raw() {
    return String.join(",", cells());
  }

  /** The text of all its cells. */
  default List<String> cells() {
    List<String> cells = new ArrayList<>();
    for (int column = 0; column < width(); column++) {
      cells.add(text(column));
    }
    return cells;
  }
}
