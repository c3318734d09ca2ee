package org.varignon.io.input.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InvalidInputException;

/** The rows of one sheet of an xlsx workbook. */
final class SheetRows extends ListRows {
  private final ReadableWorkbook book;
  private final Iterator<Row> rows;
  private final List<@Nullable Object> cells = new ArrayList<>();
  private long line;

  @SuppressWarnings("StreamResourceLeak") // Closing the workbook closes the stream.
  SheetRows(byte[] bytes, String sheet) throws IOException {
    book = book(bytes);
    rows = book.findSheet(sheet).orElseThrow().openStream().iterator();
  }

  static ReadableWorkbook book(byte[] bytes) throws IOException {
    return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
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
