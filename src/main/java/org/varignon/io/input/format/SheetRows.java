package org.varignon.io.input.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.format.SheetLayout.Merge;
import org.varignon.model.InvalidInputException;

/** The rows of one sheet of an xlsx workbook. A cell that is merged downwards fills its rows. */
final class SheetRows extends ListRows {
  /** The formats of a time without a date, such as [h]:mm. */
  private static final Pattern DURATION =
      Pattern.compile("(?i)(\\[\\$[^]]*])?(\\[[hms]+]|[hm]+\\\\?:)[^dy]*");

  private final ReadableWorkbook book;
  private final Iterator<Row> rows;
  private final List<@Nullable Object> cells = new ArrayList<>();
  private final List<Merge> merges;
  private final List<List<String>> headerRows;

  /** For each column, the last merged range that began in it, and that range's value. */
  private final @Nullable Merge[] lastMerge;

  private final @Nullable Object[] mergedValues;
  private int mergesBegun;
  private @Nullable Row row;
  private long line;
  private boolean followsBlankRow;

  @SuppressWarnings("StreamResourceLeak") // Closing the workbook closes the stream.
  SheetRows(byte[] bytes, String sheet, List<Merge> merges, List<List<String>> headerRows)
      throws IOException {
    this.merges = merges;
    this.headerRows = headerRows;
    lastMerge = new Merge[merges.stream().mapToInt(Merge::column).max().orElse(-1) + 1];
    mergedValues = new Object[lastMerge.length];
    book = book(bytes);
    rows = book.findSheet(sheet).orElseThrow().openStream().iterator();
  }

  static ReadableWorkbook book(byte[] bytes) throws IOException {
    try (ZipFile zip = WorkbookTable.zip(bytes)) {
      // The reader fails if it is asked for the formats of a workbook that has none.
      boolean styled =
          Collections.list(zip.getEntries()).stream()
              .anyMatch(entry -> entry.getName().matches("(?i).*styles?\\d*\\.xml"));
      return new ReadableWorkbook(
          new ByteArrayInputStream(bytes), new ReadingOptions(styled, true));
    }
  }

  static InvalidInputException damaged(Exception cause) {
    return cause instanceof InvalidInputException known
        ? known
        : new InvalidInputException(
            "It is not a readable xlsx workbook. Unpack it if it is a zip archive;"
                + " otherwise save it again as .xlsx or as CSV.",
            cause);
  }

  @Override
  public boolean next() {
    long previous = line;
    try {
      while (rows.hasNext()) {
        row = rows.next();
        line = row.getRowNum();
        cells.clear();
        row.forEach(cell -> cells.add(cell == null ? null : valueOf(cell)));
        beginMerges();
        if (cells.stream().anyMatch(cell -> cell != null && !cell.toString().isBlank())) {
          followsBlankRow = line > previous + 1;
          return true;
        }
      }
      return false;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private void beginMerges() {
    while (mergesBegun < merges.size() && merges.get(mergesBegun).firstRow() <= line) {
      Merge merge = merges.get(mergesBegun++);
      lastMerge[merge.column()] = merge;
      mergedValues[merge.column()] = merge.firstRow() == line ? ownCell(merge.column()) : null;
    }
  }

  @Override
  public boolean isMergedUpwards(int column) {
    Merge merge = column < lastMerge.length ? lastMerge[column] : null;
    return merge != null && merge.firstRow() < line && line <= merge.lastRow();
  }

  @Override
  public boolean isDuration(int column) {
    return row != null
        && row.getOptionalCell(column)
            .map(Cell::getDataFormatString)
            .filter(DURATION.asMatchPredicate())
            .isPresent();
  }

  @Override
  public List<List<String>> headerRows() {
    return headerRows;
  }

  @Override
  public boolean followsBlankRow() {
    return followsBlankRow;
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
    return isMergedUpwards(column) ? mergedValues[column] : ownCell(column);
  }

  private @Nullable Object ownCell(int column) {
    return column < cells.size() ? cells.get(column) : null;
  }

  @Override
  public int width() {
    return Math.max(cells.size(), lastMerge.length);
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
