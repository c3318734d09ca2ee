package org.varignon.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** Numbers as people read them. The terminal and the page share these, in every locale. */
public final class Figures {
  private static final String[] MAGNITUDES = {"million", "billion", "trillion"};

  /** Drops the noise of binary arithmetic, so that 0.95 is not rounded down to 94.9%. */
  private static final MathContext WITHOUT_NOISE = new MathContext(12);

  private Figures() {}

  /** A whole number with its digits grouped: 3,221. */
  public static String count(long value) {
    return grouped(BigDecimal.valueOf(value));
  }

  /** A count and its noun: 1 site, 3,221 sites. */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** Four significant digits, or all before the point: 0.01234, 412.3, 334,735,155, 1.2e+18. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    double size = Math.abs(value);
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal brief = exact.round(new MathContext(4)).stripTrailingZeros();
    if (size >= 1e15 || (size > 0 && size < 1e-6)) {
      return brief.toString().replace('E', 'e');
    }
    return grouped(size >= 1000 ? exact.setScale(0, RoundingMode.HALF_UP) : brief);
  }

  /** One format for some numbers: four digits for the largest, and no decimals if all are whole. */
  public static DoubleFunction<String> aligned(DoubleStream values) {
    double[] finite = values.filter(Double::isFinite).toArray();
    boolean whole = Arrays.stream(finite).allMatch(each -> each == Math.rint(each));
    int decimals =
        whole ? 0 : decimals(Arrays.stream(finite).map(Math::abs).max().orElseThrow(), 4);
    return value -> fixed(",", decimals, value);
  }

  /** The decimals that show a number of this size to so many digits. */
  public static int decimals(double size, int digits) {
    return size > 0 ? Math.max(0, digits - 1 - (int) Math.floor(Math.log10(size))) : digits;
  }

  /**
   * A number with so many decimals. Its digits are grouped if the grouping is a comma, and not if
   * it is empty.
   */
  public static String fixed(String grouping, int decimals, double value) {
    boolean extreme = decimals > 12 || Math.abs(value) >= 1e15;
    String text =
        String.format(Locale.ROOT, extreme ? "%.6g" : "%" + grouping + "." + decimals + "f", value);
    return text.replaceFirst("^-([0.]+)$", "$1");
  }

  /** As {@link #number}, with large numbers in words: 334.7 million. */
  public static String brief(double value) {
    for (int i = MAGNITUDES.length - 1; i >= 0; i--) {
      double scaled = value / Math.pow(1000, i + 2);
      if (Math.abs(scaled) >= 1 && Math.abs(value) < 1e15) {
        return number(scaled) + " " + MAGNITUDES[i];
      }
    }
    return number(value);
  }

  /** A lower bound cut to the digits that {@link #number} shows, so that it is still one. */
  public static double floor(double value) {
    if (value >= 1000 && value < 1e15) {
      return Math.floor(value);
    }
    return BigDecimal.valueOf(value).round(new MathContext(4, RoundingMode.FLOOR)).doubleValue();
  }

  /** A share as a percentage to the nearest of three digits. */
  public static String percent(double share) {
    return percent(share, 3, RoundingMode.HALF_UP);
  }

  /** A gap as a percentage of two digits, rounded up to at least 0.0001%, so it is still proven. */
  public static String percentUp(double share) {
    return percent(Math.max(share, 1e-6), 2, RoundingMode.CEILING);
  }

  /** An upper bound on a share as a percentage of three digits, rounded up. */
  public static String percentCeiling(double share) {
    return percent(share, 3, RoundingMode.CEILING);
  }

  /** An achievement as a percentage of three digits, rounded down, so that 100% means all. */
  public static String percentDown(double share) {
    return percent(share, 3, RoundingMode.FLOOR);
  }

  private static String percent(double share, int digits, RoundingMode mode) {
    BigDecimal value = BigDecimal.valueOf(share).round(WITHOUT_NOISE).movePointRight(2);
    value = value.round(new MathContext(digits, mode)).setScale(4, mode);
    return grouped(value.stripTrailingZeros()) + "%";
  }

  static String grouped(BigDecimal value) {
    StringBuilder text = new StringBuilder(value.toPlainString());
    int point = text.indexOf(".") < 0 ? text.length() : text.indexOf(".");
    for (int at = point - 3; at > (value.signum() < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }
}
