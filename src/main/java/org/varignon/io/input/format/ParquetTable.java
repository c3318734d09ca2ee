package org.varignon.io.input.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.BadConfigurationException;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InvalidInputException;

/**
 * A Parquet file, read without Spark SQL, whose start-up alone takes seconds. Its columns are the
 * leaves of its schema that are not in lists or maps. A range has the row groups centred in it.
 */
final class ParquetTable implements Table {
  private final FileRange range;
  private final List<ColumnDescriptor> columns;
  private final Map<Integer, List<String>> samples = new HashMap<>();
  private final Head head;

  ParquetTable(FileRange range) throws IOException {
    this.range = range;
    try (ParquetFileReader file = open(range)) {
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
        Head.of(
                names,
                column ->
                    numbers.contains(column)
                        ? List.of()
                        : samples.computeIfAbsent(column, this::sample))
            .withTypes(numbers, integers);
  }

  private List<String> sample(int column) {
    FileRange whole =
        new FileRange(range.path(), 0, range.fileLength(), range.fileLength(), range.conf());
    try (Rows rows = new Cursor(open(whole), new int[] {column})) {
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

  private static ParquetFileReader open(FileRange range) throws IOException {
    try {
      return ParquetFileReader.open(
          HadoopInputFile.fromPath(range.path(), range.conf()),
          HadoopReadOptions.builder(range.conf()).withRange(range.start(), range.end()).build());
    } catch (IOException | RuntimeException e) {
      throw damagedOrRethrow(e);
    }
  }

  /** Any other failure to read may be the network's, and a task should be tried again for it. */
  private static InvalidInputException damagedOrRethrow(Exception e) throws IOException {
    if (e instanceof BadConfigurationException) {
      return new InvalidInputException(
          "Its compression is one that Hadoop lacks here. Export it with Snappy, gzip or Zstandard.",
          e);
    } else if (e instanceof IOException failure
        && !String.valueOf(e.getMessage()).startsWith("can not read class")) {
      throw failure;
    }
    return damaged(e);
  }

  private static InvalidInputException damaged(Exception cause) {
    return new InvalidInputException(
        "It is not a whole Parquet file. If it is still being written, wait; or export it again.",
        cause);
  }

  @Override
  public Head head() {
    return head;
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    return new Cursor(open(range), wanted.stream().mapToInt(Integer::intValue).sorted().toArray());
  }

  private final class Cursor implements Rows {
    private final ParquetFileReader file;
    private final int[] wanted;
    private final @Nullable ParquetColumn[] byColumn = new ParquetColumn[columns.size()];
    private long leftInGroup;
    private int at;
    private int size;
    private long line;

    Cursor(ParquetFileReader file, int[] wanted) {
      this.file = file;
      this.wanted = wanted;
      file.setRequestedSchema(
          ParquetColumn.projection(
              file.getFileMetaData().getSchema(),
              Arrays.stream(wanted).mapToObj(columns::get).toList()));
    }

    @Override
    public boolean next() throws IOException {
      if (++at >= size && !decodeRun()) {
        return false;
      }
      line++;
      return true;
    }

    private boolean decodeRun() throws IOException {
      PageReadStore group = null;
      while (leftInGroup <= 0) {
        group = nextGroup();
        if (group == null) {
          return false;
        }
        leftInGroup = group.getRowCount();
      }
      size = (int) Math.min(leftInGroup, ParquetColumn.RUN);
      leftInGroup -= size;
      at = 0;
      try {
        for (int column : wanted) {
          if (group != null) {
            ColumnDescriptor type = columns.get(column);
            byColumn[column] = new ParquetColumn(type, group.getPageReader(type));
          }
          Objects.requireNonNull(byColumn[column]).decode(size);
        }
      } catch (IOException | RuntimeException e) {
        throw damaged(e);
      }
      return true;
    }

    private @Nullable PageReadStore nextGroup() throws IOException {
      try {
        return file.readNextRowGroup();
      } catch (IOException | RuntimeException e) {
        throw damagedOrRethrow(e);
      }
    }

    @Override
    public int width() {
      return byColumn.length;
    }

    @Override
    public String text(int column) {
      ParquetColumn values = byColumn[column];
      return values == null ? "" : values.text(at);
    }

    @Override
    public double number(int column, char mark) {
      ParquetColumn values = byColumn[column];
      return values == null ? Double.NaN : values.number(at);
    }

    @Override
    public long integer(int column) {
      ParquetColumn values = byColumn[column];
      return values == null ? NO_INTEGER : values.integer(at);
    }

    @Override
    public long line() {
      return line;
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
