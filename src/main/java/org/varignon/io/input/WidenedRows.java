package org.varignon.io.input;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.format.Rows;

/** A file's rows, with further columns after their own. */
abstract class WidenedRows implements Rows {
  final Rows own;
  final int ownWidth;

  WidenedRows(Rows own, int ownWidth) {
    this.own = own;
    this.ownWidth = ownWidth;
  }

  /** A cell of an added column, counted from 0 at the first of them. */
  abstract String addedText(int added);

  /** As {@link Rows#number}, for an added column. */
  abstract double addedNumber(int added);

  @Override
  public boolean next() throws IOException {
    return own.next();
  }

  @Override
  public String text(int column) {
    return column < ownWidth ? own.text(column) : addedText(column - ownWidth);
  }

  @Override
  public double number(int column, char mark) {
    return column < ownWidth ? own.number(column, mark) : addedNumber(column - ownWidth);
  }

  @Override
  public long integer(int column) {
    return column < ownWidth ? own.integer(column) : Rows.super.integer(column);
  }

  @Override
  public @Nullable String fault() {
    return own.fault();
  }

  @Override
  public Rows inFile() {
    return own.inFile();
  }

  @Override
  public long line() {
    return own.line();
  }

  @Override
  public void close() throws IOException {
    own.close();
  }
}
