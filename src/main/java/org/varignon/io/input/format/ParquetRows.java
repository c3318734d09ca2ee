package org.varignon.io.input.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.BadConfigurationException;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InvalidInputException;

/** The rows in a range of a Parquet file, decoded a batch at a time. */
final class ParquetRows implements Rows {
  private final ParquetFileReader file;
  private final int[] wanted;
  private final @Nullable ParquetColumn[] byColumn;
  private final List<ColumnDescriptor> columns;
  private long leftInGroup;
  private int at;
  private int size;
  private long line;
  private final FileRange range;
  private final boolean wholeShapes;

  /** A second cursor over the columns of text, opened only if a label is asked for. */
  private @Nullable ParquetRows texts;

  /** Of the table's columns, only those at the wanted indices are read. */
  ParquetRows(FileRange range, List<ColumnDescriptor> columns, int[] wanted, boolean wholeShapes)
      throws IOException {
    this.wholeShapes = wholeShapes;
    file = open(range);
    this.range = range;
    this.columns = columns;
    byColumn = new ParquetColumn[columns.size()];
    this.wanted = wanted;
    file.setRequestedSchema(
        ParquetColumn.projection(
            file.getFileMetaData().getSchema(),
            Arrays.stream(wanted).mapToObj(columns::get).toList()));
  }

  /** Parquet's own class would look for a local checksum file, and fail on a colon in the name. */
  private record StoredBytes(FileRange range) implements InputFile {
    @Override
    public long getLength() {
      return range.fileLength();
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      return HadoopStreams.wrap(range.openAt(0));
    }
  }

  /** Opens the row groups whose midpoints lie in a range. */
  static ParquetFileReader open(FileRange range) throws IOException {
    try {
      return ParquetFileReader.open(
          new StoredBytes(range),
          HadoopReadOptions.builder(range.conf()).withRange(range.start(), range.end()).build());
    } catch (IOException | RuntimeException e) {
      throw damagedOrRethrow(e);
    }
  }

  /** Rethrows a failure that may be the network's, so that Spark tries the task again. */
  private static InvalidInputException damagedOrRethrow(Exception e) throws IOException {
    if (e instanceof BadConfigurationException) {
      return new InvalidInputException(
          "Its compression is one that Hadoop lacks here. Export it with Snappy, gzip or Zstandard.",
          e);
    } else if (Arrays.stream(e.getStackTrace())
        .anyMatch(call -> call.getMethodName().equals("getLogicalTypeAnnotation"))) {
      // Parquet has no exception of its own for a type that is newer than it is.
      return new InvalidInputException(
          "One of its columns has a type, such as GEOMETRY or VARIANT, that this Spark's Parquet reader lacks."
              + " Export it without that column, or with geometries as plain WKB (GeoParquet 1.1).",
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
  public boolean next() throws IOException {
    if (++at >= size && !decodeBatch()) {
      return false;
    }
    line++;
    return true;
  }

  private boolean decodeBatch() throws IOException {
    PageReadStore group = null;
    while (leftInGroup <= 0) {
      group = nextGroup();
      if (group == null) {
        return false;
      }
      leftInGroup = group.getRowCount();
    }
    size = (int) Math.min(leftInGroup, ParquetColumn.BATCH_SIZE);
    leftInGroup -= size;
    at = 0;
    try {
      // A column under two names has only one reader of its pages.
      Map<ColumnDescriptor, ParquetColumn> decoded = new HashMap<>();
      for (int column : wanted) {
        ColumnDescriptor type = columns.get(column);
        if (decoded.containsKey(type)) {
          byColumn[column] = decoded.get(type);
          continue;
        }
        if (group != null) {
          byColumn[column] = new ParquetColumn(type, group.getPageReader(type), wholeShapes);
        }
        ParquetColumn values = Objects.requireNonNull(byColumn[column]);
        values.decode(size);
        decoded.put(type, values);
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
  public List<String> labels() {
    int[] textColumns =
        IntStream.range(0, columns.size())
            .filter(column -> !ParquetColumn.holdsNumbers(columns.get(column)))
            .toArray();
    if (Arrays.stream(textColumns).allMatch(column -> byColumn[column] != null)) {
      return cells();
    }
    try {
      texts = texts == null ? new ParquetRows(range, columns, textColumns, false) : texts;
      while (texts.line < line && texts.next()) {
        // It only ever moves forwards, so all calls together read the range once.
      }
      return texts.cells();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (texts != null) {
        texts.close();
      }
    }
  }
}
