package org.varignon.io.input;

import java.util.regex.Pattern;
import org.varignon.io.input.format.Rows;

/**
 * Recognises a row that sums the rows above it. A customer may be called Total, so the label alone
 * does not make a totals row.
 */
final class TotalsRows {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)((grand|sub)[ -]?)?(totals?|sum|summe|gesamt(summe|ergebnis)?|totale|totaal|suma"
              + "|somme|razem|summa)( g[eé]n[eé]ral)?:?");

  /** How far, as a share of the sum, rounding may have moved a total. */
  private static final double ROUNDING = 0.005;

  private final boolean wholeFile;
  private long rowsSummed;
  private double sum;

  /** Unless the whole file is read, a total may also cover rows that this reader never sees. */
  TotalsRows(boolean wholeFile) {
    this.wholeFile = wholeFile;
  }

  /** Whether a cell of the current row says "Total", in one of several languages. */
  static boolean hasLabel(Rows rows) {
    return rows.cells().stream().anyMatch(cell -> LABEL.matcher(cell).matches());
  }

  /** Whether the current row totals two or more earlier ones. If not, its value joins the sum. */
  boolean isTotal(Rows rows, double value) {
    if (rowsSummed > 1 && matchesSum(value) && hasLabel(rows)) {
      return true;
    }
    rowsSummed++;
    sum += value;
    return false;
  }

  private boolean matchesSum(double value) {
    double excess = Math.abs(value) - Math.abs(sum);
    double tolerance = ROUNDING * Math.abs(sum);
    return excess >= -tolerance && (excess <= tolerance || !wholeFile);
  }
}
