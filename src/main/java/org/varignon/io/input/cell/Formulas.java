package org.varignon.io.input.cell;

import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running text as a formula, by a leading apostrophe. Text that already
 * has apostrophes before such a start gets one more, so that the change can always be undone.
 */
public final class Formulas {
  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(?:\\.\\d+)?");

  private Formulas() {}

  /** The text as it is safe to write. */
  public static String escape(String text) {
    return needsEscape(text) ? "'" + text : text;
  }

  /** The text that {@link #escape} was given. */
  public static String unescape(String text) {
    return text.startsWith("'") && needsEscape(text.substring(1)) ? text.substring(1) : text;
  }

  private static boolean needsEscape(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
      at++;
    }
    return at < text.length()
        && "=+-@\t\r".indexOf(text.charAt(at)) >= 0
        && !NEGATIVE_NUMBER.matcher(text).matches();
  }
}
