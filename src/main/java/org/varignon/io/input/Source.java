package org.varignon.io.input;

import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.format.Head;

/** Files or a table, cut into splits. */
interface Source {
  /** The input as the user named it. */
  String name();

  /** The name of its first file. */
  default String firstName() {
    return name();
  }

  /** The head of the first file. */
  Head head();

  /** The sheet or layer of the first file; null in a format that has none. */
  default @Nullable String sheet() {
    return null;
  }

  /** Adds a file's columns to the rows of all splits that are made from now on. */
  void addColumns(Join join);

  List<Path> files();

  /** Whether the driver should read it alone. */
  boolean isSmall();

  /** Whether it is text or a workbook, rather than columnar files or a table. */
  boolean isText();

  /** The splits, for reading on the driver. */
  List<InputSplit> splits(Binder binder, boolean withIds);

  /** The same splits, one to a partition. They are made in the tasks and never serialised. */
  JavaRDD<InputSplit> rdd(Binder binder, boolean withIds);

  int splitCount();

  /** Frees what it has cached on Spark. */
  default void release() {}
}
