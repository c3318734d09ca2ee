package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * GeoJSON, a JSON array of objects, or JSON Lines. The keys of the first objects are the columns.
 */
final class JsonTable implements Table {
  private final TextFile file;
  private final boolean lines;
  private final Head head;

  JsonTable(TextFile file, boolean lines) throws IOException {
    this.file = file;
    this.lines = lines;
    JsonRecord row = new JsonRecord(List.of());
    List<List<String>> sample = new ArrayList<>();
    Set<Integer> stored = new HashSet<>();
    try (Rows rows =
        lines ? new JsonLines(file.all(Tokenizer.WHOLE_LINES), row) : new JsonDocument(file, row)) {
      while (sample.size() < Head.SAMPLE_ROWS && rows.next()) {
        sample.add(rows.cells());
        stored.addAll(row.numberColumns());
      }
    }
    head = Head.of(row.names(), sample).withTypes(stored, Set.of());
  }

  @Override
  public Head head() {
    return head;
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    JsonRecord row = new JsonRecord(head.names());
    return lines
        ? new JsonLines(file.inRange(Tokenizer.WHOLE_LINES, 0, line -> true), row)
        : new JsonDocument(file, row);
  }
}
