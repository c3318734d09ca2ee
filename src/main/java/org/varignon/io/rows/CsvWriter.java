package org.varignon.io.rows;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.varignon.io.input.cell.Formulas;

/**
 * Writes CSV in UTF-8. Numbers read back exactly, and text that starts like a formula stays text in
 * a spreadsheet.
 */
public final class CsvWriter implements Closeable {
  private static final int ROOM_FOR_A_NUMBER = 64;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;
  private boolean inRow;

  /** A writer that closes the stream when it is closed. */
  public CsvWriter(OutputStream out) {
    this.out = out;
  }

  /** Writes a whole row of text. */
  public void row(String... cells) throws IOException {
    row(List.of(cells));
  }

  /** Writes a whole row of text. */
  public void row(List<String> cells) throws IOException {
    for (String cell : cells) {
      text(cell);
    }
    endRow();
  }

  /** Writes a cell of text. */
  public CsvWriter text(String text) throws IOException {
    return encoded(encode(text));
  }

  /** Writes a number with the fewest digits that read back to it. */
  public CsvWriter number(double value) throws IOException {
    double magnitude = Math.abs(value);
    if (value == Math.rint(value) && magnitude < 1e15) {
      return number((long) value);
    }
    String text = NumberOutput.toString(value, true);
    if ((magnitude >= 1e7 && magnitude < 1e15) || (magnitude >= 1e-6 && magnitude < 1e-3)) {
      text = new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    return encoded(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  /** Writes a whole number. */
  public CsvWriter number(long value) throws IOException {
    empty();
    size = NumberOutput.outputLong(value, buffer, size);
    return this;
  }

  /** Writes an empty cell. */
  public CsvWriter empty() throws IOException {
    makeRoom();
    if (inRow) {
      buffer[size++] = ',';
    }
    inRow = true;
    return this;
  }

  /** Ends the row. */
  public void endRow() throws IOException {
    makeRoom();
    buffer[size++] = '\n';
    inRow = false;
  }

  /** Text as a cell. Semicolons and tabs are quoted too, since some spreadsheets split at them. */
  static byte[] encode(String text) {
    String cell = Formulas.escape(text);
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == ',' || c == '"' || c == ';' || c < ' ') {
        return ('"' + cell.replace("\"", "\"\"") + '"').getBytes(StandardCharsets.UTF_8);
      }
    }
    return cell.getBytes(StandardCharsets.UTF_8);
  }

  CsvWriter encoded(byte[] cell) throws IOException {
    empty();
    if (cell.length > buffer.length - size) {
      flush();
      out.write(cell);
    } else {
      System.arraycopy(cell, 0, buffer, size, cell.length);
      size += cell.length;
    }
    return this;
  }

  private void makeRoom() throws IOException {
    if (size > buffer.length - ROOM_FOR_A_NUMBER) {
      flush();
    }
  }

  void flush() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }
}
