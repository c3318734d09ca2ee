package org.varignon.io.input.cell;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Whole numbers that serve as names, and that a program has stored as doubles on the way. */
public final class WholeNumbers {
  /** With .0 but not .000, which may be a thousand; or as Java writes eight digits or more. */
  private static final Pattern AS_DOUBLE =
      Pattern.compile("\\d+\\.00?|\\d\\.\\d{1,14}E(?:[7-9]|1[0-4])");

  private WholeNumbers() {}

  /** The digits of such a number, as 7 for 7.0. Any other text stays as it is. */
  public static String plain(String text) {
    int point = text.indexOf('.');
    if (point <= 0 || !AS_DOUBLE.matcher(text).matches()) {
      return text;
    }
    return text.contains("E")
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text.substring(0, point);
  }
}
