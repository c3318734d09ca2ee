package org.varignon.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * The distinct stops from which trips start.
 *
 * @param stops in rising order
 * @param surcharges what each adds to the cost of its trips, where those are compared. Cost plus
 *     surcharge is a trip's <em>landed</em> cost
 */
public record Origins(int[] stops, double[] surcharges) {
  /** Distinct stops in rising order, which add nothing. */
  public static Origins of(int... stops) {
    return new Origins(stops, new double[stops.length]);
  }

  /** The stops of some sites, each with the least surcharge of any site there. */
  public static Origins of(int[] siteStops, IntToDoubleFunction surcharge) {
    BitSet marked = new BitSet();
    Arrays.stream(siteStops).forEach(marked::set);
    Origins origins = of(marked.stream().toArray());
    Arrays.fill(origins.surcharges, Double.POSITIVE_INFINITY);
    for (int site = 0; site < siteStops.length; site++) {
      int at = origins.positionOf(siteStops[site]);
      origins.surcharges[at] = Math.min(origins.surcharges[at], surcharge.applyAsDouble(site));
    }
    return origins;
  }

  /** The number of stops. */
  public int size() {
    return stops.length;
  }

  /** The position of one of the stops. */
  public int positionOf(int stop) {
    return Arrays.binarySearch(stops, stop);
  }

  /** Whether any adds something. */
  public boolean areSurcharged() {
    return Arrays.stream(surcharges).anyMatch(surcharge -> surcharge > 0);
  }
}
