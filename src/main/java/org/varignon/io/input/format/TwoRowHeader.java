package org.varignon.io.input.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.varignon.io.input.format.HeaderSearch.Match;

/**
 * A header of two rows. An upper cell spans the empty cells to its right, as a merged cell does
 * once it is saved as text. A column is called by its lower cell if it has one, and the upper cell
 * is its group.
 */
record TwoRowHeader(List<String> upper, List<String> lower) {
  private static final int MAX_COLUMNS = 500;
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)[(\\[].*[)\\]]|(in|per|pro|par|por) .+|[°%€$£]|(°|deg|degrees?|decimal degrees|grad"
              + "|dd|wgs ?84|k?m|mi|kg|t|tons?|tonnes|lbs?|m[23²³]|pcs|stk|units|pallets|eur|usd)"
              + "\\.?([ _]?([NE]|north|east))?( ?/ ?\\p{L}+)?");

  private static final Pattern QUOTIENT =
      Pattern.compile("(?i)%|\\b(per|pro|par|por) |/ ?(km|ha|mi)");

  /** Adds the rows next to the header that was found which are part of it, up to three in all. */
  static HeaderSearch extend(
      HeaderSearch found, List<List<String>> rows, Predicate<Head> isHeader) {
    int at = found.skipped() - 1;
    if (!found.head().named() || at + 1 >= rows.size() || rows.get(at).size() > MAX_COLUMNS) {
      return found;
    }
    TwoRowHeader downwards = new TwoRowHeader(rows.get(at), rows.get(at + 1));
    HeaderSearch search = found;
    if (at + 2 < rows.size() && downwards.lowerOnlyQualifies()) {
      List<List<String>> data = rows.subList(at + 2, rows.size());
      Head head = downwards.head(downwards.withoutUnits(), data, isHeader);
      if (found.match() == Match.KNOWN_NAMES && !isHeader.test(head)) {
        // What looked like a span is a coordinate beside a column that is named further up.
        head = downwards.head(Collections.nCopies(downwards.lower.size(), ""), data, isHeader);
      }
      search = new HeaderSearch(head, at + 2, found.match(), List.copyOf(rows.subList(at, at + 2)));
    }
    search = withRowAbove(search, rows, isHeader);
    return search.headerRows().size() == 2 ? withRowAbove(search, rows, isHeader) : search;
  }

  /** Adds the row above a header, if it names a column of data or gives it a group. */
  private static HeaderSearch withRowAbove(
      HeaderSearch found, List<List<String>> rows, Predicate<Head> isHeader) {
    int above = found.titles() - 1;
    if (above < 0 || rows.get(above).size() > MAX_COLUMNS) {
      return found;
    }
    TwoRowHeader both = new TwoRowHeader(rows.get(above), found.head().names());
    Head head = both.head(both.lower, rows.subList(found.skipped(), rows.size()), isHeader);
    boolean adds =
        IntStream.range(0, head.names().size())
            .anyMatch(
                column ->
                    !head.values(column).isEmpty()
                        && !(head.group(column).isEmpty()
                            && head.names().get(column).equals(cell(both.lower, column))));
    if (!adds || both.upperIsTitle()) {
      return found;
    }
    List<String> groups =
        IntStream.range(0, head.names().size())
            .mapToObj(column -> (head.group(column) + " " + found.head().group(column)).strip())
            .toList();
    return new HeaderSearch(
        head.withGroups(groups),
        found.skipped(),
        isHeader.test(head) ? Match.KNOWN_NAMES : found.match(),
        List.copyOf(rows.subList(above, found.skipped())));
  }

  /** Whether each lower cell is a unit, or names one of the columns that an upper cell spans. */
  private boolean lowerOnlyQualifies() {
    return lower.size() <= MAX_COLUMNS
        && !hasFigures(lower)
        && IntStream.range(0, lower.size())
            .allMatch(
                column ->
                    lower.get(column).isEmpty()
                        || UNIT.matcher(lower.get(column)).matches()
                        || isSpanned(column));
  }

  private boolean isSpanned(int column) {
    int second = cell(upper, column).isEmpty() ? column : column + 1;
    return second > 0
        && cell(upper, second).isEmpty()
        && !cell(lower, second).isEmpty()
        && !cell(lower, second - 1).isEmpty();
  }

  /** The lower names without units, but for one that makes a share or a rate: "Sales (%)". */
  private List<String> withoutUnits() {
    List<String> names = new ArrayList<>();
    for (int column = 0; column < lower.size(); column++) {
      String own = lower.get(column);
      String kept =
          QUOTIENT.matcher(own).find()
              ? cell(upper, column) + " (" + own.replaceAll("[()\\[\\]]", "") + ")"
              : "";
      names.add(isSpanned(column) ? own : kept);
    }
    return names;
  }

  /** A title is one cell at the table's left edge, or a caption with its value. */
  private boolean upperIsTitle() {
    List<Integer> filled = filled(upper);
    return filled.isEmpty()
        || (filled.size() == 1 && filled(lower).stream().noneMatch(left -> left < filled.get(0)))
        || hasFigures(upper)
        || upper.stream().anyMatch(cell -> cell.endsWith(":") || cell.startsWith("#"));
  }

  /** "Demand," above "Summer,Winter" gives the names Summer and Winter, in the group Demand. */
  private Head head(List<String> own, List<List<String>> data, Predicate<Head> isHeader) {
    int width = Math.max(own.size(), HeaderSearch.usedWidth(upper));
    List<String> names = new ArrayList<>();
    List<String> groups = new ArrayList<>();
    String group = "";
    for (int column = 0; column < width; column++) {
      group = cell(upper, column).isEmpty() ? group : upper.get(column);
      String name = cell(own, column);
      boolean repeated = !name.isEmpty() && Collections.frequency(own, name) > 1;
      names.add(
          name.isEmpty() ? cell(upper, column) : repeated ? (group + " " + name).strip() : name);
      groups.add(name.isEmpty() || repeated ? "" : group);
    }
    List<Integer> starts = new ArrayList<>(filled(upper));
    starts.add(width);
    for (int i = 1; i < starts.size(); i++) {
      // Words above the coordinates say nothing of the columns that happen to follow them.
      List<String> spanned = groups.subList(starts.get(i - 1), starts.get(i));
      List<String> others = new ArrayList<>(names);
      Collections.fill(others.subList(starts.get(i - 1), starts.get(i)), "");
      if (!filled(spanned).isEmpty() && !isHeader.test(Head.of(others, data))) {
        Collections.fill(spanned, "");
      }
    }
    return Head.of(names, data).withGroups(groups);
  }

  /** Whether a row has numbers other than years, which may name columns. */
  private static boolean hasFigures(List<String> row) {
    return HeaderSearch.numbersIn(row.stream().filter(YEAR.asMatchPredicate().negate()).toList())
        > 0;
  }

  private static List<Integer> filled(List<String> row) {
    return IntStream.range(0, row.size()).filter(at -> !row.get(at).isEmpty()).boxed().toList();
  }

  private static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }
}
