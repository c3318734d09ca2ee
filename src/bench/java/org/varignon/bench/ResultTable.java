package org.varignon.bench;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A Markdown table, printed a row at a time so that a long run shows what it has. */
final class ResultTable {
  ResultTable(String title, String... headings) {
    System.out.printf("%n%s%n%n", title);
    row((Object[]) headings);
    System.out.println("|---".repeat(headings.length) + "|");
  }

  void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** A time, a ratio or a size, to about three digits; a dash for NaN. */
  static String figure(double value) {
    int decimals = value >= 100 ? 0 : value >= 10 ? 1 : value >= 0.1 ? 2 : 3;
    return format("%." + decimals + "f", value);
  }

  static String percent(double share) {
    return format("%.4f%%", 100 * share);
  }

  static String cost(double cost) {
    return format("%.10g", cost);
  }

  private static String format(String pattern, double value) {
    return Double.isNaN(value) ? "-" : pattern.formatted(value);
  }
}
