package org.varignon.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Rounds sums of money so that the parts which are shown add up to the total which is shown. An
 * amount is counted in units of its last digit.
 *
 * @param decimals the digits after the point; negative for sums too large to count in ones
 */
record Money(int decimals) {
  private static final int DIGITS = 6;
  private static final int MOST_DIGITS = 15;

  /** Six digits of a total, or all before the point, and no decimal that all its parts lack. */
  static Money toShow(double total, DoubleStream parts) {
    double[] amounts = parts.toArray();
    int whole = total > 0 ? 1 + (int) Math.floor(Math.log10(total)) : DIGITS;
    Money money = new Money(Math.min(0, MOST_DIGITS - whole));
    while (whole + money.decimals < DIGITS && !Arrays.stream(amounts).allMatch(money::isExact)) {
      money = new Money(money.decimals + 1);
    }
    return money;
  }

  private boolean isExact(double amount) {
    return Math.abs(scaled(amount) - units(amount)) <= 1e-9 * scaled(amount);
  }

  private double scaled(double amount) {
    return amount * Math.pow(10, decimals);
  }

  long units(double amount) {
    return Math.round(scaled(amount));
  }

  /** Rounds parts to the sum that is shown for them, by the method of largest remainders. */
  long[] split(long sum, double... parts) {
    long[] units = Arrays.stream(parts).mapToLong(part -> (long) scaled(part)).toArray();
    IntStream.range(0, parts.length)
        .boxed()
        .sorted(Comparator.comparingDouble(part -> -(scaled(parts[part]) % 1)))
        .limit(Math.max(0, sum - Arrays.stream(units).sum()))
        .forEach(part -> units[part]++);
    return units;
  }

  double amount(long units) {
    return BigDecimal.valueOf(units, decimals).doubleValue();
  }

  String text(long units) {
    return Figures.grouped(BigDecimal.valueOf(units, decimals));
  }

  /** An amount as it is shown. */
  String rounded(double amount) {
    return text(units(amount));
  }
}
