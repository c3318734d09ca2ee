package org.varignon.io.input.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.varignon.io.input.gis.ReferenceSystem;

/**
 * A Parquet file, read without Spark SQL, whose start-up alone takes seconds. Its columns are the
 * leaves of its schema that are not in lists or maps. A range has the row groups centred in it.
 */
final class ParquetTable implements Table {
  private final FileRange range;
  private final List<ColumnDescriptor> columns;
  private final Head head;

  ParquetTable(FileRange range) throws IOException {
    this.range = range;
    Map<String, ReferenceSystem> systems;
    try (ParquetFileReader file = ParquetRows.open(range)) {
      systems = GeoParquet.systems(file.getFileMetaData().getKeyValueMetaData());
      columns = new ArrayList<>(file.getFileMetaData().getSchema().getColumns());
    }
    columns.removeIf(column -> column.getMaxRepetitionLevel() > 0);
    List<String> names =
        new ArrayList<>(columns.stream().map(c -> String.join(".", c.getPath())).toList());
    systems.keySet().stream().findFirst().ifPresent(primary -> addDegrees(primary, systems, names));
    head =
        Head.of(List.copyOf(names), new TypedSample(column -> Map.of(column, sample(column))))
            .withTypes(those(ParquetColumn::holdsNumbers), those(ParquetColumn::holdsIntegers))
            .withSystems(systems);
  }

  /**
   * Gives a point's x and y a second time, under the names that all GIS formats use for degrees.
   */
  private void addDegrees(
      String primary, Map<String, ReferenceSystem> systems, List<String> names) {
    ReferenceSystem system = systems.getOrDefault(primary, ReferenceSystem.UNKNOWN);
    int x = names.indexOf(primary);
    int y = names.indexOf(primary.replaceFirst("\\.x$", ".y"));
    if (x >= 0 && y > x && system.kind() == ReferenceSystem.Kind.DEGREES) {
      systems.put("geometry.lon", system);
      columns.addAll(List.of(columns.get(x), columns.get(y)));
      names.addAll(List.of("geometry.lon", "geometry.lat"));
    }
  }

  private Set<Integer> those(Predicate<ColumnDescriptor> test) {
    return IntStream.range(0, columns.size())
        .filter(at -> test.test(columns.get(at)))
        .boxed()
        .collect(Collectors.toSet());
  }

  private List<String> sample(int column) {
    FileRange whole =
        new FileRange(range.path(), 0, range.fileLength(), range.fileLength(), range.conf());
    try (Rows rows = new ParquetRows(whole, columns, new int[] {column}, false)) {
      List<String> values = new ArrayList<>();
      for (int row = 0; row < Head.SAMPLE_ROWS && rows.next(); row++) {
        values.add(rows.text(column));
      }
      values.removeIf(String::isEmpty);
      return values;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Head head() {
    return head;
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    return rows(wanted, false);
  }

  @Override
  public Rows rowsWithShapes(Set<Integer> wanted) throws IOException {
    return rows(wanted, true);
  }

  private Rows rows(Set<Integer> wanted, boolean wholeShapes) throws IOException {
    int[] order = wanted.stream().mapToInt(Integer::intValue).sorted().toArray();
    return new ParquetRows(range, columns, order, wholeShapes);
  }
}
