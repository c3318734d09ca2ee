package org.varignon.io.input.cell;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers. Every method gives NaN for what is not a number. */
public final class Numbers {
  /** No number is spelled with more characters. It also bounds the work of the patterns. */
  static final int MAX_LENGTH = 400;

  private static final String CURRENCY =
      "(?:(?:US|R|A|C|NZ|HK)?\\p{Sc}|EUR|USD|GBP|CHF|PLN|SEK|NOK|DKK|CZK|zł|Kč|kr\\.?)";

  /** Digits with a sign or accounting brackets, and a currency, around them. */
  private static final Pattern DECORATED =
      Pattern.compile(
          ("(?<open>\\()?(?<sign>[-+])? *+(?:%1$s *+)?(?<inner>[-+])?"
                  + "(?<digits>[.,]?\\d(?:[\\d.,' ]*[\\d.,])?(?:[eE][-+]?\\d+)?)"
                  + "(?: *+%1$s)?(?<last>[-)])?")
              .formatted(CURRENCY));

  private static final Pattern WITH_POINT = grammar("\\.", ",");
  private static final Pattern WITH_COMMA = grammar(",", "\\.");
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Numbers() {}

  /** Groups have three digits, or two before the last one as in India. */
  private static Pattern grammar(String mark, String group) {
    return Pattern.compile(
        "(?:\\d*|[1-9]\\d{0,2}([%s' ])(?:(?:\\d{3}\\1)*|(?:\\d{2}\\1)*)\\d{3})(?:%s\\d*)?(?:[eE][-+]?\\d+)?"
            .formatted(group, mark));
  }

  /** The fast path: digits, with at most a minus, a decimal mark and an exponent. */
  public static double plain(byte[] bytes, int from, int to, char mark) {
    boolean negative = from < to && bytes[from] == '-';
    long mantissa = 0;
    int digits = 0;
    int markAt = -1;
    for (int at = negative ? from + 1 : from; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        mantissa = mantissa * 10 + digit;
        digits++;
      } else if (bytes[at] == mark && mark != 0 && markAt < 0) {
        markAt = at;
      } else {
        return digits > 0 && isExponent(bytes, at, to) ? exactly(bytes, from, to) : Double.NaN;
      }
    }
    if (digits == 0) {
      return Double.NaN;
    } else if (digits >= POWERS_OF_TEN.length) {
      return exactly(bytes, from, to);
    }
    // Both operands are exact, so the quotient is correctly rounded (Clinger, 1990).
    double value = mantissa / POWERS_OF_TEN[markAt < 0 ? 0 : to - markAt - 1];
    return negative ? -value : value;
  }

  private static boolean isExponent(byte[] bytes, int from, int to) {
    int first =
        from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+') ? from + 2 : from + 1;
    int at = first;
    while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return (bytes[from] == 'e' || bytes[from] == 'E') && at > first && at == to;
  }

  private static double exactly(byte[] bytes, int from, int to) {
    if (to - from > MAX_LENGTH) {
      return Double.NaN;
    }
    String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    return NumberInput.parseDouble(text.replace(',', '.'), true);
  }

  /** Reads a number that may have padding, thousands separators and a currency sign. */
  public static double parse(String cell, DecimalMark mark) {
    Matcher parts = partsOf(cell);
    if (parts == null || mark.leavesOpen(cell)) {
      return Double.NaN;
    }
    double value = valueOf(parts.group("digits"), mark == DecimalMark.COMMA ? ',' : '.');
    boolean negative =
        "-".equals(parts.group("sign"))
            || "-".equals(parts.group("inner"))
            || parts.group("last") != null;
    return negative ? -value : value;
  }

  /** Whether a cell is a number with either decimal mark. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell, DecimalMark.POINT))
        || !Double.isNaN(parse(cell, DecimalMark.COMMA));
  }

  /** Trims a cell, and turns typographic blanks, minus signs and apostrophes into plain ones. */
  static String tidy(String cell) {
    return cell.replace('\u00a0', ' ')
        .replace('\u202f', ' ')
        .replace('\u2009', ' ')
        .replace('−', '-')
        .replace('–', '-')
        .replace('’', '\'')
        .strip();
  }

  /** The digits, separators and exponent of a cell, without sign or currency. */
  static @Nullable String digitsOf(String cell) {
    Matcher parts = partsOf(cell);
    return parts == null ? null : parts.group("digits");
  }

  /** The value of what {@link #digitsOf} gives, under one decimal mark. */
  static double valueOf(String digits, char mark) {
    if (!(mark == ',' ? WITH_COMMA : WITH_POINT).matcher(digits).matches()) {
      return Double.NaN;
    }
    StringBuilder plain = new StringBuilder(digits.length());
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(i);
      if (c == mark) {
        plain.append('.');
      } else if (".,' ".indexOf(c) < 0) {
        plain.append(c);
      }
    }
    return Double.parseDouble(plain.toString());
  }

  private static @Nullable Matcher partsOf(String cell) {
    String text = tidy(cell);
    if (text.length() > MAX_LENGTH) {
      return null;
    }
    // A leading apostrophe is a spreadsheet's sign for a number kept as text.
    Matcher parts = DECORATED.matcher(text.startsWith("'") ? text.substring(1) : text);
    if (!parts.matches()) {
      return null;
    }
    int signs = 0;
    for (String group : new String[] {"sign", "inner", "last"}) {
      signs += parts.group(group) == null ? 0 : 1;
    }
    boolean balanced = (parts.group("open") != null) == ")".equals(parts.group("last"));
    return signs <= 1 && balanced ? parts : null;
  }
}
