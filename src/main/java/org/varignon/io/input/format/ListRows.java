package org.varignon.io.input.format;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Rows whose cells arrive as objects: numbers, text or null. */
public abstract class ListRows implements Rows {
  /** For subclasses. */
  protected ListRows() {}

  /** A cell of this row, for a column below {@link #width}. */
  protected abstract @Nullable Object cell(int column);

  @Override
  public final String text(int column) {
    Object cell = column < width() ? cell(column) : null;
    if (cell instanceof BigDecimal decimal && Math.abs((long) decimal.scale()) < 100) {
      return decimal.toPlainString();
    }
    return cell == null ? "" : cell.toString().strip();
  }

  @Override
  public final double number(int column, char mark) {
    return column < width() && cell(column) instanceof Number n ? n.doubleValue() : Double.NaN;
  }
}
