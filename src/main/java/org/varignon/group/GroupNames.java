package org.varignon.group;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Names;
import org.varignon.text.Quotes;

/** How the names of groups are spelled and told to the user. */
public final class GroupNames {
  /** The most groups of a run. */
  public static final int MOST = 100_000;

  private static final int NAMED = 3;

  private GroupNames() {}

  /**
   * The name for a value that is stored as a number: 7 for 7.0, whatever its type, and none for
   * NaN.
   */
  public static String ofNumber(String text) {
    if (text.equals("NaN")) {
      return "";
    }
    if (text.indexOf('.') < 0) {
      return text;
    }
    try {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    } catch (NumberFormatException e) {
      // A column of a workbook may hold text among its numbers.
      return text;
    }
  }

  /** Refuses more groups than a run can have. */
  static void checkCount(int groups) {
    if (groups > MOST) {
      throw new InvalidInputException(
          "--group-by finds over 100,000 groups. Check that its column names groups and not customers, or plan them in several runs.");
    }
  }

  /** Some groups in a sentence, as in "group 'A'" or "groups 'A', 'B', 'C' and 7 more". */
  public static String listed(List<String> names) {
    return (names.size() == 1 ? "group " : "groups ")
        + Names.list(names.stream().map(Quotes::of).toList(), NAMED);
  }

  /** A warning if some names differ only in case, or are one number in two spellings. */
  static Optional<String> lookalikes(List<String> names) {
    Map<String, String> seen = new HashMap<>();
    for (String name : names) {
      BigDecimal value = Names.valueOf(name);
      String twin =
          seen.put(
              value == null
                  ? name.toLowerCase(Locale.ROOT)
                  : value.stripTrailingZeros().toPlainString(),
              name);
      if (twin != null) {
        return Optional.of(
            "%s and %s are two groups, each with its own plan. If they are one, spell them alike."
                .formatted(Quotes.of(twin), Quotes.of(name)));
      }
    }
    return Optional.empty();
  }
}
