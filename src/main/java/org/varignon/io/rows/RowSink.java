package org.varignon.io.rows;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A file that takes batches of rows, column by column. Every batch has the same columns. */
interface RowSink extends Closeable {
  void write(List<Column> columns, int size) throws IOException;
}
