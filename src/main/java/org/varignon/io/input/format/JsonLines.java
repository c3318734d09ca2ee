package org.varignon.io.input.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;

/** One JSON object on each line. A line that is not valid is a bad row, and harms no other. */
final class JsonLines extends JsonRows {
  private final TextRows lines;

  JsonLines(Tokenizer records, JsonRecord row) {
    super(row);
    lines = new TextRows(records, 1, 1);
  }

  @Override
  public boolean next() throws IOException {
    if (!lines.next()) {
      return false;
    }
    try (JsonParser json = JsonRecord.JSON.createParser(lines.text(0))) {
      json.nextToken();
      if (json.hasCurrentToken()) {
        row.read(json);
      } else {
        row.clear();
      }
      if (json.nextToken() != null) {
        row.setFault("the line holds more than one JSON value");
      }
    } catch (JsonProcessingException e) {
      row.clear();
      row.setFault("the line is not valid JSON");
    }
    return true;
  }

  @Override
  public long line() {
    return lines.line();
  }

  @Override
  public long linesRead() {
    return lines.linesRead();
  }

  @Override
  public long firstGuessedLine() {
    return lines.firstGuessedLine();
  }

  @Override
  public String raw() {
    return lines.raw();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
