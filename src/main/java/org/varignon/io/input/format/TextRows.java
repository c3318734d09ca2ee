package org.varignon.io.input.format;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of a text file as rows. A row whose cells may have shifted has a fault. */
class TextRows implements Rows {
  final Tokenizer records;
  private final int leastWidth;
  private final int mostWidth;

  TextRows(Tokenizer records, int leastWidth, int mostWidth) {
    this.records = records;
    this.leastWidth = leastWidth;
    this.mostWidth = mostWidth;
  }

  @Override
  public boolean next() throws IOException {
    while (records.next()) {
      if (records.usedWidth() > 0) {
        return true;
      }
    }
    return false;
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
