package org.varignon.io.input;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Rows;

/** Names the columns of a file of sites that have no effect, and warns of some. */
final class UnusedColumns {
  private static final int NAMES_SHOWN = 40;
  private static final int MOST_LABELS = 5;

  private static final Pattern AMOUNT =
      Pattern.compile("([A-Z]{3} |[^\\p{L}\\d]{0,2})(?!0\\d)\\d[\\d., ]*+[^\\d\\s]{0,7}");

  /** Numbers under these names identify or locate a site. */
  private static final String NO_AMOUNT =
      "(?i)(.*[\\W_])?(f?id|objectid|code|zip|post(al)?.?code|plz|fips|no|nr|phone|lat(itude)?|lng|lon(g|gitude)?|[xyz])";

  /** The first few distinct values of each column, with "" for an empty cell. */
  private final Map<Integer, Set<String>> values = new HashMap<>();

  private int rowCount;

  /** Takes note of the current row, in a file of this many columns. */
  void see(Rows rows, int width) {
    rowCount++;
    for (int column = 0; column < width; column++) {
      Set<String> seen = values.computeIfAbsent(column, key -> new HashSet<>());
      if (seen.size() <= MOST_LABELS + 1) {
        seen.add(rows.text(column));
      }
    }
  }

  private List<String> filled(int column) {
    return values.getOrDefault(column, Set.of()).stream()
        .filter(value -> !value.isEmpty())
        .toList();
  }

  /** Whether a column has any value. */
  boolean isFilled(int column) {
    return !filled(column).isEmpty();
  }

  /** Whether a column has a digit other than 0. */
  boolean isNonZero(int column) {
    return filled(column).stream().anyMatch(value -> value.matches(".*[1-9].*"));
  }

  /** Names the columns that are not among these, and returns them. */
  static List<Integer> note(Header header, Set<Integer> used, Remarks remarks) {
    List<Integer> unused = header.where(column -> !used.contains(column));
    if (!unused.isEmpty()) {
      remarks.note("Not used: " + listed(header, unused) + ".");
    }
    return unused;
  }

  /** Warns of those that hold yes or no, a few labels or amounts, and shows the flag. */
  void warn(Header header, List<Integer> columns, List<SiteColumn> read, Remarks remarks) {
    Map<String, List<Integer>> byContent =
        columns.stream()
            .filter(this::isFilled)
            .collect(
                Collectors.groupingBy(
                    column -> contentOf(header, column), TreeMap::new, Collectors.toList()));
    byContent.remove("");
    byContent.forEach(
        (content, alike) -> {
          List<SiteColumn> fitting =
              read.stream().filter(key -> key.isAmount() == content.equals("amounts")).toList();
          remarks.warn(
              "Columns that hold %s are not used: %s. If one should count, give it a meaning with --site-cols KEY=%s, where KEY is %s."
                  .formatted(
                      content,
                      listed(header, alike),
                      header.argument(alike.get(0)),
                      (fitting.isEmpty() ? read : fitting)
                          .stream().map(SiteColumn::hint).collect(Collectors.joining(" or "))));
        });
  }

  private String contentOf(Header header, int column) {
    List<String> filled = filled(column);
    if (header.head().names().get(column).matches(NO_AMOUNT)) {
      return "";
    } else if (filled.stream()
        .allMatch(value -> value.matches("(?i)" + SiteColumn.YES + "|" + SiteColumn.NO))) {
      return "yes or no";
    } else if (2 * filled.stream().filter(AMOUNT.asMatchPredicate()).count() > filled.size()) {
      return "amounts";
    }
    int distinct = values.getOrDefault(column, Set.of()).size();
    return distinct > 1 && distinct < rowCount && filled.size() <= MOST_LABELS
        ? "a few labels"
        : "";
  }

  private static String listed(Header header, List<Integer> columns) {
    return Remarks.some(columns.stream().map(header::label).toList(), NAMES_SHOWN);
  }
}
