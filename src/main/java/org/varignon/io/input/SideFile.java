package org.varignon.io.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Dialect;
import org.varignon.io.input.format.FileRange;
import org.varignon.io.input.format.Format;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.io.input.format.Table;
import org.varignon.model.InvalidInputException;

/**
 * A small file that goes with the input, read whole on the driver. No bad row is ever skipped.
 *
 * <p>The reading flags describe the input, and this file may be one that we wrote. So it is first
 * read without them, and with them only if that fails. If it needs a guess at the encoding, it is
 * read again with that flag alone.
 */
final class SideFile<T> {
  private static final int MAX_ROWS = 5_000_000;

  private final String path;
  private final Cluster cluster;
  private final Dialect dialect;
  private final Kind<T> kind;
  private final List<T> items = new ArrayList<>();
  private final List<BadRow> shown = new ArrayList<>();
  private long rejected;
  private boolean guessedEncoding;

  /** What the rows of a file stand for. */
  interface Kind<T> {
    boolean isHeader(Head head);

    /** Finds the columns of one file. */
    RowReader<T> bind(Header header, @Nullable DecimalMark mark);
  }

  /** Reads one row. */
  interface RowReader<T> {
    /** Adds the row's item to a list, or returns the reason why the row is bad. */
    @Nullable String read(Rows rows, List<T> into);
  }

  private SideFile(String path, Cluster cluster, Dialect dialect, Kind<T> kind) {
    this.path = path;
    this.cluster = cluster;
    this.dialect = dialect;
    this.kind = kind;
  }

  static <T> List<T> read(String path, Input input, Kind<T> kind) {
    Dialect given = input.options().dialect();
    Dialect flagged =
        new Dialect(null, given.delimiter(), given.decimal(), given.encoding(), given.sheet());
    try {
      SideFile<T> plain = new SideFile<>(path, input.cluster(), Dialect.AUTOMATIC, kind);
      List<T> items = plain.readAll();
      if (!plain.guessedEncoding || given.encoding() == null) {
        return items;
      }
      Dialect encoded = new Dialect(null, null, null, given.encoding(), null);
      return new SideFile<>(path, input.cluster(), encoded, kind).readAll();
    } catch (InvalidInputException e) {
      if (flagged.equals(Dialect.AUTOMATIC)) {
        throw e;
      }
      try {
        return new SideFile<>(path, input.cluster(), flagged, kind).readAll();
      } catch (InvalidInputException again) {
        e.addSuppressed(again);
        throw e;
      }
    }
  }

  private List<T> readAll() {
    if (path.startsWith(SqlSource.TABLE_PREFIX)) {
      Failures.naming(path, () -> readTable(path, SqlSource.table(path, cluster)));
    } else {
      for (InputFile file : Failures.naming(path, () -> Listing.of(path, cluster.conf()))) {
        Failures.naming(file.label(), () -> readTable(file.label(), open(file)));
      }
    }
    if (rejected > 0) {
      throw new InvalidInputException(
          Scan.report(path, rejected, shown)
              + "\nCorrect or remove each; no row of this file is ever skipped.");
    }
    return List.copyOf(items);
  }

  private Table open(InputFile file) throws IOException {
    FileRange range = file.whole(cluster.conf());
    Format format = Format.of(range, dialect);
    return format == Format.ORC
        ? SqlSource.orc(path, List.of(file), cluster)
        : format.open(range, dialect, kind::isHeader);
  }

  private List<T> readTable(String label, Table table) throws IOException {
    RowReader<T> reader = kind.bind(new Header(table.head()), dialect.decimal());
    Set<Integer> all =
        IntStream.range(0, table.head().names().size()).boxed().collect(Collectors.toSet());
    try (Rows rows = table.rows(all)) {
      while (rows.next()) {
        String reason = rows.fault() != null ? rows.fault() : reader.read(rows, items);
        if (reason != null && rejected++ < Tally.BAD_ROWS_SHOWN) {
          shown.add(new BadRow(label, rows.line(), rows.located(reason), ""));
        }
        if (items.size() > MAX_ROWS) {
          throw new InvalidInputException(
              "It has more rows than the limit of 5,000,000. Check that it is the right file.");
        }
      }
      guessedEncoding |= rows.firstGuessedLine() > 0;
    }
    return items;
  }
}
