package org.varignon.io.input;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.varignon.io.input.cell.WholeNumbers;

/** The ways in which one key comes to be spelled differently in two files. */
final class JoinKeys {

  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}]");
  private static final Pattern ZIP_PLUS_FOUR = Pattern.compile("(\\d{5})[- ]?\\d{4}");

  /**
   * British, Canadian, Dutch, Irish, Maltese and Argentine postcodes, with the part of each that
   * GeoNames' usual files have.
   */
  private static final Pattern TWO_PARTS =
      Pattern.compile(
          "([A-Z]{1,2}\\d[A-Z\\d]?)\\d[A-Z]{2}|([A-Z]\\d[A-Z])\\d[A-Z]\\d|(\\d{4})[A-Z]{2}"
              + "|([A-Z]\\d[\\dW])[A-Z\\d]{4}|([A-Z]{3})\\d{4}|[A-Z](\\d{4})(?:[A-Z]{3})?");

  private JoinKeys() {}

  /** A key in upper case, without blanks, and for a whole number without .0 and leading zeros. */
  static String folded(String key) {
    String text = tidied(key);
    return StringUtils.isNumeric(text)
        ? StringUtils.defaultIfEmpty(StringUtils.stripStart(text, "0"), "0")
        : text;
  }

  /** The same, but with its leading zeros. */
  static String tidied(String key) {
    if (StringUtils.isNumeric(key)) {
      return key;
    }
    return BLANKS.matcher(WholeNumbers.plain(key)).replaceAll("").toUpperCase(Locale.ROOT);
  }

  /** The keys that the area of a long postcode may have, such as 10001 for 10001-1234. */
  static List<String> firstParts(String postcode) {
    Matcher zip = ZIP_PLUS_FOUR.matcher(postcode);
    String code = tidied(postcode);
    Matcher parts = TWO_PARTS.matcher(code);
    if (zip.matches()) {
      return List.of(zip.group(1));
    } else if (parts.matches()) {
      int group =
          IntStream.rangeClosed(1, parts.groupCount())
              .filter(each -> parts.group(each) != null)
              .sum();
      return List.of(parts.group(group), code.substring(0, parts.end(group)));
    }
    // GeoNames fills up the first three digits of a Chilean postcode with zeros.
    return code.matches("\\d{3}-?\\d{4}") ? List.of(code.substring(0, 3) + "0000") : List.of();
  }
}
