package org.varignon.io.input;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Head;

/** Finds the columns of a file of sites or links that look like settings, but have no effect. */
final class UnusedColumns {

  private static final int NAMES_SHOWN = 10;
  private static final int MAX_NAME_LENGTH = 200;

  private static final Pattern LIKE_REACH = Pattern.compile("\\bmax(imum)? ?(dist|radius|range)");

  private final String flag;
  private final Set<SiteColumn> read;
  private final Set<SiteColumn> covered;

  /**
   * A finder for one file.
   *
   * @param read the columns that are read from such a file
   * @param covered those that are not lost, as something else sets them or they cannot apply
   */
  UnusedColumns(String flag, Set<SiteColumn> read, Set<SiteColumn> covered) {
    this.flag = flag;
    this.read = read;
    this.covered = covered;
  }

  /** Whether a column's name is like that of a setting. */
  static boolean looksLikeSetting(String name) {
    String words = wordsOf(name);
    return SiteColumn.like(words).isPresent() || LIKE_REACH.matcher(words).find();
  }

  /**
   * Names such columns, in a warning where a limit or a cost is lost.
   *
   * @param filled tells whether a column has any value
   */
  void describe(Header header, Set<Integer> used, Predicate<Integer> filled, Remarks remarks) {
    List<String> names = header.head().names();
    // In a plan's sites.csv, max_distance is a result.
    boolean isPlan = names.contains("mean_distance");
    IntStream.range(0, names.size())
        .filter(column -> !used.contains(column) && looksLikeSetting(names.get(column)))
        .filter(column -> !(isPlan && names.get(column).equals("max_distance")))
        .filter(column -> !holdsItalianPostcodes(header.head(), column))
        .limit(NAMES_SHOWN)
        .forEach(
            column ->
                describe(
                    header.label(column),
                    wordsOf(names.get(column)),
                    filled.test(column),
                    remarks));
  }

  private void describe(String label, String words, boolean filled, Remarks remarks) {
    String start = "The column " + label + " is not used";
    SiteColumn like = SiteColumn.like(words).orElse(null);
    if (like == null) {
      remarks.add(start + ": " + flag + " has no such setting.", filled);
      return;
    }
    boolean lost = filled && !covered.contains(like) && (like.isLimit() || read.contains(like));
    String advice =
        ". If it is "
            + (like.isLimit() ? "a limit" : "meant to count")
            + ", name it "
            + like.label()
            + ".";
    remarks.add(
        start + (!read.contains(like) ? ": " + like.whereItApplies() + "." : lost ? advice : "."),
        lost);
  }

  /** CAP is the codice di avviamento postale. */
  private static boolean holdsItalianPostcodes(Head head, int column) {
    if (!head.names().get(column).equalsIgnoreCase("cap")) {
      return false;
    }
    List<String> values = head.values(column);
    return values.stream().allMatch(value -> value.matches("\\d{5}"))
        && values.stream().anyMatch(value -> value.startsWith("0"));
  }

  private static String wordsOf(String name) {
    String start = name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH));
    String bare = Normalizer.normalize(start, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    return Normalizer.normalize(bare, Normalizer.Form.NFC)
        .replaceAll("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }
}
