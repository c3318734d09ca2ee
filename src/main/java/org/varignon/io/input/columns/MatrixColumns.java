package org.varignon.io.input.columns;

import static org.varignon.io.input.columns.Header.ABSENT;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.format.Head;
import org.varignon.model.InvalidInputException;

/** The columns of a cost matrix that has a row for each pair. */
public record MatrixColumns(int site, int customer, int cost, Hint hint) {
  /** How well a header bears out which side are the customers. */
  public enum Hint {
    CERTAIN,
    USUAL,
    NONE,
    DOUBTFUL
  }

  /** A long matrix has a few columns, and a wide one often many. */
  private static final int MAX_COLUMNS = 12;

  private static final List<String> SUFFIXES = List.of("", "id", "name", "code", "no");

  /** Trips run from a site to a customer, so an origin is a site unless a column says otherwise. */
  private static final List<Set<String>> SITES =
      List.of(
          names("site facility depot warehouse dc candidate plant hub centre center"),
          names("origin from source start"));

  private static final List<Set<String>> CUSTOMERS =
      List.of(
          names("customer client demandpoint demandnode demandid"),
          names("destination dest to target end"));

  private static final Set<String> COSTS =
      Set.of(
          "cost",
          "costs",
          "distance",
          "dist",
          "time",
          "duration",
          "minutes",
          "min",
          "seconds",
          "hours",
          "km",
          "miles",
          "metres",
          "meters",
          "length",
          "value");

  private static final Set<String> MONEY =
      Set.of("rate", "rates", "price", "cost", "costs", "freight", "tariff", "charge");

  private static String remedy(MatrixUse use) {
    return "Name them with " + use.columnsUsage + ".";
  }

  private static boolean isAmount(Header header, int column, MatrixUse use) {
    return header.name(column).hasOneOf(COSTS)
        || (use == MatrixUse.RATES && header.name(column).hasOneOf(MONEY));
  }

  private static Set<String> names(String stems) {
    return Arrays.stream(stems.split(" ", -1))
        .flatMap(stem -> SUFFIXES.stream().map(suffix -> stem + suffix))
        .collect(Collectors.toSet());
  }

  /** What the first cell of a wide matrix says of its rows. In "from/to" they come first. */
  public static Hint ofCorner(Header header) {
    Name corner = header.name(0);
    Name first = Name.of(header.head().names().get(0).split("[/\\\\]", -1)[0]);
    if (SITES.stream().anyMatch(first::isOneOf)) {
      return Hint.DOUBTFUL;
    }
    return first.isOneOf(CUSTOMERS.get(0)) || corner.isOneOf(Set.of("id"))
        ? Hint.CERTAIN
        : Hint.NONE;
  }

  /** Those of the flag, of the usual names, or that hold these ids. None if it is wide. */
  public static Optional<MatrixColumns> of(
      Header header, List<String> flagged, Set<String> ids, MatrixUse use) {
    if (!flagged.isEmpty()) {
      int[] columns =
          flagged.stream().mapToInt(name -> header.require(name, use.columnsFlag)).toArray();
      if (Arrays.stream(columns).distinct().count() < 3) {
        throw new InvalidInputException(
            use.columnsFlag + " names one column twice. " + header.listing());
      }
      return Optional.of(new MatrixColumns(columns[0], columns[1], columns[2], Hint.CERTAIN));
    }
    return byNames(header, use).or(() -> byCells(header, ids, use));
  }

  private static Optional<MatrixColumns> byNames(Header header, MatrixUse use) {
    int site = first(header, SITES.get(0));
    int customer = first(header, CUSTOMERS.get(0));
    // A store is a customer of a depot, and a site to a customer.
    int store = first(header, names("store shop"));
    int from = first(header, SITES.get(1));
    int to = first(header, CUSTOMERS.get(1));
    int siteColumn = firstOf(site, from, store, customer == ABSENT ? customer : to);
    int customerColumn =
        firstOf(customer, to, store == siteColumn ? ABSENT : store, site == ABSENT ? site : from);
    if (siteColumn == ABSENT || customerColumn == ABSENT) {
      return Optional.empty();
    }
    if (costsBeside(header, siteColumn, customerColumn, false, use).isEmpty()
        && customerColumn == 0
        && holdsCosts(header, siteColumn)) {
      return Optional.empty();
    }
    int cost =
        header.only(
            costsBeside(header, siteColumn, customerColumn, true, use), "the cost", remedy(use));
    Hint hint = site != ABSENT && customer != ABSENT ? Hint.CERTAIN : Hint.USUAL;
    // Two columns are a wide matrix of one site, whatever its name.
    return cost == ABSENT
        ? Optional.empty()
        : Optional.of(new MatrixColumns(siteColumn, customerColumn, cost, hint));
  }

