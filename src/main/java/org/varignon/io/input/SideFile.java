package org.varignon.io.input;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Dialect;
import org.varignon.io.input.format.Encoding;
import org.varignon.io.input.format.FileRange;
import org.varignon.io.input.format.Format;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.io.input.format.Table;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/**
 * A file that goes with the input, read whole on the driver. No bad row is ever skipped.
 *
 * <p>The reading flags describe the input, so this file only {@linkplain Dialect#borrowed borrows}
 * them.
 */
final class SideFile {
  private static final int MAX_ROWS = 5_000_000;

  private final SheetPath name;
  private final Context context;
  private final Dialect dialect;
  private final Kind kind;
  private final Remarks remarks = new Remarks();
  private final List<BadRow> shown = new ArrayList<>();
  private long rowCount;
  private long rejected;

  /**
   * The input that a file goes with.
   *
   * @param remarks takes what there is to say about the file
   */
  record Context(Source customers, Dialect dialect, Cluster cluster, Remarks remarks) {
    /** The same, for a first look at a file, of which nothing is said. */
    Context quiet() {
      return new Context(customers, dialect, cluster, new Remarks());
    }
  }

  /** What the rows of a file stand for. It keeps what it makes of them. */
  interface Kind {
    boolean isHeader(Head head);

    /** Finds the columns of one file. Null ends the reading before the first row. */
    @Nullable RowReader bind(Header header, @Nullable DecimalMark mark);

    /** Those of a file's notes that bear on this use of it. */
    default List<String> notes(Head head) {
      return head.notes();
    }
  }

  /** Reads the rows of one file. */
  interface RowReader {
    /** Keeps the current row, or returns the reason why it is bad. */
    @Nullable String read(Rows rows);

    /** Says which columns were read, after the last row. */
    default void describe(Remarks remarks) {}
  }

  private SideFile(SheetPath name, Context context, Kind kind) {
    this.name = name;
    this.context = context;
    this.dialect = context.dialect().forSideFile(name.sheet());
    this.kind = kind;
  }

  /** Reads the file that a flag names, and returns the kind that has taken its rows. */
  static <K extends Kind> K read(String flag, String path, Context context, K kind) {
    SideFile file = new SideFile(SheetPath.of(path, context.cluster().conf()), context, kind);
    file.readAll();
    context.remarks().addAll(flag + " " + file.name.path() + ": ", file.remarks);
    return kind;
  }

  private void readAll() {
    String path = name.path();
    Cluster cluster = context.cluster();
    if (path.startsWith(SqlSource.TABLE_PREFIX)) {
      Failures.naming(path, () -> readTable(path, SqlSource.table(path, cluster)));
    } else {
      for (InputFile file : Failures.naming(path, () -> Listing.of(path, cluster.conf()))) {
        if (!Failures.naming(file.label(), () -> readTable(file.label(), open(file)))) {
          break;
        }
      }
    }
    if (rejected > 0) {
      throw refusal(path, rejected, shown);
    }
  }

  static InvalidInputException refusal(String path, long rejected, List<BadRow> shown) {
    return new InvalidInputException(
        Scan.report(path, rejected, shown)
            + "\nCorrect or remove each; no row of this file is ever skipped.");
  }

  private Table open(InputFile file) throws IOException {
    FileRange range = file.whole(context.cluster().conf());
    Format format = name.checked(Format.of(range, dialect));
    if (format == Format.ORC) {
      return SqlSource.orc(name.path(), List.of(file), context.cluster());
    }
    String taken = context.customers().sheet;
    taken = taken == null ? context.dialect().sheet() : taken;
    return name.sheet() == null && taken != null && isInput(file)
        ? otherSheet(format, range, taken)
        : format.open(range, dialect, kind::isHeader);
  }

  private boolean isInput(InputFile file) throws IOException {
    URI uri = file.path().toUri();
    for (Path customers : context.customers().files()) {
      URI other = customers.toUri();
      // Hadoop leaves letters beyond ASCII unescaped, which File accepts and Paths does not.
      boolean local = "file".equals(uri.getScheme()) && "file".equals(other.getScheme());
      if (local
          ? Files.isSameFile(new File(uri).toPath(), new File(other).toPath())
          : uri.equals(other)) {
        return true;
      }
    }
    return false;
  }

  /** The one sheet beside the customers' that fits. A workbook of one sheet leaves no doubt. */
  private Table otherSheet(Format format, FileRange range, String taken) throws IOException {
    Table own = format.open(range, dialect.withSheet(taken), kind::isHeader);
    List<String> sheets = own.sheets();
    if (sheets.equals(List.of(taken))) {
      remarks.note("It has only one sheet or layer, so these are the customers' own rows.");
      return own;
    }
    List<String> fitting = new ArrayList<>();
    for (String sheet : sheets) {
      if (!sheet.equals(taken)
          && kind.isHeader(format.open(range, dialect.withSheet(sheet), kind::isHeader).head())) {
        fitting.add(sheet);
      }
    }
    if (sheets.isEmpty()) {
      throw new InvalidInputException(
          "Its part %s holds the customers. Name the part to read as FILE#SHEET."
              .formatted(Quotes.of(taken)));
    } else if (fitting.size() != 1) {
      throw new InvalidInputException(
          "Its sheet %s holds the customers, and %s the right columns. Name the sheet as FILE#SHEET: %s."
              .formatted(
                  Quotes.of(taken),
                  fitting.isEmpty() ? "no other sheet has" : "several others have",
                  (fitting.isEmpty() ? sheets : fitting)
                      .stream()
                          .map(sheet -> name.path() + "#" + sheet.replaceAll("\\p{Cc}", " "))
                          .collect(Collectors.joining(" or "))));
    }
    return format.open(range, dialect.withSheet(fitting.get(0)), kind::isHeader);
  }

  /** Returns whether the kind wants rows. */
  private boolean readTable(String label, Table table) throws IOException {
    RowReader reader = kind.bind(new Header(table.head()), dialect.markFor(table.head()));
    if (reader == null) {
      return false;
    }
    kind.notes(table.head()).forEach(remarks::note);
    Set<Integer> all =
        IntStream.range(0, table.head().names().size()).boxed().collect(Collectors.toSet());
    try (Rows rows = table.rowsWithShapes(all)) {
      while (rows.next()) {
        String reason = rows.fault() != null ? rows.fault() : reader.read(rows);
        if (reason != null && rejected++ < Tally.BAD_ROWS_SHOWN) {
          shown.add(new BadRow(label, rows.line(), rows.located(reason), ""));
        }
        if (++rowCount > MAX_ROWS) {
          throw new InvalidInputException(
              "It has more rows than the limit of 5,000,000. Check that it is the right file.");
        }
      }
      reader.describe(remarks);
      if (rows.firstGuessedLine() > 0) {
        remarks.warn(
            Encoding.warning(
                "Line "
                    + rows.firstGuessedLine()
                    + (label.equals(name.path()) ? "" : " of " + label)));
      }
    }
    return true;
  }
}
