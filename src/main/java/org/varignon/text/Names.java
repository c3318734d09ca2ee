package org.varignon.text;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How the names that users give to groups and scenarios are ordered, compared and listed. */
public final class Names {
  private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?");

  /** Numbers come first, by their values. Other names follow in the order of their characters. */
  public static final Comparator<String> ORDER =
      Comparator.comparing(
              Names::valueOf, Comparator.nullsLast(Comparator.<BigDecimal>naturalOrder()))
          .thenComparing(Comparator.naturalOrder());

  /**
   * The order of names that may be times: English months as in the calendar, and "week 2" before
   * "week 10".
   */
  public static final Comparator<String> IN_TIME =
      Comparator.comparing(
              Names::valueOf, Comparator.nullsLast(Comparator.<BigDecimal>naturalOrder()))
          .thenComparingInt(Names::month)
          .thenComparing(Names::padded)
          .thenComparing(ORDER);

  private Names() {}

  /** The number that a name is, or null. */
  public static @Nullable BigDecimal valueOf(String name) {
    return NUMBER.matcher(name).matches() ? new BigDecimal(name) : null;
  }

  /** A name with its accents joined to their letters, which some programs store apart. */
  public static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  /**
   * The number of the month that a name spells, in full or by its first three or more letters;
   * otherwise 13.
   */
  private static int month(String name) {
    return Arrays.stream(Month.values())
        .filter(
            month -> name.length() >= 3 && month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(13);
  }

  private static String padded(String name) {
    return DIGITS
        .matcher(name)
        .replaceAll(digits -> "0".repeat(9 - digits.group().length()) + digits.group());
  }

  /** Some items in a sentence, as in "a, b and 3 more". There must be at least one. */
  public static String list(List<String> items, int most) {
    List<String> shown = new ArrayList<>(items.subList(0, Math.min(most, items.size())));
    if (items.size() > most) {
      shown.add(String.format(Locale.ROOT, "%,d more", items.size() - most));
    }
    String last = shown.remove(shown.size() - 1);
    return shown.isEmpty() ? last : String.join(", ", shown) + " and " + last;
  }
}
