package org.varignon.io.input.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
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
import org.varignon.model.InvalidInputException;

/** One sheet of an xlsx workbook: the one that is named, or the only one with the right columns. */
record WorkbookTable(byte[] bytes, String sheet, Head head, int skipped, Match match)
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
    } catch (IOException | RuntimeException e) {
      throw SheetRows.damaged(e);
    }
    Match best = tables.stream().map(WorkbookTable::match).sorted().findFirst().orElseThrow();
    tables.removeIf(table -> table.match != best);
    if (tables.size() > 1 && best != Match.NOTHING) {
      throw new InvalidInputException(
          "Several sheets could hold the rows: %s. Choose one with --sheet."
              .formatted(String.join(", ", tables.stream().map(WorkbookTable::sheet).toList())));
    }
    return tables.get(0);
  }

  /** Checks the unpacked sizes that the archive declares, and that no entry exceeds its own. */
  @SuppressWarnings(
      "deprecation") // The builder that replaces this constructor is not in Spark 3.5.
  private static void checkSize(byte[] bytes) throws IOException {
    InvalidInputException tooLarge =
        new InvalidInputException(
            "The workbook is above the limit of 256 MB, or 2 GB unpacked. Save the sheet as CSV.");
    if (bytes.length > MAX_PACKED_BYTES) {
      throw tooLarge;
    }
    try (ZipFile zip = new ZipFile(new SeekableInMemoryByteChannel(bytes))) {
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
      List<String> names = book.getSheets().map(Sheet::getName).toList();
      List<String> chosen =
          book.getSheets()
              .filter(
                  sheet ->
                      wanted == null
                          ? sheet.getVisibility() == SheetVisibility.VISIBLE
                          : sheet.getName().strip().equalsIgnoreCase(wanted.strip()))
              .map(Sheet::getName)
              .toList();
      if (chosen.isEmpty() && wanted != null && wanted.matches("[1-9]\\d{0,3}")) {
        chosen = names.stream().skip(Integer.parseInt(wanted) - 1L).limit(1).toList();
      }
      if (chosen.isEmpty()) {
        throw new InvalidInputException(
            "It has no %s. Give --sheet one of: %s."
                .formatted(
                    wanted == null ? "visible sheet" : "sheet '" + wanted + "'",
                    String.join(", ", names)));
      }
      return chosen;
    }
  }

  private static WorkbookTable of(byte[] bytes, String sheet, Predicate<Head> isHeader)
      throws IOException {
    List<List<String>> rows = new ArrayList<>();
    List<Set<Integer>> numberCells = new ArrayList<>();
    try (SheetRows all = new SheetRows(bytes, sheet)) {
      while (rows.size() < Head.SAMPLE_ROWS && all.next()) {
        rows.add(all.cells());
        numberCells.add(all.numberColumns());
      }
    }
    HeaderSearch search = HeaderSearch.in(rows, isHeader);
    Set<Integer> stored = new HashSet<>();
    numberCells.stream().skip(search.skipped()).forEach(stored::addAll);
    Head head =
        search
            .head()
            .withTypes(stored, Set.of())
            .withStyle(DecimalMark.LIKELY_POINT, List.of("Read the sheet '" + sheet + "'."));
    return new WorkbookTable(bytes, sheet, head, search.skipped(), search.match());
  }

  @Override
  public List<String> sheets() throws IOException {
    return sheetsToTry(bytes, null);
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    Rows rows = new SheetRows(bytes, sheet);
    for (int row = 0; row < skipped; row++) {
      rows.next();
    }
    return rows;
  }
}
