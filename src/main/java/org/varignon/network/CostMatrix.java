package org.varignon.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varignon.cost.PairCosts;

/**
 * The user's own costs, kept site by site. The customers are the first stops, and the sites follow.
 * A pair that it does not list has no trip.
 */
public final class CostMatrix implements Trips {
  private static final int PARTS = 16;

  private final List<String> customerIds;
  private final List<String> siteNames;
  private final int[][] customers;
  private final double[][] costs;
  private final double ceiling;

  /**
   * Creates a matrix.
   *
   * @param customers for each site, the distinct customers that it can serve
   * @param costs what a unit of weight costs on each of those trips
   */
  public CostMatrix(
      List<String> customerIds, List<String> siteNames, int[][] customers, double[][] costs) {
    this.customerIds = customerIds;
    this.siteNames = siteNames;
    this.customers = customers;
    this.costs = costs;
    double dearest = Arrays.stream(costs).flatMapToDouble(Arrays::stream).reduce(0, Math::max);
    ceiling = dearest > 0 ? 2 * dearest : 1;
  }

  /** The id of each customer stop. */
  public List<String> customerIds() {
    return customerIds;
  }

  /** The names of the sites, in the order of their stops. */
  public List<String> siteNames() {
    return siteNames;
  }

  /** The number of pairs that have a trip. */
  public long pairs() {
    return Arrays.stream(customers).mapToLong(served -> served.length).sum();
  }

  /** The customers that some site can serve. */
  public BitSet reached() {
    BitSet reached = new BitSet();
    Arrays.stream(customers).flatMapToInt(Arrays::stream).forEach(reached::set);
    return reached;
  }

  /**
   * The costs from some of its sites, given by their positions, each times a factor. A position of
   * -1 has none.
   */
  public PairCosts from(int[] sites, double factor) {
    int[] starts = new int[customerIds.size() + 1];
    Arrays.stream(sites)
        .filter(site -> site >= 0)
        .flatMap(site -> Arrays.stream(customers[site]))
        .forEach(row -> starts[row + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] columns = new int[starts[starts.length - 1]];
    double[] amounts = new double[columns.length];
    for (int column = 0; column < sites.length; column++) {
      for (int at = 0; sites[column] >= 0 && at < customers[sites[column]].length; at++) {
        int entry = next[customers[sites[column]][at]]++;
        columns[entry] = column;
        amounts[entry] = factor * costs[sites[column]][at];
      }
    }
    return new PairCosts(IntStream.range(0, sites.length).toArray(), starts, columns, amounts);
  }

  @Override
  public int customerStops() {
    return spareStop() + 1;
  }

  /** The stop of customers that it does not list. It comes after the sites, and has no trips. */
  public int spareStop() {
    return customerIds.size() + siteNames.size();
  }

  /** The same costs, with its customers as sites and its sites as customers. */
  public CostMatrix transposed() {
    int[] counts = new int[customerIds.size()];
    Arrays.stream(customers).flatMapToInt(Arrays::stream).forEach(customer -> counts[customer]++);
    int[][] served = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    double[][] prices = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
    Arrays.fill(counts, 0);
    forEachTrip(
        siteStops(),
        (site, customer, cost) -> {
          served[customer][counts[customer]] = site;
          prices[customer][counts[customer]++] = cost;
        });
    return new CostMatrix(siteNames, customerIds, served, prices);
  }

  /** Whether its sites are its customers, and each trip costs the same both ways. */
  public boolean isSymmetric() {
    if (!Set.copyOf(customerIds).equals(Set.copyOf(siteNames))) {
      return false;
    }
    CostMatrix turned = transposed();
    Map<String, Integer> rows = new HashMap<>();
    customerIds.forEach(id -> rows.put(id, rows.size()));
    return IntStream.range(0, siteNames.size())
        .allMatch(
            site ->
                costsFrom(site)
                    .equals(turned.costsFrom(rows.getOrDefault(siteNames.get(site), 0))));
  }

  private Map<String, Double> costsFrom(int site) {
    return IntStream.range(0, costs[site].length)
        .boxed()
        .collect(
            Collectors.toMap(at -> customerIds.get(customers[site][at]), at -> costs[site][at]));
  }

  @Override
  public double ceiling() {
    return ceiling;
  }

  @Override
  public boolean isComplete() {
    return pairs() == (long) customerIds.size() * siteNames.size();
  }

  @Override
  public int[] siteStops() {
    return IntStream.range(customerIds.size(), customerIds.size() + siteNames.size()).toArray();
  }

  @Override
  public double[] coordinates(int stop) {
    return new double[0];
  }

  @Override
  public Optional<String> name(int stop) {
    return Optional.of(siteNames.get(stop - customerIds.size()));
  }

  @Override
  public double cost(int from, int to) {
    int site = from - customerIds.size();
    for (int at = 0; site >= 0 && at < customers[site].length; at++) {
      if (customers[site][at] == to) {
        return costs[site][at];
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** A supplier has a row, as a customer does. */
  @Override
  public double[] supplies(int supplier) {
    return IntStream.range(0, customerIds.size() + siteNames.size())
        .mapToDouble(stop -> cost(stop, supplier))
        .toArray();
  }

  @Override
  public NearestSites nearest(Origins origins, int depth) {
    NearestSites nearest = NearestSites.empty(customerStops(), depth);
    int[] stops = origins.stops();
    forEachTrip(
        stops,
        (place, customer, cost) ->
            nearest.offer(customer, stops[place], cost + origins.surcharges()[place]));
    if (origins.areSurcharged()) {
      forEachTrip(stops, (place, customer, cost) -> nearest.correct(customer, stops[place], cost));
    }
    return nearest;
  }

  private void forEachTrip(int[] stops, Visitor visitor) {
    for (int place = 0; place < stops.length; place++) {
      int site = stops[place] - customerIds.size();
      for (int at = 0; site >= 0 && at < customers[site].length; at++) {
        visitor.trip(place, customers[site][at], costs[site][at]);
      }
    }
  }

  @Override
  public <V extends Visitor> List<V> forEachWithin(
      Origins origins, int[] groups, double[] radii, SearchWorkers workers, Supplier<V> visitors) {
    int[] places = origins.stops();
    int[] groupAt = Stops.positions(groups, customerStops());
    return IntStream.range(0, Math.min(PARTS, places.length))
        .parallel()
        .mapToObj(
            part -> {
              V visitor = visitors.get();
              for (int place = part; place < places.length; place += PARTS) {
                int site = places[place] - customerIds.size();
                for (int at = 0; at < customers[site].length; at++) {
                  int group = groupAt[customers[site][at]];
                  if (group >= 0 && costs[site][at] + origins.surcharges()[place] <= radii[group]) {
                    visitor.trip(place, group, costs[site][at]);
                  }
                }
              }
              return visitor;
            })
        .toList();
  }

  /** All its trips are in memory, so listing them is never too much. */
  @Override
  public double workPerTrip(int places, int groups) {
    return 0;
  }

  @Override
  public long checksum() {
    long hash = 31L * customerIds.hashCode() + siteNames.hashCode();
    for (int site = 0; site < costs.length; site++) {
      hash =
          (hash * 1_000_003 + Arrays.hashCode(customers[site])) * 1_000_003
              + Arrays.hashCode(costs[site]);
    }
    return hash;
  }
}
