package org.varignon.text;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How the names that users give to groups and scenarios are ordered and compared. */
public final class Names {
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?");

  /** Numbers come first, by their values. Other names follow in the order of their characters. */
  public static final Comparator<String> ORDER =
      Comparator.comparing(
              Names::valueOf, Comparator.nullsLast(Comparator.<BigDecimal>naturalOrder()))
          .thenComparing(Comparator.naturalOrder());

  private Names() {}

  /** The number that a name is, or null. */
  public static @Nullable BigDecimal valueOf(String name) {
    return NUMBER.matcher(name).matches() ? new BigDecimal(name) : null;
  }

  /** A name with its accents joined to their letters, which some programs store apart. */
  public static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }
}
