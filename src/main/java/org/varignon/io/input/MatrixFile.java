package org.varignon.io.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.columns.Header;
import org.varignon.io.input.columns.MatrixColumns;
import org.varignon.io.input.columns.MatrixColumns.Hint;
import org.varignon.io.input.columns.MatrixUse;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.format.Dialect;
import org.varignon.io.input.format.Head;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;
import org.varignon.network.CostMatrix;
import org.varignon.setting.ObjectiveSettings;
import org.varignon.setting.Options;
import org.varignon.setting.TripSettings;
import org.varignon.setting.TripSettings.MatrixRows;
import org.varignon.text.Quotes;

/**
 * Reads a cost matrix. A <em>long</em> one has a row for each pair. A <em>wide</em> one has a row
 * for each customer and a column for each site, or the other way round. No bad row is ever skipped.
 */
public final class MatrixFile implements SideFile.Kind {

  /** A long matrix of more bytes is read in splits. */
  private static final long FEW_BYTES = 2 << 20;

  private static final String ROWS_FLAG = "--matrix-rows customers or --matrix-rows sites";

  private static final int SITES_NAMED = 8;
  private static final int COLUMNS_THAT_SHOW_THE_MARK = 20;

  /** Columns of a wide matrix that describe its rows. */
  private static final Pattern NO_SITE =
      Pattern.compile(
          "(?i)demand|weight|pop(ulation)?|lat(itude)?|lng|lon(g|gitude)?|easting|northing");

