package org.varignon.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as the solvers' messages give them. */
public final class Amounts {
  private Amounts() {}

  static String sites(int k) {
    return count(k, "site");
  }

  /** A count and its noun: 1 site, 12 sites. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static String percent(double share, RoundingMode direction) {
    return BigDecimal.valueOf(100 * share)
            .setScale(9, RoundingMode.HALF_UP)
            .setScale(3, direction)
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }

  /** A number with enough digits to tell it from another in the same sentence. */
  static String number(double value, double other) {
    return number(value).equals(number(other)) ? rounded(value, 15) : number(value);
  }

  /** A number as a sentence gives it. */
  public static String number(double value) {
    return rounded(value, value < 1e5 ? 6 : 12);
  }

  private static String rounded(double value, int digits) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
  }

  /** A number of six digits that is no less than a value, as a flag takes it. */
  static String atLeast(double value) {
    return sixDigits(value, RoundingMode.UP);
  }

  /** The same, but no more than the value. */
  static String atMost(double value) {
    return sixDigits(value, RoundingMode.DOWN);
  }

  private static String sixDigits(double value, RoundingMode direction) {
    return plain(
        BigDecimal.valueOf(value).round(new MathContext(14)).doubleValue(),
        new MathContext(6, direction));
  }

  /** A rounded number, with no exponent and no separators. */
  public static String plain(double value, MathContext digits) {
    return BigDecimal.valueOf(value).round(digits).stripTrailingZeros().toPlainString();
  }
}
