package org.varignon.io.rows;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.varignon.io.input.BatchWithIds;

/** Writes batches of rows as CSV, without a header. */
final class CsvSink implements RowSink {
  private final CsvWriter csv;

  CsvSink(OutputStream out) {
    csv = new CsvWriter(out);
  }

  private interface Cells {
    void write(int row) throws IOException;
  }

  @Override
  public void write(List<Column> columns, int size) throws IOException {
    Cells[] cells = columns.stream().map(this::cellsOf).toArray(Cells[]::new);
    for (int row = 0; row < size; row++) {
      for (Cells column : cells) {
        column.write(row);
      }
      csv.endRow();
    }
  }

  private Cells cellsOf(Column column) {
    if (column instanceof Column.Sparse sparse) {
      Cells values = cellsOf(sparse.values());
      int[] next = {0};
      return row -> {
        if (sparse.present().get(row)) {
          values.write(next[0]++);
        } else {
          csv.empty();
        }
      };
    } else if (column instanceof Column.Doubles doubles) {
      return row -> csv.number(doubles.values()[row]);
    } else if (column instanceof Column.Longs longs) {
      return row -> writeLong(longs.values()[row]);
    } else if (column instanceof Column.Texts texts) {
      return row -> csv.text(texts.values()[row]);
    }
    Column.Choices choices = (Column.Choices) column;
    byte[][] encoded = choices.texts().stream().map(CsvWriter::encode).toArray(byte[][]::new);
    return row -> csv.encoded(encoded[choices.values()[row]]);
  }

  private void writeLong(long value) throws IOException {
    if (value == BatchWithIds.NO_ID) {
      csv.empty();
    } else {
      csv.number(value);
    }
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