  /** What people put beside or below a table of costs. */
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)min(imum)?|max(imum)?|(grand )?totals?|sum|mean|average|avg|nearest|demand|supply|capacity|cost|dist(ance)?|duration|minutes");

  private final MatrixUse use;

  /** How the user can say which way round a wide matrix is. */
  private final String wideDirection;

  private final List<String> flagged;
  private final @Nullable MatrixRows rowsAre;
  private final @Nullable Input customers;
  private final MatrixDirection direction;
  private final MatrixPairs pairs = new MatrixPairs();
  private boolean large;

  private List<String> longColumns = List.of();
  private Hint hint = Hint.CERTAIN;

  /** The note on its columns, given whether it was read the wrong way round. */
  private Function<Boolean, String> note = reversed -> "";

  private String flagForDirection;

  MatrixFile(
      List<String> flagged,
      @Nullable MatrixRows rowsAre,
      @Nullable Input customers,
      MatrixDirection direction) {
    this(MatrixUse.TRIPS, ROWS_FLAG, flagged, rowsAre, customers, direction);
  }

  private MatrixFile(
      MatrixUse use,
      String wideDirection,
      List<String> flagged,
      @Nullable MatrixRows rowsAre,
      @Nullable Input customers,
      MatrixDirection direction) {
    this.use = use;
    this.wideDirection = wideDirection;
    flagForDirection = use.columnsUsage;
    this.flagged = flagged;
    this.rowsAre = rowsAre;
    this.customers = customers;
    this.direction = direction;
  }

  /** The matrix that some options name. What there is to say goes to the customers' remarks. */
  static CostMatrix read(Options options, Input customers, Supplier<Set<String>> siteNames) {
    List<String> ids = customers.firstIds();
    boolean all =
        ids.size() < Head.SAMPLE_ROWS / 2 && options.find(ObjectiveSettings.SUPPLIERS).isEmpty();
    return read(options, customers, new MatrixDirection(Set.copyOf(ids), all, siteNames));
  }

  /** The matrix for customers that come from no file. */
  public static CostMatrix read(String path, List<String> flagged, Cluster cluster) {
    return new MatrixFile(flagged, null, null, MatrixDirection.UNKNOWN).read(path, cluster);
  }

  /**
   * The matrix that some options name, for a plan with these sites. The customers may come from no
   * file.
   */
  public static CostMatrix ofPlan(
      Options options, Set<String> sites, @Nullable Input customers, Cluster cluster) {
    if (customers != null) {
      return read(
          options,
          customers,
          new MatrixDirection(Set.copyOf(customers.firstIds()), false, () -> sites));
    }
    return turnedTo(
        sites,
        of(options, null, MatrixDirection.UNKNOWN)
            .read(options.get(TripSettings.COST_MATRIX), cluster));
  }

  /**
   * The rates that some costs name, for these sites. The customers may come from no file. Without a
   * cost matrix, the flags for its shape describe the rates.
   */
  public static CostMatrix rates(
      Costs costs, Options options, Set<String> sites, @Nullable Input customers, Cluster cluster) {
    boolean alone = costs.costMatrix().isEmpty();
    MatrixFile file =
        new MatrixFile(
            MatrixUse.RATES,
            alone
                ? ROWS_FLAG
                : "a row for each customer, under a header that starts with the word customer",
            alone && costs.ratesColumns().isEmpty() ? costs.matrixColumns() : costs.ratesColumns(),
            alone ? options.find(TripSettings.MATRIX_ROWS).orElse(null) : null,
            customers,
            customers == null
                ? MatrixDirection.UNKNOWN
                : new MatrixDirection(Set.copyOf(customers.firstIds()), false, () -> sites));
    String path = costs.rates().orElseThrow();
    return customers == null
        ? turnedTo(sites, file.read(path, cluster))
        : file.read(path, customers.context(), FEW_BYTES, FileSource.SPLIT_BYTES);
  }

  /** A matrix, turned round if only then it has these sites. */
  private static CostMatrix turnedTo(Set<String> sites, CostMatrix read) {
    return !Set.copyOf(read.siteNames()).containsAll(sites)
            && Set.copyOf(read.customerIds()).containsAll(sites)
        ? read.transposed()
        : read;
  }

  private static CostMatrix read(Options options, Input customers, MatrixDirection direction) {
    return of(options, customers, direction)
        .read(
            options.get(TripSettings.COST_MATRIX),
            customers.context(),
            FEW_BYTES,
            FileSource.SPLIT_BYTES);
  }

  private static MatrixFile of(
      Options options, @Nullable Input customers, MatrixDirection direction) {
    return new MatrixFile(
        options.find(TripSettings.MATRIX_COLS).orElse(List.of()),
        options.find(TripSettings.MATRIX_ROWS).orElse(null),
        customers,
        direction);
  }

  private CostMatrix read(String path, Cluster cluster) {
    Source none = new MemoryTable(List.of(), 0, (row, column) -> 0).asSource("customers");
    return read(
        path,
        new SideFile.Context(none, Dialect.AUTOMATIC, cluster, new Remarks()),
        FEW_BYTES,
        FileSource.SPLIT_BYTES);
  }

  CostMatrix read(String path, SideFile.Context context, long fewBytes, long splitBytes) {
    SheetPath name = SheetPath.of(path, context.cluster().conf());
    large =
        path.startsWith(SqlSource.TABLE_PREFIX)
            || Failures.naming(path, () -> Listing.of(name.path(), context.cluster().conf()))
                    .stream()
                    .mapToLong(InputFile::length)
                    .sum()
                > fewBytes;
    SideFile.read(use.flag, path, context, this);
    List<MatrixPairs> parts =
        longColumns.isEmpty()
            ? List.of(pairs)
            : LongMatrix.read(name, longColumns, context, splitBytes);
    Remarks remarks = new Remarks();
    CostMatrix matrix =
        Failures.naming(
            path,
            () -> {
              CostMatrix read = MatrixPairs.matrixOf(parts);
              boolean reversed =
                  rowsAre == MatrixRows.SITES
                      || direction.isReversed(read, hint, flagForDirection, remarks);
              remarks.note(note.apply(reversed));
              return reversed ? read.transposed() : read;
            });
    describe(matrix, parts, remarks);
    context.remarks().addAll(use.flag + " " + path + ": ", remarks);
    return matrix;
  }

  private String ifLong() {
    return " If it has a row for each pair, name its columns with " + use.columnsUsage + ".";
  }

  private void describe(CostMatrix matrix, List<MatrixPairs> parts, Remarks remarks) {
    List<String> sites = matrix.siteNames();
    long missing = (long) sites.size() * matrix.customerIds().size() - matrix.pairs();
    remarks.note(
        "It has %s and %s%s."
            .formatted(
                Remarks.count(sites.size(), "site"),
                Remarks.count(matrix.customerIds().size(), "customer"),
                missing == 0
                    ? ""
                    : ", and forbids " + Remarks.count(missing, "pair") + " by giving no cost"));
    if (parts.stream().anyMatch(part -> part.hasDurations)) {
      remarks.note("Costs that the sheet shows as times, such as 2:30, are read in minutes.");
    }
    for (String row : parts.stream().flatMap(part -> Stream.ofNullable(part.cutRow)).toList()) {
      remarks.warn(
          "The row that starts with %s ends before its last cost, so those trips are forbidden. If the file is cut short, fetch it again."
              .formatted(Quotes.of(row)));
    }
    Map<String, String> spellings = new HashMap<>();
    for (String site : sites) {
      if (sites.size() > 1 && SUMMARY.matcher(site).matches()) {
        remarks.warn(Quotes.of(site) + " counts as a site. If it is none, delete it." + ifLong());
      }
      String twin = spellings.putIfAbsent(site.toLowerCase(Locale.ROOT), site);
      if (twin != null) {
        remarks.warn(
            "The sites %s and %s differ only in case, and count as different. If they are one, spell them alike."
                .formatted(Quotes.of(twin), Quotes.of(site)));
      }
    }
  }

  /**
   * Sites may be named by numbers, so a header only starts with a word that no row repeats, and has
   * no gap.
   */
  @Override
  public boolean isHeader(Head head) {
    List<String> names = head.names();
    return flagged.isEmpty()
        ? names.size() > 1
            && !Numbers.isNumber(names.get(0))
            && !head.values(0).contains(names.get(0))
            && IntStream.range(1, names.size())
                .noneMatch(
                    at -> MatrixPairs.meansNoTrip(names.get(at)) && !head.values(at).isEmpty())
        : flagged.stream().anyMatch(name -> JoinFlags.hasColumn(head, name));
  }

  /** The rows are read here, on the driver, unless the matrix is large and long. */
  @Override
  public SideFile.@Nullable RowReader bind(Header header, @Nullable DecimalMark mark) {
    MatrixColumns columns =
        rowsAre != null
            ? null
            : MatrixColumns.of(header, flagged, direction.ids(), use).orElse(null);
    if (columns == null) {
      return wide(header, mark);
    }
    hint = columns.hint();
    note =
        reversed ->
            "Sites are from %s, customers from %s and costs from %s."
                .formatted(
                    header.label(reversed ? columns.customer() : columns.site()),
                    header.label(reversed ? columns.site() : columns.customer()),
                    header.label(columns.cost()));
    if (large) {
      longColumns =
          Stream.of(columns.site(), columns.customer(), columns.cost())
              .map(column -> Binder.nameOf(header.head(), column))
              .toList();
      return null;
    }
    NumberColumn cost = NumberColumn.of(header, columns.cost(), List.of(), List.of(), mark);
    return rows -> pairs.addRow(rows, columns.site(), columns.customer(), cost);
  }

  /** Reads the rows as customers and the columns as sites. */
  private SideFile.RowReader wide(Header header, @Nullable DecimalMark given) {
    if (!header.head().named()) {
      throw new InvalidInputException(
          "It has no header that names the sites. Add one, whose first cell is a word such as customer."
              + ifLong());
    }
    List<String> skipped = new ArrayList<>();
    List<Integer> sites = columnsOfCosts(header, skipped);
    flagForDirection = wideDirection;
    hint = rowsAre != null ? Hint.CERTAIN : MatrixColumns.ofCorner(header);
    if (hint == Hint.DOUBTFUL && customers != null && customers.hasHead(header.head())) {
      throw new InvalidInputException(
          "Its rows are also INPUT's customers, but %s says that they are sites. If they are, give a list of the customers as INPUT; if not, give --matrix-rows customers."
              .formatted(header.label(0)));
    }
    String listed =
        Remarks.some(sites.stream().map(header::label).toList(), SITES_NAMED)
            + "."
            + (skipped.isEmpty()
                ? ""
                : " Not taken for costs: " + String.join(", ", skipped) + ".");
    String form = "%s are from %s. The %s are %s";
    note =
        reversed ->
            reversed
                ? form.formatted("Sites", header.label(0), "customers", listed)
                : form.formatted("Customers", header.label(0), "sites", listed);
    DecimalMark mark =
        NumberColumn.of(
                header,
                sites.get(0),
                sites.subList(0, Math.min(sites.size(), COLUMNS_THAT_SHOW_THE_MARK)),
                List.of(),
                given)
            .mark();
    int[] numbers =
        sites.stream().mapToInt(column -> pairs.site(header.head().names().get(column))).toArray();
    List<NumberColumn> costs =
        sites.stream()
            .map(column -> new NumberColumn(column, header.label(column), mark, null))
            .toList();
    return rows -> pairs.addWideRow(rows, numbers, costs);
  }

  private List<Integer> columnsOfCosts(Header header, List<String> skipped) {
    List<String> names = header.head().names();
    List<String> own =
        customers == null
            ? List.of()
            : Stream.concat(
                    customers.layout().axisNames().stream(), customers.amountNames().stream())
                .toList();
    List<Integer> sites = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int column = 1; column < names.size(); column++) {
      String name = names.get(column);
      List<String> values = header.head().values(column);
      if (name.isEmpty()
          ? values.isEmpty()
          : own.stream().anyMatch(name::equalsIgnoreCase) || NO_SITE.matcher(name).matches()) {
        skipped.add(header.label(column));
      } else if (name.isEmpty() || !seen.add(name)) {
        throw new InvalidInputException(
            "Its column %d %s. Give each site one column, under its name.%s"
                .formatted(
                    column + 1,
                    name.isEmpty() ? "has no name" : "repeats the site " + Quotes.of(name),
                    ifLong()));
      } else if (!values.isEmpty()
          && values.stream()
              .noneMatch(cell -> Numbers.isNumber(cell) || MatrixPairs.meansNoTrip(cell))) {
        throw new InvalidInputException(
            "It is read as a row for each customer and a column for each site, but "
                + header.label(column)
                + " holds no costs. Delete it or, if it names the rows, make it the first. "
                + header.listing()
                + ifLong());
      } else {
        sites.add(column);
      }
    }
    if (sites.isEmpty()) {
      throw new InvalidInputException("It has no column of costs. " + header.listing());
    }
    return sites;
  }
}
