package org.varignon.kernel;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.varignon.model.CustomerPart;

/**
 * The customers that go against the rule of an {@link Assignment}. Each entry sends a share of one
 * customer to a site, or to {@link #NO_SITE}. A customer's entries follow each other, the largest
 * share first, and their shares add up to 1.
 *
 * @param rows the customers' row keys, in rising order
 */
public record Exceptions(long[] rows, int[] sites, double[] shares) implements Serializable {
  /** Every customer follows the rule. */
  public static final Exceptions NONE = whole(new long[0], new int[0]);

  /** Stands for demand that is left unserved. */
  public static final int NO_SITE = -1;

  /** Sends each of some customers whole to its site. */
  public static Exceptions whole(long[] rows, int[] sites) {
    return new Exceptions(rows, sites, Arrays.stream(rows).mapToDouble(row -> 1).toArray());
  }

  /** The same, given the site of each row key. */
  public static Exceptions whole(NavigableMap<Long, Integer> sites) {
    return whole(
        sites.keySet().stream().mapToLong(row -> row).toArray(),
        sites.values().stream().mapToInt(site -> site).toArray());
  }

  /** The same, given the parts of each row key. */
  static Exceptions of(NavigableMap<Long, List<CustomerPart>> parts) {
    List<CustomerPart> all = parts.values().stream().flatMap(List::stream).toList();
    return new Exceptions(
        parts.entrySet().stream()
            .flatMapToLong(row -> row.getValue().stream().mapToLong(part -> row.getKey()))
            .toArray(),
        all.stream().mapToInt(CustomerPart::site).toArray(),
        all.stream().mapToDouble(CustomerPart::share).toArray());
  }

  /** The parts of each row key, without their distances. An unserved part comes last. */
  NavigableMap<Long, List<CustomerPart>> byRow() {
    NavigableMap<Long, List<CustomerPart>> parts = new TreeMap<>();
    for (int at = 0; at < size(); at++) {
      parts
          .computeIfAbsent(rows[at], row -> new ArrayList<>())
          .add(new CustomerPart(sites[at], shares[at], Double.NaN));
    }
    parts.values().forEach(own -> own.sort(Comparator.comparing(part -> part.site() == NO_SITE)));
    return parts;
  }

  /** The number of entries. */
  public int size() {
    return rows.length;
  }

  /** The number of customers. */
  public long customers() {
    return Arrays.stream(rows).distinct().count();
  }

  /** The first entry whose row key is at least this one, or the number of entries. */
  public int firstFrom(long row) {
    int at = Arrays.binarySearch(rows, row);
    while (at > 0 && rows[at - 1] == row) {
      at--;
    }
    return at < 0 ? -at - 1 : at;
  }

  /** The same entries, where site {@code i} has become site {@code numbers[i]}. */
  Exceptions renumbered(int[] numbers) {
    return new Exceptions(rows, renumbered(sites, numbers), shares);
  }

  static int[] renumbered(int[] sites, int[] numbers) {
    return Arrays.stream(sites).map(site -> site == NO_SITE ? site : numbers[site]).toArray();
  }
}
