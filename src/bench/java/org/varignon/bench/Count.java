package org.varignon.bench;

import java.util.Locale;

/** A number of customers, written as 2000, 500k, 10M or 1B. */
record Count(long value) {
  static Count parse(String text) {
    return new Count(
        Long.parseLong(
            text.toLowerCase(Locale.ROOT)
                .replace("k", "000")
                .replace("m", "000000")
                .replace("b", "000000000")));
  }

  @Override
  public String toString() {
    return value % 1_000_000 == 0 ? value / 1_000_000 + "M" : Long.toString(value);
  }
}
