package org.varignon.io.input.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.gis.ReferenceSystem;

/**
 * GeoJSON, a JSON array of objects, or JSON Lines. The keys of the first objects are the columns.
 */
final class JsonTable implements Table {
  private static final int TAIL_BYTES = 1 << 16;

  private final TextFile file;
  private final boolean lines;
  private final Head head;

  /** The names under which a record keeps the head's columns. */
  private final List<String> keys;

  private final ReferenceSystem system;
  private final ShapeSample shapes = new ShapeSample();

  JsonTable(FileRange range, @Nullable String encoding, boolean lines) throws IOException {
    file = new TextFile(range, encoding);
    this.lines = lines;
    JsonRecord row = new JsonRecord(List.of());
    List<List<String>> sample = new ArrayList<>();
    Set<Integer> stored = new HashSet<>();
    try (Rows rows =
        lines ? new JsonLines(file.all(Tokenizer.WHOLE_LINES), row) : new JsonDocument(file, row)) {
      while (sample.size() < Head.SAMPLE_ROWS && rows.next()) {
        sample.add(rows.cells());
        stored.addAll(row.numberColumns());
        shapes.add(row.geometry());
      }
      keys = row.names();
      if (!lines
          && row.declaredSystem() == null
          && keys.containsAll(ShapeSample.IN_DEGREES)
          && mayEndWithSystem(range)) {
        while (rows.next()) {
          // A "crs" member may follow the features.
        }
      }
    }
    // Without that member, GeoJSON is in degrees (RFC 7946).
    ReferenceSystem declared =
        Objects.requireNonNullElse(row.declaredSystem(), ReferenceSystem.DEGREES);
    system = shapes.system(declared);
    List<String> names = new ArrayList<>(keys);
    for (int axis = 0; axis < ShapeSample.IN_DEGREES.size(); axis++) {
      Collections.replaceAll(
          names, ShapeSample.IN_DEGREES.get(axis), shapes.columns(declared).get(axis));
    }
    head =
        Head.of(List.copyOf(names), sample)
            .withTypes(stored, Set.of())
            .withStyle(DecimalMark.LIKELY_POINT, shapes.notes(declared));
  }

  /** A look at the last bytes spares most files a further pass. */
  private static boolean mayEndWithSystem(FileRange range) throws IOException {
    if (range.isCompressed()) {
      return true;
    }
    try (InputStream in = range.openAt(Math.max(0, range.fileLength() - TAIL_BYTES))) {
      String tail = new String(in.readNBytes(TAIL_BYTES), StandardCharsets.ISO_8859_1);
      return tail.replace("\0", "").contains("\"crs\"");
    }
  }

  @Override
  public Head head() {
    return head;
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    JsonRecord row = new JsonRecord(keys);
    row.declare(system);
    row.compareWith(shapes);
    return lines
        ? new JsonLines(file.inRange(Tokenizer.WHOLE_LINES, 0, line -> true), row)
        : new JsonDocument(file, row);
  }
}
