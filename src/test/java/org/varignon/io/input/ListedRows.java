package org.varignon.io.input;

import java.util.List;
import java.util.function.IntFunction;
import org.varignon.io.input.format.ListRows;

/** Rows that a function lists by their number, from 0. They count how often they are closed. */
final class ListedRows extends ListRows {
  int timesClosed;
  private final int count;
  private final IntFunction<List<?>> cellsOfRow;
  private List<?> cells = List.of();
  private int line;

  ListedRows(int count, IntFunction<List<?>> cellsOfRow) {
    this.count = count;
    this.cellsOfRow = cellsOfRow;
  }

  @Override
  public boolean next() {
    if (line == count) {
      return false;
    }
    cells = cellsOfRow.apply(line++);
    return true;
  }

  @Override
  protected Object cell(int column) {
    return cells.get(column);
  }

  @Override
  public int width() {
    return cells.size();
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() {
    timesClosed++;
  }
}
