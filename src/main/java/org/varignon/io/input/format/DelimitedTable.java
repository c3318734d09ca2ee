package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.format.HeaderSearch.Match;

/**
 * Delimited text. The delimiter is the one under which the header makes sense.
 *
 * @param dataStart the offset of the first record after the header
 * @param isRegular whether it has several columns, with numbers, and most rows fill them
 */
record DelimitedTable(
    TextFile file, char delimiter, Head head, long dataStart, Match match, boolean isRegular)
    implements Table {
  /** Commas and blanks come last, since they also turn up inside cells. */
  private static final String DELIMITERS = "\t;|, ";

  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([\\t -~])\"?[,;\\t ]*");
  private static final int ROWS_JUDGED = 20;
  private static final int SAMPLE_BYTES = 1 << 20;

  static DelimitedTable open(TextFile file, Dialect dialect, Predicate<Head> isHeader)
      throws IOException {
    String candidates = DELIMITERS;
    long start = 0;
    StringBuilder top = new StringBuilder();
    try (Tokenizer lines = file.all(Tokenizer.WHOLE_LINES)) {
      for (int i = 0;
          i <= HeaderSearch.MAX_TITLE_ROWS && top.length() < SAMPLE_BYTES && lines.next();
          i++) {
        Matcher sep = SEP_LINE.matcher(lines.raw());
        if (i == 0 && sep.matches()) {
          candidates = sep.group(1);
          start = lines.position();
        }
        top.append(lines.raw());
      }
    }
    if (dialect.delimiter() != null) {
      return split(file, dialect.delimiter(), start, isHeader);
    }
    DelimitedTable best = null;
    for (int i = 0; i < candidates.length(); i++) {
      char delimiter = candidates.charAt(i);
      if (delimiter == ',' || top.indexOf(String.valueOf(delimiter)) >= 0) {
        DelimitedTable table = split(file, delimiter, start, isHeader);
        best = best == null || table.beats(best) ? table : best;
        if (best.match == Match.KNOWN_NAMES && best.isRegular()) {
          break;
        }
      }
    }
    return best == null ? split(file, ',', start, isHeader) : best;
  }

  /** Blanks split titles and names too, so they never beat a delimiter that gives a table. */
  private boolean beats(DelimitedTable other) {
    if (delimiter == Tokenizer.BLANKS && other.match != Match.NOTHING && other.isRegular()) {
      return false;
    }
    return match == other.match
        ? isRegular() && !other.isRegular()
        : match.compareTo(other.match) < 0;
  }

  private static DelimitedTable split(
      TextFile file, char delimiter, long start, Predicate<Head> isHeader) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    List<Long> offsets = new ArrayList<>(List.of(start));
    try (TextRows all = new TextRows(file.all(delimiter), 0, Integer.MAX_VALUE)) {
      all.records.restrictTo(start, Long.MAX_VALUE);
      while (rows.size() < Head.SAMPLE_ROWS
          && all.records.position() < SAMPLE_BYTES
          && all.next()) {
        rows.add(all.cells());
        offsets.add(all.records.position());
      }
    }
    HeaderSearch search = HeaderSearch.in(rows, isHeader);
    int titles = search.skipped() - (search.head().named() ? 1 : 0);
    List<String> notes =
        titles == 0
            ? List.of()
            : List.of("Passed over " + titles + (titles == 1 ? " title row." : " title rows."));
    DecimalMark usual = delimiter == ';' ? DecimalMark.UNKNOWN : DecimalMark.LIKELY_POINT;
    long dataStart = offsets.get(Math.min(search.skipped(), rows.size()));
    int width = search.head().names().size();
    long full = rows.stream().filter(row -> row.size() >= width).count();
    boolean numeric =
        rows.stream()
            .skip(search.skipped())
            .limit(ROWS_JUDGED)
            .anyMatch(row -> HeaderSearch.numbersIn(row) > 1);
    boolean regular = numeric && width > 1 && 2 * full >= rows.size() - titles;
    return new DelimitedTable(
        file, delimiter, search.head().withStyle(usual, notes), dataStart, search.match(), regular);
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    int width = head.names().size();
    Tokenizer records =
        file.inRange(
            delimiter,
            dataStart,
            line ->
                line.width() == width && line.raw().chars().filter(c -> c == '"').count() % 2 == 0);
    // Between blanks an empty cell leaves no trace, so a short row cannot be trusted.
    return new TextRows(records, delimiter == Tokenizer.BLANKS ? width : 0, width);
  }
}