  /**
   * The other columns that are named as costs; or else, if any will do, all but an unnamed first
   * one, which numbers the rows.
   */
  private static List<Integer> costsBeside(
      Header header, int site, int customer, boolean any, MatrixUse use) {
    List<Integer> others =
        header.where(
            column ->
                column != site
                    && column != customer
                    && (column > 0 || !header.name(0).words().isEmpty()));
    boolean money = use == MatrixUse.RATES;
    List<Integer> costs = header.called(Set.of(money ? "rate" : "cost"));
    costs =
        costs.isEmpty()
            ? others.stream()
                .filter(column -> header.name(column).hasOneOf(money ? MONEY : COSTS))
                .toList()
            : costs;
    return costs.isEmpty() && any ? others : costs;
  }

  /** In a long matrix one column holds the ids, and another the sites, once for each id. */
  private static Optional<MatrixColumns> byCells(Header header, Set<String> ids, MatrixUse use) {
    Head head = header.head();
    int width = head.names().size();
    int rows = width < 3 || width > MAX_COLUMNS ? 0 : head.values(0).size();
    if (rows == 0 || ids.containsAll(head.names().subList(1, 3))) {
      return Optional.empty();
    }
    Set<String> first = Set.copyOf(head.values(0));
    boolean mayBeWide = first.size() == rows;
    boolean hasCost = !header.where(column -> isAmount(header, column, use)).isEmpty();
    boolean isLabelled = !header.name(0).words().isEmpty();
    if (mayBeWide
        && (first.equals(ids)
            ? rows < Head.SAMPLE_ROWS
            : first.containsAll(ids) && isLabelled && !hasCost)) {
      return Optional.empty();
    }
    List<Integer> keys =
        header.where(
            column ->
                !isAmount(header, column, use)
                    && head.values(column).size() == rows
                    && (column > 0 || !mayBeWide));
    Map<Set<Integer>, MatrixColumns> readings = new HashMap<>();
    for (int customer : keys) {
      for (int site : keys) {
        long sites = head.values(site).stream().distinct().count();
        long customers = head.values(customer).stream().distinct().count();
        // The sample may end within the rows of a site or a customer.
        boolean isGrid = sites * customers <= (rows < Head.SAMPLE_ROWS / 2 ? rows : 2L * rows);
        if (site != customer
            && holdsIds(head.values(customer), ids)
            && arePairs(head.values(site), head.values(customer))
            && (isGrid || hasCost)
            && (!mayBeWide || 2 * sites <= rows)) {
          costsBeside(header, site, customer, true, use).stream()
              .filter(cost -> header.mostly(cost, Numbers::isNumber) && (cost > 0 || isLabelled))
              .forEach(
                  cost ->
                      readings.putIfAbsent(
                          Set.of(site, customer, -1 - cost),
                          new MatrixColumns(site, customer, cost, Hint.DOUBTFUL)));
        }
      }
    }

    if (readings.size() > 1) {
      throw new InvalidInputException(
          "It has a row for each pair, but several columns could be its sites, customers or costs. "
              + header.listing()
              + " "
              + remedy(use));
    }
    return readings.values().stream().findFirst();
  }

  /** Only the first ids are known, and a matrix may have a few that the input lacks. */
  private static boolean holdsIds(List<String> cells, Set<String> ids) {
    return 4 * cells.stream().filter(ids::contains).count() >= 3L * cells.size();
  }

  private static boolean arePairs(List<String> sites, List<String> customers) {
    return IntStream.range(0, sites.size())
            .mapToObj(row -> List.of(sites.get(row), customers.get(row)))
            .distinct()
            .count()
        == sites.size();
  }

  /**
   * Whether a column such as Depot is one site's costs: numbers that differ, a row for each
   * customer.
   */
  private static boolean holdsCosts(Header header, int column) {
    List<String> ids = header.head().values(0);
    List<String> cells = header.head().values(column);
    return new HashSet<>(ids).size() == ids.size()
        && header.mostly(column, Numbers::isNumber)
        && (ids.size() < Head.SAMPLE_ROWS / 2 || new HashSet<>(cells).size() > 1);
  }

  private static int firstOf(int... columns) {
    return IntStream.of(columns).filter(column -> column != ABSENT).findFirst().orElse(ABSENT);
  }

  /** Of an id and a name, the first: the other files are then matched by that. */
  private static int first(Header header, Set<String> names) {
    return header.called(names).stream().findFirst().orElse(ABSENT);
  }
}
