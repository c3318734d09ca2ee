package org.varignon.io.input.columns;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/**
 * A column of numbers, with the decimal mark that it uses.
 *
 * @param label the column as a sentence names it
 * @param example a cell such as 1,234 that only other cells have settled; null if there is none
 */
public record NumberColumn(int index, String label, DecimalMark mark, @Nullable String example)
    implements Serializable {
  /** Beyond this, weighted squares of distances could overflow. */
  public static final double MAX_MAGNITUDE = 1e100;

  private static final Pattern AS_STORED = Pattern.compile("-?\\d+(\\.\\d+)?(E[-+]?\\d+)?");
  private static final String REMEDY =
      "--decimal point if the decimal mark is a point, or --decimal comma if it is a comma";

  /**
   * Settles a column's mark: by the flag, else by its own first rows, else by its neighbours'.
   *
   * @param angles those of the neighbours that hold degrees, and so never thousands
   */
  public static NumberColumn of(
      Header header,
      int column,
      List<Integer> neighbours,
      List<Integer> angles,
      @Nullable DecimalMark given) {
    Head head = header.head();
    if (given != null) {
      return new NumberColumn(column, header.label(column), given, null);
    }
    DecimalMark mark = provenBy(header, List.of(column), angles);
    boolean proven = mark != null;
    mark = proven ? mark : provenBy(header, neighbours, angles);
    mark = mark == null ? head.usualMark() : mark;
    DecimalMark unproven = head.usualMark();
    String example =
        proven || angles.contains(column)
            ? null
            : typed(header, column).stream()
                .filter(
                    mark == DecimalMark.COMMA
                        ? DecimalMark.UNKNOWN::leavesOpen
                        : unproven::leavesOpen)
                .findFirst()
                .orElse(null);
    if (example != null && mark.leavesOpen(example)) {
      throw new InvalidInputException(
          "%s in %s could be a fraction or a number of thousands, and nothing in the first rows says which. Give %s."
              .formatted(Quotes.of(example), header.label(column), REMEDY));
    }
    return new NumberColumn(column, header.label(column), mark, example);
  }

  private static @Nullable DecimalMark provenBy(
      Header header, List<Integer> columns, List<Integer> angles) {
    List<String> cells = new ArrayList<>();
    for (int column : columns) {
      // A further digit keeps an angle such as 48,123 from reading as thousands.
      typed(header, column).forEach(cell -> cells.add(angles.contains(column) ? cell + "0" : cell));
    }
    return DecimalMark.provenBy(cells);
  }

  /** The sampled cells that somebody typed as text. */
  private static List<String> typed(Header header, int column) {
    if (header.isTypedAsNumbers(column)) {
      return List.of();
    }
    Head head = header.head();
    List<String> values = head.values(column);
    return head.stored().contains(column)
        ? values.stream().filter(cell -> !AS_STORED.matcher(cell).matches()).toList()
        : values;
  }

  /** The number in the current row, or NaN. */
  public double read(Rows rows) {
    double value = rows.number(index, mark.symbol());
    return Double.isNaN(value) ? Numbers.parse(rows.text(index), mark) : value;
  }

  /** The reason why a value read from the current row is no amount, or null if it is one. */
  public @Nullable String checkAmount(Rows rows, double value) {
    if (value < 0) {
      return blame(rows, "it must not be negative");
    }
    return value <= MAX_MAGNITUDE ? null : whyUnusable(rows, value);
  }

  /** The reason why a value read from the current row is NaN or too large. */
  public String whyUnusable(Rows rows, double value) {
    String cell = rows.text(index);
    if (cell.isEmpty()) {
      return blame(rows, "the value is missing");
    } else if (Double.isFinite(value)) {
      return blame(rows, "it is above the limit of 1e100");
    } else if (Double.isInfinite(value) || cell.matches("(?i)[-+]?inf(inity)?")) {
      return blame(rows, "it is not finite");
    } else if (Numbers.isNumber(cell)) {
      return blame(
          rows, "its decimal mark is unclear, or is not that of the other rows; give " + REMEDY);
    }
    return blame(rows, "it is not a number");
  }

  /** A complaint, with this column's name and its value in the current row. */
  public String blame(Rows rows, String complaint) {
    String cell = rows.text(index);
    String column = label.startsWith("'") ? "column " + label : label;
    return column + (cell.isEmpty() ? "" : " has " + Quotes.of(cell)) + ": " + complaint;
  }
}
