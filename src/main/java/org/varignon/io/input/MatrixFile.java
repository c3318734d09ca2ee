package org.varignon.io.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.cell.Quotes;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.MatrixColumns;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.format.Dialect;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.model.InvalidInputException;
import org.varignon.network.CostMatrix;

/**
 * Reads a cost matrix. A <em>long</em> one has a row for each pair, and a <em>wide</em> one a row
 * for each customer and a column for each site. No bad row is ever skipped.
 */
public final class MatrixFile {
  private static final String FLAG = "--cost-matrix";

  /** A long matrix of more bytes is read in splits. */
  private static final long FEW_BYTES = 2 << 20;

  private static final int SITES_NAMED = 8;
  private static final int COLUMNS_THAT_SHOW_THE_MARK = 20;

  /** Columns of a wide matrix that describe its customers. */
  private static final Pattern NO_SITE =
      Pattern.compile(
          "(?i)demand|weight|pop(ulation)?|lat(itude)?|lng|lon(g|gitude)?|easting|northing");

  private MatrixFile() {}

  /**
   * The matrix for some customers. What there is to say goes to their remarks.
   *
   * @param flagged the columns that {@code --matrix-cols} names, if any
   */
  public static CostMatrix read(String path, List<String> flagged, Input customers) {
    List<String> own = new ArrayList<>(customers.layout().axisNames());
    own.add(Objects.requireNonNullElse(customers.layout().weightName(), ""));
    own.add(Objects.requireNonNullElse(customers.options().columns().load(), ""));
    return read(path, flagged, own, customers.context(), FEW_BYTES, FileSource.SPLIT_BYTES);
  }

  /** The matrix for customers that come from no file. */
  public static CostMatrix read(String path, List<String> flagged, Cluster cluster) {
    Source none = new MemorySource("customers", new MemoryTable(List.of(), 0, (row, column) -> 0));
    return read(
        path,
        flagged,
        List.of(),
        new SideFile.Context(none, Dialect.AUTOMATIC, cluster, new Remarks()),
        FEW_BYTES,
        FileSource.SPLIT_BYTES);
  }

  static CostMatrix read(
      String path,
      List<String> flagged,
      List<String> ownColumns,
      SideFile.Context context,
      long fewBytes,
      long splitBytes) {
    SheetPath name = SheetPath.of(path, context.cluster().conf());
    boolean large =
        path.startsWith(SqlSource.TABLE_PREFIX)
            || Failures.naming(path, () -> Listing.of(name.path(), context.cluster().conf()))
                    .stream()
                    .mapToLong(InputFile::length)
                    .sum()
                > fewBytes;
    Matrix read = SideFile.read(FLAG, path, context, () -> new Matrix(flagged, ownColumns, large));
    List<MatrixPairs> parts = List.of(read.pairs);
    if (!read.longColumns.isEmpty()) {
      parts = LongMatrix.read(name, read.longColumns, context, splitBytes);
      context.remarks().note(FLAG + " " + path + ": " + read.columnsNote);
    }
    List<MatrixPairs> all = parts;
    CostMatrix matrix = Failures.naming(path, () -> MatrixPairs.matrixOf(all));
    long missing = (long) matrix.siteNames().size() * matrix.customerStops() - matrix.pairs();
    context
        .remarks()
        .note(
            "%s %s: It has %s and %s%s."
                .formatted(
                    FLAG,
                    path,
                    Remarks.count(matrix.siteNames().size(), "site"),
                    Remarks.count(matrix.customerStops(), "customer"),
                    missing == 0
                        ? ""
                        : ", and forbids "
                            + Remarks.count(missing, "pair")
                            + " by giving no cost"));
    return matrix;
  }

  /** Reads the rows on the driver, unless the matrix is large and long. */
  private static final class Matrix implements SideFile.Kind {
    private final List<String> flagged;
    private final List<String> ownColumns;
    private final boolean large;
    private final MatrixPairs pairs = new MatrixPairs();
    private List<String> longColumns = List.of();
    private String columnsNote = "";

    Matrix(List<String> flagged, List<String> ownColumns, boolean large) {
      this.flagged = flagged;
      this.ownColumns = ownColumns;
      this.large = large;
    }

    /**
     * Sites may be named by numbers, so any row may be a header that starts with a word and has no
     * gap.
     */
    @Override
    public boolean isHeader(Head head) {
      List<String> names = head.names();
      return flagged.isEmpty()
          ? names.size() > 1
              && !Numbers.isNumber(names.get(0))
              && names.stream().skip(1).noneMatch(MatrixPairs::meansNoTrip)
          : flagged.stream()
              .anyMatch(
                  name -> !Numbers.isNumber(name) && new Header(head).find(name) != Header.ABSENT);
    }

