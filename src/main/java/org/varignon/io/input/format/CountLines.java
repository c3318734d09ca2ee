package org.varignon.io.input.format;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.io.function.IOFunction;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Numbers;

/**
 * The lines at the top of a file without a header that give the size of the problem, as in the
 * OR-Library (Beasley, 1990). They are told by a number that equals the count of the rows below.
 *
 * @param lines how many there are
 * @param doubtful whether the first row holds that count, but may as well be a customer
 */
record CountLines(int lines, boolean doubtful) {
  static final CountLines NONE = new CountLines(0, false);
  private static final int MAX_LINES = 3;
  private static final int MAX_COUNT = 1_000_000;

  /** Looks at the first rows. The counter counts all, but may stop above a limit. */
  static CountLines in(List<List<String>> rows, IOFunction<Long, Long> counter) throws IOException {
    if (rows.size() < 3) {
      return NONE;
    }
    int width = HeaderSearch.usualWidth(rows.subList(1, rows.size()));
    int narrow = 0;
    while (narrow < Math.min(MAX_LINES, rows.size() - 2) && isNarrow(rows.get(narrow), width)) {
      narrow++;
    }
    if (narrow > 0) {
      long[] counts =
          rows.stream().limit(narrow).flatMap(List::stream).mapToLong(CountLines::count).toArray();
      long below = counter.apply(LongStream.of(counts).max().orElse(0) + narrow + 1) - narrow;
      // A depot may be listed and not counted.
      boolean found =
          LongStream.of(counts).anyMatch(count -> count == below) || counts[0] == below - 1;
      return found ? new CountLines(narrow, false) : NONE;
    }
    List<String> first = rows.get(0);
    long count = count(first.get(0));
    boolean unlike = HeaderSearch.usedWidth(first) != width || standsOut(rows);
    if (count < 3
        || !isNumbers(first)
        || (!unlike && count != rows.size() - 1)
        || counter.apply(count + 1) != count + 1) {
      return NONE;
    }
    return new CountLines(unlike ? 1 : 0, !unlike);
  }

  private static boolean isNarrow(List<String> row, int width) {
    return HeaderSearch.usedWidth(row) < width && isNumbers(row);
  }

  private static boolean isNumbers(List<String> row) {
    return HeaderSearch.numbersIn(row) == HeaderSearch.usedWidth(row);
  }

  /** The count that a cell could be; 0 if it could be none. */
  private static long count(String cell) {
    return cell.matches("\\d{1,7}") && Long.parseLong(cell) <= MAX_COUNT ? Long.parseLong(cell) : 0;
  }

  /**
   * Whether the first row lies outside the range of the others in every column, or in all but one,
   * and somewhere far outside; or has no decimals where all the others have.
   */
  private static boolean standsOut(List<List<String>> rows) {
    List<String> first = rows.get(0);
    Head others = Head.unnamed(first.size(), rows.subList(1, rows.size()));
    if (count(first.get(0)) == 0 || others.values(0).isEmpty()) {
      return false;
    } else if (first.stream().allMatch(cell -> cell.matches("\\d*"))
        && others.values(0).stream().noneMatch(cell -> cell.matches("-?\\d+"))) {
      return true;
    }
    double[] distances =
        IntStream.range(0, first.size())
            .mapToDouble(column -> spansOutside(first.get(column), others.values(column)))
            .toArray();
    return DoubleStream.of(distances).filter(distance -> distance > 0).count()
            >= Math.max(2, first.size() - 1)
        && DoubleStream.of(distances).anyMatch(distance -> distance > 1);
  }

  /** How far a cell lies outside the range of others, in multiples of that range. */
  private static double spansOutside(String cell, List<String> others) {
    DoubleSummaryStatistics range =
        others.stream()
            .mapToDouble(other -> Numbers.parse(other, DecimalMark.POINT))
            .summaryStatistics();
    double value = Numbers.parse(cell, DecimalMark.POINT);
    return Math.max(range.getMin() - value, value - range.getMax())
        / (range.getMax() - range.getMin());
  }

  List<String> notes() {
    if (doubtful) {
      return List.of(
          "The first row starts with the number of rows below it. It is read as a customer; remove it if it is a line of counts.");
    }
    return lines == 0
        ? List.of()
        : List.of(
            "Passed over the first "
                + (lines == 1 ? "line" : lines + " lines")
                + ", where the number of rows is given.");
  }
}
