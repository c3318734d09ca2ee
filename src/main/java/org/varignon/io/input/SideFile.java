package org.varignon.io.input;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Quotes;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.format.Dialect;
import org.varignon.io.input.format.FileRange;
import org.varignon.io.input.format.Format;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.io.input.format.Table;
import org.varignon.model.InvalidInputException;

/**
 * A file that goes with the input, read whole on the driver. No bad row is ever skipped.
 *
 * <p>The reading flags describe the input, and this file may be one that we wrote. So it is first
 * read without them, and with them only if that fails. If it needs a guess at the encoding, it is
 * read again with that flag alone. Its sheet is never that of {@code --sheet}.
 */
final class SideFile<K extends SideFile.Kind> {
  private static final int MAX_ROWS = 5_000_000;

  private final SheetPath name;
  private final Context context;
  private final Dialect dialect;
  private final K kind;
  private final Remarks remarks = new Remarks();
  private final List<BadRow> shown = new ArrayList<>();
  private long rowCount;
  private long rejected;
  private boolean guessedEncoding;

  /**
   * The input that a file goes with.
   *
   * @param remarks takes what there is to say about the file
   */
  record Context(Source customers, Dialect dialect, Cluster cluster, Remarks remarks) {}

  /** What the rows of a file stand for. It keeps what it makes of them. */
  interface Kind {
    boolean isHeader(Head head);

    /** Finds the columns of one file. Null ends the reading before the first row. */
    @Nullable RowReader bind(Header header, @Nullable DecimalMark mark);

    default Table open(Format format, FileRange range, Dialect dialect) throws IOException {
      return format.open(range, dialect, this::isHeader);
    }

    /** Those of a file's notes that bear on this use of it. */
    default List<String> notes(Head head) {
      return head.notes();
    }

    default Rows rows(Table table, Set<Integer> columns) throws IOException {
      return table.rows(columns);
    }
  }

  /** Reads the rows of one file. */
  interface RowReader {
    /** Keeps the current row, or returns the reason why it is bad. */
    @Nullable String read(Rows rows);

    /** Says which columns were read, after the last row. */
    void describe(Remarks remarks);
  }

  private SideFile(SheetPath name, Context context, Dialect dialect, K kind) {
    this.name = name;
    this.context = context;
    this.dialect = dialect.withSheet(name.sheet());
    this.kind = kind;
  }

  /** Reads the file that a flag names. Each attempt takes a new kind, and the last is returned. */
  static <K extends Kind> K read(String flag, String path, Context context, Supplier<K> kinds) {
    SheetPath name = SheetPath.of(path, context.cluster().conf());
    SideFile<K> file =
        firstThatReads(
            context.dialect(),
            dialect -> new SideFile<>(name, context, dialect, kinds.get()).readAll(),
            read -> read.guessedEncoding);
    context.remarks().addAll(flag + " " + name.path() + ": ", file.remarks);
    return file.kind;
  }

  /** Reads without the flags, and again with them if that fails or must guess at the encoding. */
  static <T> T firstThatReads(
      Dialect given, Function<Dialect, T> attempt, Predicate<T> guessedEncoding) {
    Dialect flagged = new Dialect(null, given.delimiter(), given.decimal(), given.encoding(), null);
    try {
      T plain = attempt.apply(Dialect.AUTOMATIC);
      return guessedEncoding.test(plain) && given.encoding() != null
          ? attempt.apply(new Dialect(null, null, null, given.encoding(), null))
          : plain;
    } catch (InvalidInputException e) {
      if (flagged.equals(Dialect.AUTOMATIC)) {
        throw e;
      }
      try {
        return attempt.apply(flagged);
      } catch (InvalidInputException again) {
        e.addSuppressed(again);
        throw e;
      }
    }
  }

  private SideFile<K> readAll() {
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
    return this;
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
    String taken = context.customers().sheet();
    taken = taken == null ? context.dialect().sheet() : taken;
    try {
      return name.sheet() == null && taken != null && isInput(file)
          ? otherSheet(format, range, taken)
          : kind.open(format, range, dialect);
    } catch (InvalidInputException e) {
      // The formats advise --sheet, which describes only the input.
      String form = name.path() + "#SHEET";
      throw new InvalidInputException(
          String.valueOf(e.getMessage())
              .replaceAll("with --sheet, or as FILE#\\w+", "as --sheet")
              .replace("Give --sheet ", "Give " + form + " with ")
              .replace("--sheet", form),
          e);
    }
  }

  private boolean isInput(InputFile file) throws IOException {
    URI uri = file.path().toUri();
    for (Path customers : context.customers().files()) {
      URI other = customers.toUri();
      boolean local = "file".equals(uri.getScheme()) && "file".equals(other.getScheme());
      if (local ? Files.isSameFile(Paths.get(uri), Paths.get(other)) : uri.equals(other)) {
        return true;
      }
    }
    return false;
  }

  /** The one sheet beside the customers' that fits. A workbook of one sheet leaves no doubt. */
  private Table otherSheet(Format format, FileRange range, String taken) throws IOException {
    Table own = kind.open(format, range, dialect.withSheet(taken));
    List<String> sheets = own.sheets();
    if (sheets.equals(List.of(taken))) {
      remarks.note("It has only one sheet or layer, so these are the customers' own rows.");
      return own;
    }
    List<String> fitting = new ArrayList<>();
    for (String sheet : sheets) {
      if (!sheet.equals(taken)
          && kind.isHeader(kind.open(format, range, dialect.withSheet(sheet)).head())) {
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
    return kind.open(format, range, dialect.withSheet(fitting.get(0)));
  }

  /** Returns whether the kind wants rows. */
  private boolean readTable(String label, Table table) throws IOException {
    RowReader reader = kind.bind(new Header(table.head()), dialect.decimal());
    if (reader == null) {
      return false;
    }
    kind.notes(table.head()).forEach(note -> remarks.note(note.replace("--sheet or ", "")));
    Set<Integer> all =
        IntStream.range(0, table.head().names().size()).boxed().collect(Collectors.toSet());
    try (Rows rows = kind.rows(table, all)) {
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
      if (rows.firstGuessedLine() > 0 && !guessedEncoding) {
        guessedEncoding = true;
        remarks.warn(
            "Line %d%s is not UTF-8. Such lines were read as Windows-1252; if accents look wrong, give --encoding."
                .formatted(
                    rows.firstGuessedLine(), label.equals(name.path()) ? "" : " of " + label));
      }
    }
    return true;
  }
}
