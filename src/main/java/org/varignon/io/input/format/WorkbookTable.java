package org.varignon.io.input.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.format.HeaderSearch.Match;
import org.varignon.io.input.format.SheetLayout.Merge;
import org.varignon.model.InvalidInputException;

/**
 * One sheet of an xlsx workbook: the one that is named, or the only one with the right columns.
 *
 * @param headerEnd the number of the last row that is not data
 */
record WorkbookTable(
    byte[] bytes, String sheet, Head head, HeaderSearch search, long headerEnd, List<Merge> merges)
    implements Table {
  private static final int MAX_PACKED_BYTES = 256 << 20;
  private static final long MAX_UNPACKED_BYTES = 2L << 30;

  static WorkbookTable open(FileRange range, @Nullable String wanted, Predicate<Head> isHeader)
      throws IOException {
    byte[] bytes = range.peek(MAX_PACKED_BYTES + 1);
    List<WorkbookTable> tables = new ArrayList<>();
    try {
      checkSize(bytes);
      for (String sheet : sheetsToTry(bytes, wanted)) {
        tables.add(of(bytes, sheet, isHeader));
      }
      return choose(tables).withLayout();
    } catch (IOException | RuntimeException e) {
      throw SheetRows.damaged(e);
    }
  }

  private static WorkbookTable choose(List<WorkbookTable> tables) {
    Match best =
        tables.stream().map(table -> table.search.match()).sorted().findFirst().orElseThrow();
    List<WorkbookTable> fitting =
        tables.stream().filter(table -> table.search.match() == best).toList();
    WorkbookTable first = fitting.get(0);
    if (best == Match.KNOWN_NAMES && fitting.size() > 1) {
      throw new InvalidInputException(
          "Several sheets could hold the rows: %s. Choose one %s."
              .formatted(names(fitting), LayerChoice.HOW));
    } else if (best == Match.KNOWN_NAMES || tables.size() == 1) {
      return first;
    }
    String advice =
        "No sheet has coordinates, or the other columns needed, under names that are known. The sheets are: %s. Choose one %s."
            .formatted(names(tables), LayerChoice.HOW);
    if (best == Match.NUMBERS && fitting.size() > 1) {
      throw new InvalidInputException(
          advice + " Then name its columns with flags such as --lat-col.");
    }
    Head head = first.head.withAdvice("That is the sheet '" + first.sheet + "'. " + advice);
    return first.with(head, List.of());
  }

  private WorkbookTable with(Head other, List<Merge> merged) {
    return new WorkbookTable(bytes, sheet, other, search, headerEnd, merged);
  }

  private static String names(List<WorkbookTable> tables) {
    return String.join(", ", tables.stream().map(WorkbookTable::sheet).toList());
  }

  /** The same table with its merged cells filled in, and notes on them and on hidden rows. */
  private WorkbookTable withLayout() throws IOException {
    SheetLayout layout;
    try (ReadableWorkbook book = SheetRows.book(bytes);
        ZipFile zip = zip(bytes)) {
      layout =
          new SheetLayout(
              zip, book.findSheet(sheet).orElseThrow().getId(), headerEnd, head.names().size());
    }
    List<String> notes = new ArrayList<>(head.notes());
    Head filled = head;
    if (!layout.merges().isEmpty()) {
      notes.add(
          "Cells that are merged downwards fill each of their rows; a merged weight counts once.");
      List<List<String>> sample = new ArrayList<>();
      try (Rows rows = rowsWith(layout.merges())) {
        while (sample.size() < Head.SAMPLE_ROWS && rows.next()) {
          sample.add(rows.cells());
        }
      }
      filled = head.withRows(sample);
    }
    long hidden = layout.hiddenRows();
    if (hidden > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "%,d %s hidden or filtered out, and read like any other. To leave such rows out, delete them.",
              hidden,
              hidden == 1 ? "row is" : "rows are"));
    }
    return with(filled.withStyle(head.usualMark(), notes), layout.merges());
  }

  @SuppressWarnings("deprecation") // Its builder is not in Spark 3.5.0.
  static ZipFile zip(byte[] bytes) throws IOException {
    return new ZipFile(new SeekableInMemoryByteChannel(bytes));
  }

  /** Checks the unpacked sizes that the archive declares, and that no entry exceeds its own. */
  private static void checkSize(byte[] bytes) throws IOException {
    InvalidInputException tooLarge =
        new InvalidInputException(
            "The workbook is above the limit of 256 MB, or 2 GB unpacked. Save the sheet as CSV.");
    if (bytes.length > MAX_PACKED_BYTES) {
      throw tooLarge;
    }
    try (ZipFile zip = zip(bytes)) {
      long left = MAX_UNPACKED_BYTES;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        left -= Math.max(0, entry.getSize());
        if (left < 0) {
          throw tooLarge;
        }
        try (InputStream in = zip.getInputStream(entry)) {
          in.skipNBytes(entry.getSize());
          if (in.read() >= 0) {
            throw new IOException("an entry is larger than it declares");
          }
        }
      }
    }
  }

  private static List<String> sheetsToTry(byte[] bytes, @Nullable String wanted)
      throws IOException {
    try (ReadableWorkbook book = SheetRows.book(bytes)) {
      if (book.getSheets().anyMatch(sheet -> sheet.getId() == null)) {
        throw new InvalidInputException(
            "It is a Strict Open XML workbook, which is not read. Save it as an ordinary Excel workbook (.xlsx), or as CSV.");
      }
      List<String> names = book.getSheets().map(Sheet::getName).toList();
      List<String> visible =
          book.getSheets()
              .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
              .map(Sheet::getName)
              .toList();
      if (wanted == null && visible.isEmpty()) {
        throw new InvalidInputException(
            "It has no visible sheet. Name one of these, %s: %s."
                .formatted(LayerChoice.HOW, LayerChoice.listing(names)));
      }
      return wanted == null ? visible : List.of(LayerChoice.named(wanted, names, "sheet"));
    }
  }

  private static WorkbookTable of(byte[] bytes, String sheet, Predicate<Head> isHeader)
      throws IOException {
    List<List<String>> rows = new ArrayList<>();
    List<Set<Integer>> numberCells = new ArrayList<>();
    List<Long> lines = new ArrayList<>(List.of(0L));
    try (SheetRows all = new SheetRows(bytes, sheet, List.of(), List.of())) {
      while (rows.size() < Head.SAMPLE_ROWS && all.next()) {
        rows.add(all.cells());
        lines.add(all.line());
        numberCells.add(all.numberColumns());
      }
    }
    HeaderSearch search = TwoRowHeader.extend(HeaderSearch.in(rows, isHeader), rows, isHeader);
    List<String> notes = new ArrayList<>(List.of("Read the sheet '" + sheet + "'."));
    notes.addAll(search.notes());
    Set<Integer> stored = new HashSet<>();
    numberCells.stream().skip(search.skipped()).forEach(stored::addAll);
    Head head =
        search.head().withTypes(stored, Set.of()).withStyle(DecimalMark.LIKELY_POINT, notes);
    long headerEnd = lines.get(Math.min(search.skipped(), rows.size()));
    return new WorkbookTable(bytes, sheet, head, search, headerEnd, List.of());
  }

  @Override
  public List<String> sheets() throws IOException {
    return sheetsToTry(bytes, null);
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    return rowsWith(merges);
  }

  private Rows rowsWith(List<Merge> merged) throws IOException {
    Rows rows = new SheetRows(bytes, sheet, merged, search.headerRows());
    for (int row = 0; row < search.skipped(); row++) {
      rows.next();
    }
    return rows;
  }
}
