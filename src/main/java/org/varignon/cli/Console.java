package org.varignon.cli;

import java.io.PrintWriter;

/**
 * Where a run speaks.
 *
 * @param terminal whether {@code err} is a terminal that can redraw a line
 */
record Console(PrintWriter out, PrintWriter err, boolean terminal) {
  /** The standard streams. The launcher knows better than Java whether there is a terminal. */
  @SuppressWarnings({"SystemConsoleNull", "DefaultCharset"})
  static Console standard() {
    String told = System.getProperty("varignon.terminal");
    boolean terminal =
        told == null
            ? System.console() != null
                && !System.getenv().getOrDefault("TERM", "dumb").equals("dumb")
            : Boolean.parseBoolean(told);
    return new Console(
        new PrintWriter(System.out, true), new PrintWriter(System.err, true), terminal);
  }
}
