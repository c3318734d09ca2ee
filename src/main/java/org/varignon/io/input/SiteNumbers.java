package org.varignon.io.input;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.varignon.io.input.cell.Formulas;
import org.varignon.io.input.cell.WholeNumbers;
import org.varignon.kernel.Retention;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/**
 * Finds the site that a customer's row names, and gives its number as the customer's {@linkplain
 * Retention segment}. It loads nothing of Spark or Hadoop.
 */
@SuppressWarnings("serial") // The collections are ordinary serialisable ones.
public final class SiteNumbers implements Serializable {
  /** Stands for a name that no site has. */
  public static final int UNKNOWN = -2;

  private static final long serialVersionUID = 1L;
  private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=\\d+$)");
  private static final int NAMES_SHOWN = 5;

  private final List<String> names;
  private final boolean today;

  /** It also remembers each spelling that has matched loosely, since that is slow to find. */
  private final Map<String, Integer> exact = new ConcurrentHashMap<>();

  private final Map<String, Integer> loose = new HashMap<>();

  private SiteNumbers(List<String> names, Map<String, Integer> aliases, boolean today) {
    this.names = List.copyOf(names);
    this.today = today;
    for (String name : names) {
      if (exact.put(name, exact.size()) != null) {
        throw new InvalidInputException(
            "Two of today's sites are called %s, so --current-col cannot tell them apart. Rename one."
                .formatted(Quotes.of(name)));
      }
    }
    aliases.forEach(exact::putIfAbsent);
    exact.forEach(
        (name, number) ->
            loose.merge(loosely(name), number, (one, other) -> one.equals(other) ? one : UNKNOWN));
  }

  /** Sites of which every customer names one. */
  public static SiteNumbers of(List<String> names) {
    return new SiteNumbers(names, Map.of(), false);
  }

  /**
   * Today's sites, of which a new customer names none.
   *
   * @param aliases other names of some of them
   */
  public static SiteNumbers ofToday(List<String> names, Map<String, Integer> aliases) {
    return new SiteNumbers(names, aliases, true);
  }

  /** A name in lower case, without what our own CSV adds or a spreadsheet does to a number. */
  private static String loosely(String name) {
    return LEADING_ZEROS
        .matcher(WholeNumbers.plain(Formulas.unescape(name.strip())))
        .replaceFirst("")
        .toLowerCase(Locale.ROOT);
  }

  /** The names, in the order of their numbers. */
  public List<String> names() {
    return names;
  }

  boolean areTodays() {
    return today;
  }

  /** The number of a site; {@link Retention#NEW} for no name, or else {@link #UNKNOWN}. */
  public int numberOf(String name) {
    if (name.isBlank()) {
      return Retention.NEW;
    }
    Integer number = exact.get(name);
    if (number == null) {
      number = loose.getOrDefault(loosely(name), UNKNOWN);
      if (number != UNKNOWN) {
        exact.put(name, number);
      }
    }
    return number;
  }

  /** A clause on an unknown name. */
  public String whyUnknown() {
    return "it is none of today's sites (%s); leave it empty for a new customer"
        .formatted(
            Remarks.some(
                names.stream().limit(NAMES_SHOWN + 1L).map(Quotes::of).toList(), NAMES_SHOWN));
  }
}
