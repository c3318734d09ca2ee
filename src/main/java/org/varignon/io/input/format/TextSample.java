package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.format.HeaderSearch.Match;

/** The first rows of delimited text under one delimiter, and how they are laid out. */
final class TextSample {
  static final int MAX_BYTES = 1 << 20;

  /** The header of Solomon's (1987) instances, whose blanks differ from file to file. */
  private static final Pattern SOLOMON =
      Pattern.compile(
          "(?i)CUST ?NO\\.? XCOORD\\.? YCOORD\\.? DEMAND READY TIME DUE DATE SERVICE TIME");

  private static final List<String> SOLOMON_NAMES =
      List.of("CUST NO.", "XCOORD.", "YCOORD.", "DEMAND", "READY TIME", "DUE DATE", "SERVICE TIME");

  private final TextFile file;
  private final char delimiter;
  private final long start;
  private final List<List<String>> rows = new ArrayList<>();

  /** Where each row starts, or the blank lines above it; and last, where the sample ends. */
  private final List<Long> offsets = new ArrayList<>();

  private final List<String> notes = new ArrayList<>();
  private HeaderSearch search;
  private @Nullable AlignedColumns aligned;
  private int firstGuessedRow = Integer.MAX_VALUE;

  TextSample(TextFile file, char delimiter, long start, Predicate<Head> isHeader)
      throws IOException {
    this.file = file;
    this.delimiter = delimiter;
    this.start = start;
    read();
    HeaderSearch found = HeaderSearch.in(rows, isHeader);
    search = delimiter == Tokenizer.BLANKS ? found : TwoRowHeader.extend(found, rows, isHeader);
    if (delimiter == Tokenizer.BLANKS && !takeSolomonHeader() && search.match() != Match.NOTHING) {
      align(isHeader);
    }
    int titles = search.titles();
    if (titles > 0) {
      notes.add(0, "Passed over " + titles + (titles == 1 ? " title row." : " title rows."));
    }
    notes.addAll(search.notes());
    if (!search.head().named()) {
      passOverCounts();
    }
  }

  private void read() throws IOException {
    offsets.add(start);
    try (TextRows all = new TextRows(recordsFrom(start), 0, Integer.MAX_VALUE)) {
      while (rows.size() < Head.SAMPLE_ROWS && all.records.position() < MAX_BYTES && all.next()) {
        if (all.firstGuessedLine() > 0) {
          firstGuessedRow = Math.min(firstGuessedRow, rows.size());
        }
        rows.add(all.cells());
        offsets.add(all.records.position());
      }
    }
  }

  private Tokenizer recordsFrom(long offset) throws IOException {
    Tokenizer records = file.all(delimiter);
    records.restrictTo(offset, Long.MAX_VALUE);
    return records;
  }

  private boolean takeSolomonHeader() {
    for (int row = 0; row < Math.min(rows.size(), HeaderSearch.MAX_TITLE_ROWS); row++) {
      if (SOLOMON.matcher(String.join(" ", rows.get(row))).matches()) {
        Head head = Head.of(SOLOMON_NAMES, rows.subList(row + 1, rows.size()));
        search = new HeaderSearch(head, row + 1, Match.KNOWN_NAMES);
        notes.add(
            "It is a Solomon file. The depot, customer 0, counts as a customer with its demand, not as a site. Vehicles and time windows are not used.");
        return true;
      }
    }
    return false;
  }

  /** Reads the header and the rows again, with the words of each name as one cell. */
  private void align(Predicate<Head> isHeader) throws IOException {
    boolean named = search.head().named();
    Optional<AlignedColumns> found;
    try (Tokenizer records = recordsFrom(dataStart())) {
      found = AlignedColumns.of(records, data().size(), named ? search.head().names().size() : 0);
    }
    if (found.isEmpty()) {
      return;
    }
    AlignedColumns columns = found.get();
    int first = search.titles();
    try (TextRows again = new TextRows(recordsFrom(offsets.get(first)), 0, Integer.MAX_VALUE)) {
      for (int row = first; row < rows.size() && again.next(); row++) {
        if (named && row == first) {
          columns.fitHeader(again.records);
        } else {
          columns.fit(again.records);
        }
        rows.set(row, again.cells());
      }
    }
    Head head = named ? Head.of(rows.get(first), data()) : Head.unnamed(columns.width(), data());
    Match match = named && isHeader.test(head) ? Match.KNOWN_NAMES : search.match();
    search = new HeaderSearch(head, search.skipped(), match);
    aligned = head.names().size() == columns.width() ? columns : null;
  }

  private void passOverCounts() throws IOException {
    CountLines counts = CountLines.in(data(), this::countRows);
    notes.addAll(counts.notes());
    if (counts.lines() > 0) {
      List<List<String>> data = data().subList(counts.lines(), data().size());
      Head head = Head.unnamed(HeaderSearch.usualWidth(data), data);
      search = new HeaderSearch(head, search.skipped() + counts.lines(), search.match());
    }
  }

  private long countRows(long limit) throws IOException {
    long count = 0;
    try (TextRows all = new TextRows(recordsFrom(dataStart()), 0, Integer.MAX_VALUE)) {
      while (count <= limit && all.next()) {
        count++;
      }
    }
    return count;
  }

  List<List<String>> rows() {
    return rows;
  }

  /** The rows below the header. */
  List<List<String>> data() {
    return rows.subList(Math.min(search.skipped(), rows.size()), rows.size());
  }

  /** The offset of the first record after the header. */
  long dataStart() {
    return offsets.get(Math.min(search.skipped(), rows.size()));
  }

  HeaderSearch search() {
    return search;
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  @Nullable AlignedColumns aligned() {
    return aligned;
  }

  /** Whether the header, or a title above it, is not UTF-8 and was read as Windows-1252. */
  boolean hasGuessedHeader() {
    return firstGuessedRow < search.skipped();
  }
}
