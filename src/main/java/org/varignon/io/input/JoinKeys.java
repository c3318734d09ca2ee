package org.varignon.io.input;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which one key comes to be spelled differently in two files. */
final class JoinKeys {
  /** How Java writes a whole number of eight digits or more that is stored as a double. */
  private static final Pattern SCIENTIFIC = Pattern.compile("\\d\\.\\d{1,14}E(?:[7-9]|1[0-4])");

  private static final Pattern ZIP_PLUS_FOUR = Pattern.compile("(\\d{5})[- ]?\\d{4}");

  /** British, Canadian and Dutch postcodes, of which GeoNames' usual files have the first part. */
  private static final Pattern TWO_PARTS =
      Pattern.compile(
          "[A-Z]{1,2}\\d[A-Z\\d]?(?=\\d[A-Z]{2}$)|[A-Z]\\d[A-Z](?=\\d[A-Z]\\d$)|\\d{4}(?=[A-Z]{2}$)");

  private JoinKeys() {}

  /** A key in upper case, without blanks, and for a whole number without .0 and leading zeros. */
  static String folded(String key) {
    String text = tidied(key);
    int zeros = 0;
    while (zeros < text.length() - 1 && text.charAt(zeros) == '0') {
      zeros++;
    }
    return zeros > 0 && isDigits(text, text.length()) ? text.substring(zeros) : text;
  }

  /** The same, but with its leading zeros. */
  static String tidied(String key) {
    if (isDigits(key, key.length())) {
      return key;
    }
    int point = key.indexOf('.');
    if (point > 0 && isDigits(key, point)) {
      // Not .000, which may be a thousand.
      if (key.length() - point <= 3 && (key.endsWith(".0") || key.endsWith(".00"))) {
        return key.substring(0, point);
      } else if (SCIENTIFIC.matcher(key).matches()) {
        return new BigDecimal(key).stripTrailingZeros().toPlainString();
      }
    }
    StringBuilder text = new StringBuilder(key.length());
    for (int at = 0; at < key.length(); at++) {
      char letter = key.charAt(at);
      if (!Character.isWhitespace(letter) && !Character.isSpaceChar(letter)) {
        text.append(letter);
      }
    }
    return text.toString().toUpperCase(Locale.ROOT);
  }

  /** The area of a long postcode, such as 10001 for 10001-1234; null for any other key. */
  static @Nullable String firstPart(String postcode) {
    Matcher zip = ZIP_PLUS_FOUR.matcher(postcode);
    if (zip.matches()) {
      return zip.group(1);
    }
    Matcher parts = TWO_PARTS.matcher(tidied(postcode));
    return parts.lookingAt() ? parts.group() : null;
  }

  private static boolean isDigits(String text, int end) {
    for (int at = 0; at < end; at++) {
      if (text.charAt(at) < '0' || text.charAt(at) > '9') {
        return false;
      }
    }
    return true;
  }
}
