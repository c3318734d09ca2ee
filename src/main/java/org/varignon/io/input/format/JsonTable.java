package org.varignon.io.input.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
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

  JsonTable(FileRange range, Dialect dialect, boolean lines) throws IOException {
    file = new TextFile(range, dialect);
    this.lines = lines;

    List<List<String>> sample = new ArrayList<>();
    Set<Integer> stored = new HashSet<>();
    JsonRecord row =
        lines
            ? new JsonLines(file.all(Tokenizer.WHOLE_LINES), List.of())
            : new JsonDocument(file, List.of());
    try (row) {
      while (sample.size() < Head.SAMPLE_ROWS && row.next()) {
        sample.add(row.cells());
        stored.addAll(row.numberColumns());
        shapes.add(row.geometry());
      }
      keys = row.names();
      if (!lines
          && row.declaredSystem() == null
          && !Collections.disjoint(keys, ShapeSample.X_COLUMNS)
          && mayEndWithSystem(range)) {
        while (row.next()) {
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
            .withStyle(DecimalMark.LIKELY_POINT, shapes.notes(declared))
            .withSystems(
                row.declaredSystem() == null
                    ? Map.of()
                    : ShapeSample.inColumns(keys.contains("geometry.x") ? declared : system));
  }

  /** A look at the last bytes spares most files a further pass. */
  private static boolean mayEndWithSystem(FileRange range) throws IOException {
    if (range.isCompressed()) {
      return true;
    }
    try (InputStream in = range.openAt(Math.max(0, range.fileLength() - TAIL_BYTES))) {
      String tail = Encoding.latin1(in.readNBytes(TAIL_BYTES));
      return StringUtils.containsAny(tail.replace("\0", ""), "\"crs\"", "\"spatialReference\"");
    }
  }

  @Override
  public Head head() {
    return head;
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    JsonRecord row =
        lines
            ? new JsonLines(file.inRange(Tokenizer.WHOLE_LINES, 0, line -> true), keys)
            : new JsonDocument(file, keys);
    row.declare(system);
    row.compareWith(shapes);
    return row;
  }
}
