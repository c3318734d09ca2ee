package org.varignon.io.input;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Head;

/** Finds the columns of a file of sites or links that look like settings, but have no effect. */
final class UnusedColumns {
  static final String CAPACITY = "capacity";
  static final String MAX_MOVE = "max_move";

  private static final int NAMES_SHOWN = 10;
  private static final int MAX_NAME_LENGTH = 200;

  /** These match names in lower case, without accents, and with one blank between words. */
  private static final Pattern LIKE_CAPACITY =
      Pattern.compile(
          "[ck]apa[czs]i?[td]|cap[ai]?c[ai]?i?t|capaict|pojemnosc|емкость|вместимость|мощность|容量|产能|용량"
              + "|\\bcapa?\\b|throughput|^limit\\b"
              + "|\\bmax(imum)? ?(load|demand|volume|weight|units|pallets|ton|qty|quantity|orders)");

  private static final Pattern LIKE_MAX_MOVE =
      Pattern.compile(
          "max.*(move|shift|reloc|verschieb|deplac|desplaz)|(move|reloc).*(max|limit|radius)"
              + "|\\b(move?able|can move|move (km|mi))");

  private static final Pattern LIKE_OTHER_LIMIT =
      Pattern.compile(
          "^(required|mandatory|must open)$|\\bmin(imum)? ?(load|demand|volume)"
              + "|\\bmax(imum)? ?(dist|radius|range)");

  private static final Pattern LIKE_COST =
      Pattern.compile("\\b(fixed|unit|site|opening|setup|handling) ?costs?\\b|fixkosten|^rent\\b");

  private final String flag;
  private final Set<String> read;
  private final Set<String> covered;

  /**
   * A finder for one file.
   *
   * @param read the limits that are read from such a file
   * @param covered the limits that are not lost, as something else sets them or they cannot apply
   */
  UnusedColumns(String flag, Set<String> read, Set<String> covered) {
    this.flag = flag;
    this.read = read;
    this.covered = covered;
  }

  /** Whether a column's name is like that of a setting. */
  static boolean looksLikeSetting(String name) {
    String words = wordsOf(name);
    return Stream.of(LIKE_CAPACITY, LIKE_MAX_MOVE, LIKE_OTHER_LIMIT, LIKE_COST)
        .anyMatch(pattern -> pattern.matcher(words).find());
  }

  /**
   * Names such columns, in a warning where a limit is lost.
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
    String limit =
        LIKE_MAX_MOVE.matcher(words).find()
            ? MAX_MOVE
            : LIKE_CAPACITY.matcher(words).find() ? CAPACITY : null;
    if (limit == null) {
      remarks.add(
          start + ": " + flag + " has no such setting.",
          filled && LIKE_OTHER_LIMIT.matcher(words).find());
      return;
    }
    boolean lost = filled && !covered.contains(limit);
    String remedy;
    if (read.contains(limit)) {
      remedy = lost ? ". If it is a limit, name it " + limit + "." : ".";
    } else {
      remedy =
          limit.equals(CAPACITY)
              ? ": capacities come from --capacity, --existing, --candidates or --sites."
              : ": max_move applies only to --existing.";
    }
    remarks.add(start + remedy, lost);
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
