package org.varignon.io.input.columns;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.varignon.io.input.cell.Numbers;
import org.varignon.io.input.format.Head;
import org.varignon.model.InvalidInputException;

/** The columns of a cost matrix that has a row for each pair. */
public record MatrixColumns(int site, int customer, int cost) {
  private static final String REMEDY = "Name them with --matrix-cols SITE,CUSTOMER,COST.";
  private static final List<String> SUFFIXES = List.of("", "id", "name", "code", "no");

  /** Trips run from a site to a customer, so an origin is a site unless a column says otherwise. */
  private static final List<Set<String>> SITES =
      List.of(
          names("site facility depot warehouse dc candidate plant hub centre center"),
          names("origin from source start"));

  private static final List<Set<String>> CUSTOMERS =
      List.of(
          names("customer client demandpoint demandnode"), names("destination dest to target end"));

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

  private static Set<String> names(String stems) {
    return Arrays.stream(stems.split(" ", -1))
        .flatMap(stem -> SUFFIXES.stream().map(suffix -> stem + suffix))
        .collect(Collectors.toSet());
  }

  /** Those that the flag names, or else that have the usual names; none if the matrix is wide. */
  public static Optional<MatrixColumns> of(Header header, List<String> flagged) {
    if (!flagged.isEmpty()) {
      int[] columns =
          flagged.stream().mapToInt(name -> header.require(name, "--matrix-cols")).toArray();
      if (Arrays.stream(columns).distinct().count() < 3) {
        throw new InvalidInputException(
            "--matrix-cols names one column twice. " + header.listing());
      }
      return Optional.of(new MatrixColumns(columns[0], columns[1], columns[2]));
    }
    int site = first(header, SITES.get(0));
    int customer = first(header, CUSTOMERS.get(0));
    // A store is a customer of a depot, and a site to a customer.
    int store = first(header, names("store shop"));
    int from = first(header, SITES.get(1));
    int to = first(header, CUSTOMERS.get(1));
    if (site == Header.ABSENT && from == Header.ABSENT) {
      site = store;
    } else if (customer == Header.ABSENT && to == Header.ABSENT) {
      customer = store;
    }
    int siteColumn =
        site != Header.ABSENT
            ? site
            : customer != Header.ABSENT && from == Header.ABSENT ? to : from;
    int customerColumn =
        customer != Header.ABSENT
            ? customer
            : site != Header.ABSENT && to == Header.ABSENT ? from : to;
    if (siteColumn == Header.ABSENT || customerColumn == Header.ABSENT) {
      return Optional.empty();
    }
    List<Integer> others = header.where(column -> column != siteColumn && column != customerColumn);
    List<Integer> costs = header.called(Set.of("cost"));
    costs =
        costs.isEmpty()
            ? others.stream().filter(column -> header.name(column).hasOneOf(COSTS)).toList()
            : costs;
    if (costs.isEmpty() && customerColumn == 0 && holdsCosts(header, siteColumn)) {
      return Optional.empty();
    }
    int cost = header.only(costs.isEmpty() ? others : costs, "the cost", REMEDY);
    // Two columns are a wide matrix of one site, whatever its name.
    return cost == Header.ABSENT
        ? Optional.empty()
        : Optional.of(new MatrixColumns(siteColumn, customerColumn, cost));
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

  /** Of an id and a name, the first: the other files are then matched by that. */
  private static int first(Header header, Set<String> names) {
    return header.called(names).stream().findFirst().orElse(Header.ABSENT);
  }
}
