package org.varignon.io.rows;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Writes batches of rows as Parquet, a row group for each. It must be given at least one batch. */
final class ParquetSink implements RowSink {
  private final FSDataOutputStream out;
  private @Nullable ParquetFileWriter file;

  ParquetSink(FSDataOutputStream out) {
    this.out = out;
  }

  @Override
  public void write(List<Column> columns, int size) throws IOException {
    List<Type> fields = columns.stream().map(ParquetPages::typeOf).toList();
    MessageType schema = new MessageType("customers", fields);
    if (file == null) {
      int truncation = ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH;
      file =
          new ParquetFileWriter(
              new Stream(out),
              schema,
              ParquetFileWriter.Mode.CREATE,
              0,
              0,
              truncation,
              truncation,
              false);
      file.start();
    }
    file.startBlock(size);
    for (int i = 0; i < columns.size(); i++) {
      new ParquetPages(file, schema.getColumns().get(i), size).write(columns.get(i));
    }
    file.endBlock();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      if (file != null) {
        file.end(Map.of());
      }
    }
  }

  /** A stream that is already open, as the file that Parquet wants to create. */
  private record Stream(FSDataOutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return HadoopStreams.wrap(out);
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
