package org.varignon.io.input;

import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.varignon.io.input.format.Head;

/** A table in memory, which the driver reads as one split. */
record MemorySource(String name, MemoryTable table) implements Source {
  @Override
  public Head head() {
    return table.head();
  }

  @Override
  public void addColumns(Join join) {
    throw new IllegalStateException("Nothing is joined to " + name);
  }

  @Override
  public List<Path> files() {
    return List.of();
  }

  @Override
  public boolean isSmall() {
    return true;
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public List<InputSplit> splits(Binder binder, boolean withIds) {
    return List.of(
        new InputSplit(
            0, name, true, () -> new InputSplit.Opened(table.rows(Set.of()), binder.bind(head()))));
  }

  @Override
  public JavaRDD<InputSplit> rdd(Binder binder, boolean withIds) {
    throw new IllegalStateException("Only the driver reads " + name);
  }

  @Override
  public int splitCount() {
    return 1;
  }
}
