package org.varignon.model;

import java.util.OptionalDouble;

/** Range checks whose messages give the setting, its value and what is allowed. */
final class Checks {
  private Checks() {}

  static double atLeast(String setting, double value, double least) {
    return require(setting, value, value >= least, "at least " + text(least));
  }

  static double positive(String setting, double value) {
    return require(setting, value, value > 0, "above 0");
  }

  static double between(String setting, double value, double least, double most) {
    boolean inside = value >= least && value <= most;
    return require(setting, value, inside, "from " + text(least) + " to " + text(most));
  }

  static double require(String setting, double value, boolean holds, String allowed) {
    if (!holds || !Double.isFinite(value)) {
      throw new InvalidInputException(
          setting + " is " + text(value) + ". Give a number " + allowed + ".");
    }
    return value;
  }

  static OptionalDouble optional(double valueOrNaN) {
    return Double.isNaN(valueOrNaN) ? OptionalDouble.empty() : OptionalDouble.of(valueOrNaN);
  }

  private static String text(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
