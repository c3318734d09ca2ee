package org.varignon.io.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.format.Dialect;
import org.varignon.io.input.format.Encoding;
import org.varignon.io.input.format.Rows;
import org.varignon.model.InvalidInputException;
import org.varignon.spark.Wire;

/**
 * Reads a large matrix with a row for each pair in splits: on the executors, or on the driver's
 * threads.
 */
final class LongMatrix {
  private LongMatrix() {}

  /** What one split gave. */
  private record Part(MatrixPairs pairs, Tally tally) implements Serializable {}

  /** Reads the columns of the site, the customer and the cost. */
  static List<MatrixPairs> read(
      SheetPath name, List<String> columns, SideFile.Context context, long splitBytes) {
    List<Part> parts =
        read(
            name,
            columns,
            context.dialect().forSideFile(name.sheet()),
            context.cluster(),
            splitBytes);
    if (parts.stream().anyMatch(part -> part.tally.firstGuessedLine > 0)) {
      context.remarks().warn(Encoding.warning("Some of " + name.path()));
    }
    return parts.stream().map(Part::pairs).toList();
  }

  private static List<Part> read(
      SheetPath name, List<String> columns, Dialect dialect, Cluster cluster, long splitBytes) {
    // To the readers a pair is a customer without a place, which weighs its cost and names its
    // site.
    ReadOptions options =
        new ReadOptions(
            new ColumnFlags(ColumnFlags.Kind.NO_PLACE, List.of(), columns.get(2), columns.get(1)),
            dialect,
            false,
            null);
    Source source = Sources.open(name, options, cluster, splitBytes);
    Binder binder =
        Failures.naming(source.firstName, () -> Binder.of(source.head(), options))
            .withSitesIn(columns.get(0));
    List<Part> parts = source.small ? onDriver(source, binder) : onSpark(source, binder);
    List<Tally> tallies = parts.stream().map(Part::tally).toList();
    List<BadRow> shown = Scan.firstBadRows(tallies);
    if (!shown.isEmpty()) {
      throw SideFile.refusal(
          name.path(), tallies.stream().mapToLong(tally -> tally.rejected).sum(), shown);
    }
    return parts;
  }

  private static List<Part> onDriver(Source source, Binder binder) {
    return Failures.naming(
        source.name, () -> DriverThreads.map(source.splits(binder, true), LongMatrix::read));
  }

  /**
   * All executors read at once. The parts then come one at a time, under Spark's limit on results.
   */
  private static List<Part> onSpark(Source source, Binder binder) {
    JavaRDD<byte[]> read =
        source
            .rdd(binder, true)
            .map(split -> SerializationUtils.serialize(read(split)))
            .persist(StorageLevel.DISK_ONLY());
    try {
      read.count();
      List<Part> parts = new ArrayList<>();
      read.toLocalIterator().forEachRemaining(bytes -> parts.add((Part) Wire.read(bytes)));
      return parts;
    } finally {
      read.unpersist(false);
    }
  }

  private static Part read(InputSplit split) {
    Part part = new Part(new MatrixPairs(), new Tally(split));
    try {
      Failures.naming(split.file(), () -> readInto(split, part));
    } catch (InvalidInputException e) {
      // Spark would retry a task that threw.
      part.tally.failure = e.getMessage();
    }
    part.pairs.trim();
    return part;
  }

  private static Part readInto(InputSplit split, Part part) throws IOException {
    InputSplit.Opened opened = split.opener().open();
    Binding binding = opened.binding();
    NumberColumn cost = Objects.requireNonNull(binding.weight());
    try (Rows rows = opened.rows()) {
      while (rows.next()) {
        String reason =
            rows.fault() != null
                ? rows.fault()
                : part.pairs.addRow(rows, binding.site(), binding.id(), cost);
        if (reason != null) {
          part.tally.reject(
              new BadRow(split.file(), rows.line(), rows.inFile().located(reason), ""));
        }
      }
      part.tally.lines = rows.inFile().linesRead();
      part.tally.firstGuessedLine = rows.inFile().firstGuessedLine();
    }
    return part;
  }
}
