package org.varignon.io.input;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.columns.NumberColumn;
import org.varignon.io.input.format.Rows;
import org.varignon.model.InvalidInputException;
import org.varignon.network.CostMatrix;
import org.varignon.text.Quotes;

/** Some pairs of a cost matrix, as one task has read them. */
@SuppressWarnings("serial") // The maps are ordinary serialisable ones.
final class MatrixPairs implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Sums of larger costs would lose the digits of ordinary ones. */
  private static final double LARGEST = 1e15;

  /** What routing tools write for a pair without a route. */
  private static final Pattern NO_TRIP =
      Pattern.compile("(?i)|-|\\+?inf(inity)?|nan|n/?a|null|none");

  private final Map<String, Integer> siteNumbers = new LinkedHashMap<>();
  private final Map<String, Integer> customerNumbers = new LinkedHashMap<>();
  private int[] sites = {};
  private int[] customers = {};
  private double[] costs = {};
  private int size;

  /** Whether some costs were a spreadsheet's times. */
  boolean hasDurations;

  /** The first cell of the first line that ends before one of its costs; null if none does. */
  @Nullable String cutRow;

  /** Adds the pair in a row that is one, or returns the reason why the row is bad. */
  @Nullable String addRow(Rows rows, int site, int customer, NumberColumn cost) {
    String name = rows.text(site);
    String id = rows.text(customer);
    if (name.isEmpty() || id.isEmpty()) {
      return name.isEmpty() ? "its site is missing" : "its customer is missing";
    }
    return add(site(name), customer(id), rows, cost);
  }

  /** Adds the pairs in a row that is one customer's, or returns the reason why the row is bad. */
  @Nullable String addWideRow(Rows rows, int[] ofSites, List<NumberColumn> columns) {
    String id = rows.text(0);
    int earlier = customerNumbers.size();
    if (id.isEmpty()) {
      return "its customer is missing";
    } else if (customer(id) < earlier) {
      return "an earlier row also starts with %s; if rows are pairs, give --matrix-cols"
          .formatted(Quotes.of(id));
    }
    String reason = null;
    for (int at = 0; at < ofSites.length && reason == null; at++) {
      reason = add(ofSites[at], earlier, rows, columns.get(at));
    }
    return reason;
  }

  static boolean meansNoTrip(String cell) {
    return NO_TRIP.matcher(cell).matches();
  }

  int site(String name) {
    return number(siteNumbers, name);
  }

  private int customer(String id) {
    return number(customerNumbers, id);
  }

  private static int number(Map<String, Integer> numbers, String key) {
    Integer number = numbers.get(key);
    if (number == null) {
      number = numbers.size();
      numbers.put(key, number);
    }
    return number;
  }

  /** Adds a pair whose cost is in a cell, or returns the reason why that cell is bad. */
  private @Nullable String add(int site, int customer, Rows rows, NumberColumn column) {
    double cost = column.read(rows) + 0.0;
    if (rows.isDuration(column.index())) {
      hasDurations = true;
      // To the millisecond, so that an hour is exactly 60.
      cost = Math.rint(cost * 86_400_000) / 60_000;
    }
    cutRow = cutRow == null && rows.endsBefore(column.index()) ? rows.text(0) : cutRow;
    if (!(cost >= 0 && cost <= LARGEST)) {
      if (cost == Double.POSITIVE_INFINITY || meansNoTrip(rows.text(column.index()))) {
        return null;
      }
      return Double.isNaN(cost)
          ? column.whyUnusable(rows, cost)
          : column.blame(
              rows,
              (cost < 0 ? "a cost must not be negative" : "a cost must be at most 1e15")
                  + "; leave it empty if there is no trip");
    }
    if (size == costs.length) {
      resize(size + size / 2 + 64);
    }
    sites[size] = site;
    customers[size] = customer;
    costs[size++] = cost;
    return null;
  }

  /** Frees the spare room, before it is kept or sent. */
  void trim() {
    resize(size);
  }

  private void resize(int room) {
    sites = Arrays.copyOf(sites, room);
    customers = Arrays.copyOf(customers, room);
    costs = Arrays.copyOf(costs, room);
  }

  /** The matrix of all parts. Sites and customers are numbered as they first appear. */
  static CostMatrix matrixOf(List<MatrixPairs> parts) {
    MatrixPairs all = new MatrixPairs();
    List<int[]> siteOf =
        parts.stream()
            .map(part -> part.siteNumbers.keySet().stream().mapToInt(all::site).toArray())
            .toList();
    int[] counts = new int[all.siteNumbers.size()];
    for (int p = 0; p < parts.size(); p++) {
      for (int at = 0; at < parts.get(p).size; at++) {
        counts[siteOf.get(p)[parts.get(p).sites[at]]]++;
      }
    }
    int[][] served = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    double[][] prices = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
    Arrays.fill(counts, 0);
    for (int p = 0; p < parts.size(); p++) {
      MatrixPairs part = parts.get(p);
      int[] customerOf = part.customerNumbers.keySet().stream().mapToInt(all::customer).toArray();
      for (int at = 0; at < part.size; at++) {
        int site = siteOf.get(p)[part.sites[at]];
        served[site][counts[site]] = customerOf[part.customers[at]];
        prices[site][counts[site]++] = part.costs[at];
      }
      part.resize(0);
    }
    CostMatrix matrix =
        new CostMatrix(
            List.copyOf(all.customerNumbers.keySet()),
            List.copyOf(all.siteNumbers.keySet()),
            served,
            prices);
    check(matrix, served);
    return matrix;
  }

  private static void check(CostMatrix matrix, int[][] served) {
    if (matrix.pairs() == 0) {
      throw new InvalidInputException(
          "It has no costs. Give a row for each pair of a site and a customer, or for each customer.");
    }
    int[] lastSite = new int[matrix.customerIds().size()];
    for (int site = 0; site < served.length; site++) {
      for (int customer : served[site]) {
        if (lastSite[customer] == site + 1) {
          throw new InvalidInputException(
              "It gives the cost from site %s to customer %s more than once. Keep one row for each pair."
                  .formatted(
                      Quotes.of(matrix.siteNames().get(site)),
                      Quotes.of(matrix.customerIds().get(customer))));
        }
        lastSite[customer] = site + 1;
      }
    }
  }
}
