package org.varignon.io.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.format.Rows;

/**
 * Recognises a row that has a label such as "Total" and holds the sum of the rows above it. A
 * customer may be called Total, so the label alone does not make a totals row.
 *
 * <p>A split that starts in mid-file does not know the sum above it. It accepts every row and keeps
 * the few that are large enough to be a sum, for {@link FileSums} to check.
 */
final class TotalsRows {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)(.{1,60}[ -])?(grand|sub|zwischen)?(totals?|sum|summe|gesamt(summe|ergebnis)?"
              + "|ergebnis|insgesamt|totale|totaal|eindtotaal|totalt|suma|soma|somme|razem|ogółem"
              + "|summa|celkem|összesen|yhteensä|toplam|итого|всего|合计|总计|小计|合計|総計|總計|小計|합계|총계)"
              + "( g[eé]n[eé]ral| geral| complessivo)? ?:?");

  /** How far, as a share of the sum, rounding may have moved a total. */
  private static final double ROUNDING = 0.005;

  /** A sum this many times smaller than its terms' magnitudes is matched too easily by chance. */
  private static final int MAX_CANCELLATION = 20;

  /** Subtotals after the first are looked for in so few rows that one split holds them all. */
  private static final int MAX_ROWS_WITH_SUBTOTALS = 10_000;

  /** The count of some rows, the sum of their values, and that of their absolute values. */
  record Sum(long rows, double value, double magnitude) implements Serializable {
    static final Sum ZERO = new Sum(0, 0, 0);

    Sum plus(Sum other) {
      return new Sum(rows + other.rows, value + other.value, magnitude + other.magnitude);
    }

    boolean isMatchedBy(double total) {
      return rows > 1 && MAX_CANCELLATION * Math.abs(total) > magnitude && isNear(total, value);
    }
  }

  /**
   * A customer that is large enough to be a sum. Each adds a fixed share to the magnitude, so there
   * are few.
   *
   * @param above the rows above it in its split
   * @param matched whether the reader saw that it holds the sum above it, and so read its label
   */
  record LargeRow(long line, double value, Sum above, boolean matched) implements Serializable {}

  private final @Nullable Sum before;
  private final List<LargeRow> largeRows = new ArrayList<>();
  private long rowsSummed;
  private double sum;
  private double magnitude;

  /** The rows above the last totals row; null if there was none. */
  private @Nullable Sum atLastTotal;

  /** Takes the sum of the file's earlier splits, or null if that is not known. */
  TotalsRows(@Nullable Sum before) {
    this.before = before;
  }

  /** Whether a cell says "Total" or "North Total", in one of several languages. */
  static boolean hasLabel(List<String> cells) {
    return cells.stream().anyMatch(cell -> LABEL.matcher(cell).matches());
  }

  /** Whether the current row totals earlier ones. If not, its value joins the sum. */
  boolean isTotal(Rows rows, double value) {
    double size = Math.abs(value);
    if ((MAX_CANCELLATION * size > magnitude || atLastTotal != null) && judge(rows, value)) {
      return true;
    }
    rowsSummed++;
    sum += value;
    magnitude += size;
    return false;
  }

  private boolean judge(Rows rows, double value) {
    Sum above = sum();
    boolean matched = before != null && before.plus(above).isMatchedBy(value);
    boolean total = (matched || isSubtotal(value)) && hasLabel(rows.inFile().labels());
    if (!total && MAX_CANCELLATION * Math.abs(value) > magnitude) {
      largeRows.add(new LargeRow(rows.line(), value, above, matched));
    }
    if (total && Sum.ZERO.equals(before)) {
      atLastTotal = above;
    }
    return total;
  }

  private boolean isSubtotal(double value) {
    return atLastTotal != null
        && rowsSummed > atLastTotal.rows()
        && rowsSummed < MAX_ROWS_WITH_SUBTOTALS
        && isNear(value, sum - atLastTotal.value());
  }

  private static boolean isNear(double total, double sum) {
    return Math.abs(total - sum) <= ROUNDING * Math.abs(sum);
  }

  /** The rows of this split that were taken as customers. */
  Sum sum() {
    return new Sum(rowsSummed, sum, magnitude);
  }

  List<LargeRow> largeRows() {
    return List.copyOf(largeRows);
  }
}
