package org.varignon.io.input;

import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.format.Head;

/** Files or a table, cut into splits. */
abstract class Source {
  /** The input as the user named it, and the name of its first file. */
  final String name;

  String firstName;

  /** The sheet or layer of the first file; null in a format that has none. */
  @Nullable String sheet;

  /** Whether the driver should read it alone. */
  boolean small;

  /** Whether it is text or a workbook, rather than columnar files or a table. */
  boolean text;

  /** It adds a file's columns to the rows of all splits that are made once it is set. */
  @Nullable Join join;

  Source(String name) {
    this.name = name;
    firstName = name;
  }

  /** The head of the first file. */
  abstract Head head();

  List<Path> files() {
    return List.of();
  }

  /** The splits, for reading on the driver. */
  List<InputSplit> splits(Binder binder, boolean withIds) {
    throw new IllegalStateException("Only Spark reads " + name);
  }

  /** The same splits, one to a partition. They are made in the tasks and never serialised. */
  JavaRDD<InputSplit> rdd(Binder binder, boolean withIds) {
    throw new IllegalStateException("Only the driver reads " + name);
  }

  abstract int splitCount();

  /** Frees what it has cached on Spark. */
  void release() {}
}
