package org.varignon.kernel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.NavigableMap;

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

  /** The number of entries. */
  public int size() {
    return rows.length;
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
