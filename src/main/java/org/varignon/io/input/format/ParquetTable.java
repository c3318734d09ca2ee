package org.varignon.io.input.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileReader;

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
    Optional<String> degrees;
    try (ParquetFileReader file = ParquetRows.open(range)) {
      degrees = GeoParquet.nativeDegrees(file.getFileMetaData().getKeyValueMetaData());
      columns = new ArrayList<>(file.getFileMetaData().getSchema().getColumns());
    }
    columns.removeIf(column -> column.getMaxRepetitionLevel() > 0);
    List<String> names =
        new ArrayList<>(columns.stream().map(c -> String.join(".", c.getPath())).toList());
    degrees.ifPresent(point -> addDegrees(point, names));
    Set<Integer> numbers = new HashSet<>();
    Set<Integer> integers = new HashSet<>();
    for (int column = 0; column < columns.size(); column++) {
      if (ParquetColumn.holdsNumbers(columns.get(column))) {
        numbers.add(column);
      }
      if (ParquetColumn.holdsIntegers(columns.get(column))) {
        integers.add(column);
      }
    }
    head =
        Head.of(List.copyOf(names), new TypedSample(column -> Map.of(column, sample(column))))
            .withTypes(numbers, integers);
  }

  /**
   * Gives a point's x and y a second time, under the names that all GIS formats use for degrees.
   */
  private void addDegrees(String point, List<String> names) {
    int x = names.indexOf(point + ".x");
    int y = names.indexOf(point + ".y");
    if (x >= 0 && y >= 0) {
      columns.addAll(List.of(columns.get(x), columns.get(y)));
      names.addAll(List.of("geometry.lon", "geometry.lat"));
    }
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
    return new ParquetRows(
        range,
        columns,
        wanted.stream().mapToInt(Integer::intValue).sorted().toArray(),
        wholeShapes);
  }
}
