package org.varignon.mip;

import java.io.IOException;
import org.varignon.text.Quotes;

/**
 * Writes a mixed-integer programme to be minimised, in free MPS. Callers give the comments, then
 * all rows, and then each column with its entries. Every variable is at least 0.
 */
final class MpsWriter {
  /** The name of the objective's row. */
  static final String COST = "cost";

  /** How a row's sum compares with its right-hand side. */
  enum Sense {
    EQUAL,
    LESS,
    GREATER
  }

  private final Appendable out;
  private final StringBuilder rightSides = new StringBuilder();
  private final StringBuilder bounds = new StringBuilder();
  private String column = "";
  private boolean inIntegers;

  MpsWriter(Appendable out) {
    this.out = out;
  }

  /** The name of one of several things of a kind. Names count from 1. */
  static String name(String kind, int index) {
    return kind + (index + 1);
  }

  void comment(String text) throws IOException {
    out.append("* ").append(text).append('\n');
  }

  /** Says what a symbol stands for. A user's name is cut short, and stays on one line. */
  void legend(String symbol, String name) throws IOException {
    comment(symbol + " = " + Quotes.of(name));
  }

  void beginRows() throws IOException {
    out.append("NAME varignon\nROWS\n N " + COST + "\n");
  }

  void row(String name, Sense sense, double rightSide) throws IOException {
    out.append(' ').append(sense.name().charAt(0)).append(' ').append(name).append('\n');
    if (rightSide != 0) {
      rightSides.append(" rhs ").append(name).append(' ').append(number(rightSide)).append('\n');
    }
  }

  void beginColumns() throws IOException {
    out.append("COLUMNS\n");
  }

  /** Begins a column. Readers differ on an integer's upper bound, so rows or bounds must set it. */
  void column(String name, boolean integer, double cost) throws IOException {
    markIntegers(integer);
    column = name;
    line(COST, cost);
  }

  /** Begins a column that is 0 or 1, or that can only be 1. */
  void binary(String name, boolean isOne, double cost) throws IOException {
    column(name, true, cost);
    bounds.append(isOne ? " FX bound " : " UP bound ").append(name).append(" 1\n");
  }

  /** Gives the current column its coefficient in a row. */
  void entry(String row, double value) throws IOException {
    if (value != 0) {
      line(row, value);
    }
  }

  void end() throws IOException {
    markIntegers(false);
    out.append("RHS\n").append(rightSides).append("BOUNDS\n").append(bounds).append("ENDATA\n");
  }

  private void line(String row, double value) throws IOException {
    out.append(" " + column + " " + row + " " + number(value) + "\n");
  }

  private void markIntegers(boolean integer) throws IOException {
    if (integer != inIntegers) {
      out.append(integer ? " marker 'MARKER' 'INTORG'\n" : " marker 'MARKER' 'INTEND'\n");
      inIntegers = integer;
    }
  }

  /** Text that reads back as the same double. */
  private static String number(double value) {
    return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
  }
}
