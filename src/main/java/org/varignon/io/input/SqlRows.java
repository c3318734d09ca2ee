package org.varignon.io.input;

import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.format.ListRows;

/** Spark SQL's rows, which hold only the selected columns, under the table's column numbers. */
final class SqlRows extends ListRows {
  private final Iterator<Object[]> rows;
  private final int[] selected;
  private Object @Nullable [] row;
  private long line;

  /** Takes the numbers of the selected columns in rising order. */
  SqlRows(Iterator<Object[]> rows, int[] selected) {
    this.rows = rows;
    this.selected = selected;
  }

  @Override
  public boolean next() {
    row = rows.hasNext() ? rows.next() : null;
    line += row == null ? 0 : 1;
    return row != null;
  }

  @Override
  protected @Nullable Object cell(int column) {
    int at = Arrays.binarySearch(selected, column);
    return at < 0 || row == null ? null : row[at];
  }

  @Override
  public int width() {
    return selected[selected.length - 1] + 1;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() {}
}
