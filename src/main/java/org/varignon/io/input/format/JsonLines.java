package org.varignon.io.input.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.util.List;

/** One JSON object on each line. A line that is not valid is a bad row, and harms no other. */
final class JsonLines extends JsonRecord {
  private final TextRows lines;

  JsonLines(Tokenizer records, List<String> knownNames) {
    super(knownNames);
    lines = new TextRows(records, 1, 1);
  }

  @Override
  public boolean next() throws IOException {
    if (!lines.next()) {
      return false;
    }
    try (JsonParser json = JSON.createParser(lines.text(0))) {
      json.nextToken();
      if (json.hasCurrentToken()) {
        read(json);
      } else {
        clear();
      }
      if (json.nextToken() != null) {
        fault = "the line holds more than one JSON value";
      }
    } catch (JsonProcessingException e) {
      clear();
      fault = "the line is not valid JSON";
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
