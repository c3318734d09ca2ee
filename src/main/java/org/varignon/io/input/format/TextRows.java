package org.varignon.io.input.format;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a text file as rows. A row whose cells may have shifted has a fault. */
class TextRows implements Rows {
  final Tokenizer records;
  private final int leastWidth;
  private final int mostWidth;
  private final List<List<String>> headerRows;
  private final @Nullable AlignedColumns aligned;
  private boolean followsBlankRow;

  TextRows(Tokenizer records, int leastWidth, int mostWidth) {
    this(records, leastWidth, mostWidth, List.of(), null);
  }

  TextRows(
      Tokenizer records,
      int leastWidth,
      int mostWidth,
      List<List<String>> headerRows,
      @Nullable AlignedColumns aligned) {
    this.headerRows = headerRows;
    this.aligned = aligned;
    this.records = records;
    this.leastWidth = leastWidth;
    this.mostWidth = mostWidth;
  }

  @Override
  public boolean next() throws IOException {
    followsBlankRow = false;
    while (records.next()) {
      if (records.usedWidth() > 0) {
        if (aligned != null) {
          aligned.fit(records);
        }
        return true;
      }
      followsBlankRow = true;
    }
    return false;
  }

  @Override
  public List<List<String>> headerRows() {
    return headerRows;
  }

  @Override
  public boolean followsBlankRow() {
    return followsBlankRow;
  }

  @Override
  public @Nullable String fault() {
    if (records.hasUnclosedQuote()) {
      return "a quote is not closed";
    } else if (records.usedWidth() > mostWidth) {
      return "the row has %d cells for %d columns; put quotes round cells that hold the delimiter"
          .formatted(records.usedWidth(), mostWidth);
    } else if (records.width() < leastWidth) {
      return "the row has %d cells for %d columns".formatted(records.width(), leastWidth);
    }
    return null;
  }

  @Override
  public boolean endsBefore(int column) {
    return width() <= column;
  }

  @Override
  public int width() {
    return records.width();
  }

  @Override
  public String text(int column) {
    return records.text(column);
  }

  @Override
  public double number(int column, char mark) {
    return records.number(column, mark);
  }

  @Override
  public long line() {
    return records.line();
  }

  @Override
  public long linesRead() {
    return records.linesRead();
  }

  @Override
  public long firstGuessedLine() {
    return records.firstGuessedLine();
  }

  @Override
  public String raw() {
    return records.raw();
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