    @Override
    public SideFile.@Nullable RowReader bind(Header header, @Nullable DecimalMark mark) {
      MatrixColumns columns = MatrixColumns.of(header, flagged).orElse(null);
      if (columns == null) {
        return wide(header, mark);
      }
      columnsNote =
          "Sites are from %s, customers from %s and costs from %s."
              .formatted(
                  header.label(columns.site()),
                  header.label(columns.customer()),
                  header.label(columns.cost()));
      if (large) {
        longColumns =
            Stream.of(columns.site(), columns.customer(), columns.cost())
                .map(column -> Binder.nameOf(header.head(), column))
                .toList();
        return null;
      }
      return new LongRows(
          pairs,
          columns,
          NumberColumn.of(header, columns.cost(), List.of(), List.of(), mark),
          columnsNote);
    }

    private SideFile.RowReader wide(Header header, @Nullable DecimalMark given) {
      List<String> names = header.head().names();
      String advice =
          " If it has a row for each pair, name its columns with --matrix-cols SITE,CUSTOMER,COST.";
      if (!header.head().named()) {
        throw new InvalidInputException(
            "It has no header that names the sites. Add one, whose first cell is a word such as customer."
                + advice);
      }
      List<Integer> sites = new ArrayList<>();
      List<String> skipped = new ArrayList<>();
      Set<String> seen = new HashSet<>();
      for (int column = 1; column < names.size(); column++) {
        String name = names.get(column);
        List<String> values = header.head().values(column);
        if (name.isEmpty()
            ? values.isEmpty()
            : ownColumns.stream().anyMatch(name::equalsIgnoreCase)
                || NO_SITE.matcher(name).matches()) {
          skipped.add(header.label(column));
        } else if (name.isEmpty() || !seen.add(name)) {
          throw new InvalidInputException(
              "Its column %d %s. Give each site one column, under its name.%s"
                  .formatted(
                      column + 1,
                      name.isEmpty() ? "has no name" : "repeats the site " + Quotes.of(name),
                      advice));
        } else if (!values.isEmpty()
            && values.stream()
                .noneMatch(cell -> Numbers.isNumber(cell) || MatrixPairs.meansNoTrip(cell))) {
          throw new InvalidInputException(
              "It is read as a row for each customer and a column for each site, but "
                  + header.label(column)
                  + " holds no costs. "
                  + header.listing()
                  + advice);
        } else {
          sites.add(column);
        }
      }
      if (sites.isEmpty()) {
        throw new InvalidInputException("It has no column of costs. " + header.listing());
      }
      DecimalMark mark =
          NumberColumn.of(
                  header,
                  sites.get(0),
                  sites.subList(0, Math.min(sites.size(), COLUMNS_THAT_SHOW_THE_MARK)),
                  List.of(),
                  given)
              .mark();
      return new WideRows(
          pairs,
          sites.stream().mapToInt(column -> pairs.site(names.get(column))).toArray(),
          sites.stream()
              .map(column -> new NumberColumn(column, header.label(column), mark, null))
              .toList(),
          "Customers are from %s. The sites are %s%s.%s"
              .formatted(
                  header.label(0),
                  sites.stream()
                      .limit(SITES_NAMED)
                      .map(header::label)
                      .collect(Collectors.joining(", ")),
                  sites.size() > SITES_NAMED ? " and more" : "",
                  skipped.isEmpty()
                      ? ""
                      : " Not taken for sites: " + String.join(", ", skipped) + "."));
    }
  }

  private record LongRows(MatrixPairs pairs, MatrixColumns columns, NumberColumn cost, String note)
      implements SideFile.RowReader {
    @Override
    public @Nullable String read(Rows rows) {
      return pairs.addRow(rows, columns.site(), columns.customer(), cost);
    }

    @Override
    public void describe(Remarks remarks) {
      remarks.note(note);
    }
  }

  private record WideRows(MatrixPairs pairs, int[] sites, List<NumberColumn> costs, String note)
      implements SideFile.RowReader {
    @Override
    public @Nullable String read(Rows rows) {
      String id = rows.text(0);
      int earlier = pairs.customerCount();
      if (id.isEmpty()) {
        return "its customer is missing";
      } else if (pairs.customer(id) < earlier) {
        return "an earlier row also has customer "
            + Quotes.of(id)
            + "; if rows are pairs, give --matrix-cols";
      }
      String reason = null;
      for (int at = 0; at < sites.length && reason == null; at++) {
        reason = pairs.add(sites[at], earlier, rows, costs.get(at));
      }
      return reason;
    }

    @Override
    public void describe(Remarks remarks) {
      remarks.note(note);
    }
  }
}
