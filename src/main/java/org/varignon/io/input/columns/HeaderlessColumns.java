package org.varignon.io.input.columns;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.Angles;
import org.varignon.io.input.cell.Numbers;
import org.varignon.model.InvalidInputException;

/** Tells the columns of a file without a header by their order and their values. */
final class HeaderlessColumns {
  private HeaderlessColumns() {}

  /**
   * The place: well-known text, or the first two columns of numbers, after any that counts rows.
   */
  static @Nullable Axes axes(Header header) {
    Axes points = new PointColumns(header).byContent();
    List<Integer> numeric = numbers(header);
    if (points != null || numeric.size() < 2) {
      return points;
    } else if (numeric.size() > 3) {
      throw new InvalidInputException(
          "It has no header, and "
              + numeric.size()
              + " columns of numbers. Give their numbers, as in"
              + " --x-col 2 --y-col 3 --weight-col 4; or add a header.");
    }
    int first = numeric.get(0);
    int second = numeric.get(1);
    if (header.mostly(first, Numbers::isNumber)) {
      return new Axes(List.of(first, second), false, false);
    }
    boolean latitudeFirst = header.mostly(first, cell -> !Double.isNaN(Angles.parse(cell, true)));
    return new Axes(latitudeFirst ? List.of(first, second) : List.of(second, first), true, false);
  }

  /** The columns of numbers, without a first one that only counts the rows. */
  static List<Integer> numbers(Header header) {
    List<Integer> numeric =
        header.where(
            column ->
                !header.head().values(column).isEmpty()
                    && header.mostly(column, Angles::isAngleOrNumber));
    boolean counted =
        numeric.size() > 2 && numeric.get(0) == 0 && countsRows(header.head().values(0));
    return counted ? numeric.subList(1, numeric.size()) : numeric;
  }

  private static boolean countsRows(List<String> values) {
    if (values.size() < 3 || !values.stream().allMatch(cell -> cell.matches("\\d{1,18}"))) {
      return false;
    }
    long first = Long.parseLong(values.get(0));
    return IntStream.range(0, values.size())
        .allMatch(row -> Long.parseLong(values.get(row)) == first + row);
  }
}
