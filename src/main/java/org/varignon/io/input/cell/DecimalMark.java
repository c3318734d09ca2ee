package org.varignon.io.input.cell;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column writes between the whole part of a number and its fraction. */
public enum DecimalMark {
  POINT('.'),
  COMMA(','),
  /** No row proves a mark. A point is taken, but 1,234 is refused. */
  LIKELY_POINT('.'),
  /**
   * No row proves a mark, and the file's style suggests nothing: 1,234 and 1.234 are both refused.
   */
  UNKNOWN('\0');

  private static final Pattern GROUP_OR_FRACTION = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

  private final char symbol;

  DecimalMark(char symbol) {
    this.symbol = symbol;
  }

  /** The character that may be taken for the mark without further checks; NUL if there is none. */
  public char symbol() {
    return symbol;
  }

  /** The mark that most of these cells prove, or null if none proves any. */
  public static @Nullable DecimalMark provenBy(List<String> cells) {
    int points = 0;
    int commas = 0;
    for (String cell : cells) {
      String digits = Numbers.digitsOf(cell);
      if (digits != null && !readsBothWays(digits)) {
        boolean point = !Double.isNaN(Numbers.valueOf(digits, '.'));
        boolean comma = !Double.isNaN(Numbers.valueOf(digits, ','));
        points += point && !comma ? 1 : 0;
        commas += comma && !point ? 1 : 0;
      }
    }
    return points + commas == 0 ? null : points >= commas ? POINT : COMMA;
  }

  /** Whether this mark leaves it open if a cell such as 1,234 is a thousand. */
  public boolean leavesOpen(String cell) {
    if (this == POINT || this == COMMA) {
      return false;
    }
    String digits = Numbers.digitsOf(cell);
    return digits != null && readsBothWays(digits) && digits.indexOf(symbol) < 0;
  }

  private static boolean readsBothWays(String digits) {
    return GROUP_OR_FRACTION.matcher(digits).matches();
  }
}
