package org.varignon.network;

import java.text.Normalizer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.varignon.text.Quotes;

/**
 * Finds a customer's row of a {@link CostMatrix} by its id.
 *
 * @param reached the customers that some site can serve
 * @param example one of the matrix's ids, for a message
 * @param spare the stop of a customer that has no trip; negative if each needs one
 * @param source what messages call the matrix
 */
public record IdLookup(
    Map<String, Integer> stops,
    BitSet reached,
    Set<String> siteNames,
    String example,
    int spare,
    String source)
    implements StopFinder {
  /** The lookup of a matrix. */
  public static IdLookup of(CostMatrix matrix, boolean needsTrips) {
    return of(matrix, needsTrips, "the cost matrix");
  }

  /** The lookup of a matrix that messages call by another name. */
  public static IdLookup of(CostMatrix matrix, boolean needsTrips, String source) {
    Map<String, Integer> stops = new HashMap<>();
    matrix.customerIds().forEach(id -> stops.put(id, stops.size()));
    matrix.customerIds().forEach(id -> stops.putIfAbsent(composed(id), stops.get(id)));
    return new IdLookup(
        stops,
        matrix.reached(),
        new HashSet<>(matrix.siteNames()),
        matrix.customerIds().get(0),
        needsTrips ? -1 : matrix.spareStop(),
        source);
  }

  @Override
  public boolean needsIds() {
    return true;
  }

  @Override
  public Found find(double[] place, String id) {
    Integer stop = stops.get(id);
    stop = stop == null ? stops.get(composed(id)) : stop;
    if (stop == null && spare >= 0 && !id.isEmpty()) {
      return new Found(spare, 0, "");
    } else if (stop != null) {
      return reached.get(stop) || spare >= 0
          ? new Found(stop, 0, "")
          : Found.none(
              "no site can reach customer "
                  + Quotes.of(id)
                  + ": "
                  + source
                  + " has no cost for it");
    } else if (id.isEmpty()) {
      return Found.none("its id is missing, so it is not in " + source);
    }
    return Found.none(
        source
            + " has no customer "
            + Quotes.of(id)
            + (siteNames.contains(id)
                ? ", but a site of that name; if its sites and customers are swapped, give --matrix-cols or --matrix-rows"
                : "; its ids are such as "
                    + Quotes.of(example)
                    + ", and --id-col names the column to match"));
  }

  /** An accent may be a character of its own, as macOS writes it. */
  private static String composed(String id) {
    return Normalizer.normalize(id, Normalizer.Form.NFC);
  }
}
