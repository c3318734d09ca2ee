package org.varignon.io.input.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
    try (ParquetFileReader file = ParquetRows.open(range)) {
      columns = new ArrayList<>(file.getFileMetaData().getSchema().getColumns());
    }
    columns.removeIf(column -> column.getMaxRepetitionLevel() > 0);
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
    List<String> names = columns.stream().map(c -> String.join(".", c.getPath())).toList();
    head =
        Head.of(names, new TypedSample(column -> Map.of(column, sample(column))))
            .withTypes(numbers, integers);
  }

  private List<String> sample(int column) {
    FileRange whole =
        new FileRange(range.path(), 0, range.fileLength(), range.fileLength(), range.conf());
    try (Rows rows = new ParquetRows(whole, columns, new int[] {column})) {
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
    return new ParquetRows(
        range, columns, wanted.stream().mapToInt(Integer::intValue).sorted().toArray());
  }
}
