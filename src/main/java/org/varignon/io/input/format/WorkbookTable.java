package org.varignon.io.input.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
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
      throw damaged(e);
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

  /** Sizes that the archive declares are refused at once; false ones, once they are passed. */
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
    try (ReadableWorkbook book = book(bytes)) {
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

  private static ReadableWorkbook book(byte[] bytes) throws IOException {
    return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
  }

  private static InvalidInputException damaged(Exception cause) {
    return cause instanceof InvalidInputException known
        ? known
        : new InvalidInputException(
            "It is not a readable xlsx workbook. Unpack it if it is a zip archive;"
                + " otherwise save it again as .xlsx or as CSV.",
            cause);
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    Rows rows = new SheetRows(bytes, sheet);
    for (int row = 0; row < skipped; row++) {
      rows.next();
    }
    return rows;
  }

  private static final class SheetRows extends ListRows {
    private final ReadableWorkbook book;
    private final Iterator<Row> rows;
    private final List<@Nullable Object> cells = new ArrayList<>();
    private long line;

    @SuppressWarnings("StreamResourceLeak") // Closing the workbook closes the stream.
    SheetRows(byte[] bytes, String sheet) throws IOException {
      book = book(bytes);
      rows = book.findSheet(sheet).orElseThrow().openStream().iterator();
    }

    @Override
    public boolean next() {
      try {
        while (rows.hasNext()) {
          Row row = rows.next();
          line = row.getRowNum();
          cells.clear();
          row.forEach(cell -> cells.add(cell == null ? null : valueOf(cell)));
          if (cells.stream().anyMatch(cell -> cell != null && !cell.toString().isBlank())) {
            return true;
          }
        }
        return false;
      } catch (RuntimeException e) {
        throw damaged(e);
      }
    }

    /** A number that is shown with leading zeros, as postal codes are, keeps them. */
    private static @Nullable Object valueOf(Cell cell) {
      if (!(cell.getValue() instanceof BigDecimal number)) {
        return cell.getValue() == null ? cell.getRawValue() : cell.getValue();
      }
      String shown = cell.getDataFormatString();
      String digits = number.toString();
      if (shown != null && shown.matches("00+") && digits.matches("\\d+")) {
        return "0".repeat(Math.max(0, shown.length() - digits.length())) + digits;
      }
      return number.stripTrailingZeros();
    }

    Set<Integer> numberColumns() {
      Set<Integer> columns = new HashSet<>();
      for (int column = 0; column < cells.size(); column++) {
        if (cells.get(column) instanceof Number) {
          columns.add(column);
        }
      }
      return columns;
    }

    @Override
    protected @Nullable Object cell(int column) {
      return cells.get(column);
    }

    @Override
    public int width() {
      return cells.size();
    }

    @Override
    public long line() {
      return line;
    }

    @Override
    public void close() throws IOException {
      book.close();
    }
  }
}
