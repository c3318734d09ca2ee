package org.varignon.io.input;

import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.varignon.io.input.format.Head;

/** Files or a table, cut into slices. */
interface Source {
  /** The input as the user named it. */
  String name();

  /** The name of its first file. */
  default String firstName() {
    return name();
  }

  /** The head of the first file. */
  Head head();

  List<Path> files();

  /** Text that changes when the data does, as far as can be told without reading it. */
  String fingerprint();

  /** Whether the driver should read it alone. */
  boolean isSmall();

  /** Whether it is of a kind that people open and read. */
  boolean isText();

  /** The slices, for reading on the driver. */
  List<InputSplit> slices(Binder binder, boolean withIds);

  /** The same slices, one to a partition. They are made in the tasks and never serialised. */
  JavaRDD<InputSplit> rdd(Binder binder, boolean withIds);

  int sliceCount();
}
