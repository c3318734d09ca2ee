package org.varignon.io.input.format;

import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.format.HeaderSearch.Match;

/**
 * Delimited text. The delimiter is the one under which the header makes sense.
 *
 * @param isRegular whether it has several columns, with numbers, and most rows fill them
 */
record DelimitedTable(
    TextFile file, char delimiter, Head head, TextSample sample, boolean isRegular)
    implements Table {
  /** Commas and blanks come last, since they also turn up inside cells. */
  private static final String DELIMITERS = "\t;|, ";

  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([\\t -~])\"?[,;\\t ]*");
  private static final int ROWS_JUDGED = 20;
  private static final String ENCODING_ADVICE =
      "The header is not UTF-8. If its names look wrong, give --encoding, such as GBK or Big5 (Chinese),"
          + " Shift_JIS (Japanese), EUC-KR (Korean), windows-1251 (Cyrillic) or windows-1250 (Central European).";

  static DelimitedTable open(TextFile file, Dialect dialect, Predicate<Head> isHeader)
      throws IOException {
    String candidates = DELIMITERS;
    long start = 0;
    StringBuilder top = new StringBuilder();
    try (Tokenizer lines = file.all(Tokenizer.WHOLE_LINES)) {
      for (int i = 0;
          i <= HeaderSearch.MAX_TITLE_ROWS && top.length() < TextSample.MAX_BYTES && lines.next();
          i++) {
        Matcher sep = SEP_LINE.matcher(lines.raw());
        if (i == 0 && sep.matches()) {
          candidates = sep.group(1);
          start = lines.position();
        }
        top.append(lines.raw());
      }
    }
    if (dialect.delimiter() != null && !dialect.borrowed()) {
      return split(file, dialect.delimiter(), start, isHeader);
    }
    candidates += Objects.toString(dialect.delimiter(), "");
    DelimitedTable best = null;
    for (int i = 0; i < candidates.length(); i++) {
      char delimiter = candidates.charAt(i);
      if (delimiter == ',' || top.indexOf(String.valueOf(delimiter)) >= 0) {
        DelimitedTable table = split(file, delimiter, start, isHeader);
        best = best == null || table.beats(best) ? table : best;
        if (best.match() == Match.KNOWN_NAMES && best.isRegular()) {
          break;
        }
      }
    }
    return best == null ? split(file, ',', start, isHeader) : best;
  }

  /** Blanks split titles and names too, so they never beat a delimiter that gives a table. */
  private boolean beats(DelimitedTable other) {
    if (delimiter == Tokenizer.BLANKS && other.match() != Match.NOTHING && other.isRegular()) {
      return false;
    }
    return match() == other.match()
        ? isRegular() && !other.isRegular()
        : match().compareTo(other.match()) < 0;
  }

  private static DelimitedTable split(
      TextFile file, char delimiter, long start, Predicate<Head> isHeader) throws IOException {
    TextSample sample = new TextSample(file, delimiter, start, isHeader);
    HeaderSearch search = sample.search();
    DecimalMark usual = delimiter == ';' ? DecimalMark.UNKNOWN : DecimalMark.LIKELY_POINT;
    int width = search.head().names().size();
    long full = sample.rows().stream().filter(row -> row.size() >= width).count();
    boolean numeric =
        sample.data().stream().limit(ROWS_JUDGED).anyMatch(row -> HeaderSearch.numbersIn(row) > 1);
    boolean regular = numeric && width > 1 && 2 * full >= sample.rows().size() - search.titles();
    Head head = search.head().withStyle(usual, sample.notes());
    return new DelimitedTable(
        file,
        delimiter,
        sample.hasGuessedHeader() ? head.withAdvice(ENCODING_ADVICE) : head,
        sample,
        regular);
  }

  Match match() {
    return sample.search().match();
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    int width = head.names().size();
    Tokenizer records =
        file.inRange(
            delimiter,
            sample.dataStart(),
            line ->
                line.width() == width && line.raw().chars().filter(c -> c == '"').count() % 2 == 0);
    AlignedColumns aligned = sample.aligned() == null ? null : sample.aligned().upTo(wanted);
    int cells = aligned == null ? width : aligned.width();
    // Between blanks an empty cell leaves no trace, so a short row cannot be trusted.
    return new TextRows(
        records,
        delimiter == Tokenizer.BLANKS ? cells : 0,
        cells,
        sample.search().headerRows(),
        aligned);
  }
}
